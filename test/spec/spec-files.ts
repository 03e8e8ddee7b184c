import { join } from 'node:path';
import { loadSpec } from '../../src/spec/load.ts';
import { makeFolder } from '../support/folder.ts';

export const OK = { responses: { 200: { description: 'Fine' } } };

export function openapi(paths, rest = {}) {
  return { openapi: '3.1.0', info: { title: 'Pets', version: '1' }, paths, ...rest };
}

/** Loads `spec`, which is text, bytes or a value, from a new folder that also holds `files`. */
export function load(spec, files = {}, options = {}) {
  return loadSpec(join(makeFolder({ 'openapi.yaml': spec, ...files }), 'openapi.yaml'), options);
}

/** A model as plain data, without the places that its parts came from. */
export function plain(model) {
  const replace = (key, value) => {
    if (['origin', 'source', 'files'].includes(key)) return undefined;
    return value instanceof Map ? Object.fromEntries(value) : value;
  };
  return JSON.parse(JSON.stringify(model, replace));
}
