import { join } from 'node:path';
import { diffSpecs } from '../../../src/drift/diff/diff.ts';
import { loadSpec } from '../../../src/spec/load.ts';
import { makeFolder } from '../../support/folder.ts';

export const info = { title: 'Pets', version: '1' };
export const text = { type: 'string' };
export const object = (properties, required = []) => ({ type: 'object', properties, required });
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const answers = (response) => ({ responses: { 200: { description: '', ...response } } });
export const spec = (paths, rest = {}) => ({ openapi: '3.1.0', info, paths, ...rest });

/** A spec with one operation, `POST /pets`. */
export const post = (operation = {}, rest = {}) =>
  spec({ '/pets': { post: { ...answers({}), ...operation } } }, rest);

export async function findingsOf(before, after) {
  const folder = makeFolder({ 'old.json': before, 'new.json': after });
  const specs = {
    before: await loadSpec(join(folder, 'old.json')),
    after: await loadSpec(join(folder, 'new.json')),
  };
  return diffSpecs(specs).findings.map(({ finding }) => finding);
}

export async function codesOf(before, after) {
  return (await findingsOf(before, after)).map(({ code }) => code).sort();
}

export const withPathLevelQuery = (required) =>
  spec({
    '/a': {
      parameters: [{ name: 'q', in: 'query', required }],
      get: answers({}),
      put: answers({}),
    },
  });
