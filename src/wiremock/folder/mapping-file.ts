import { type Origin, parseDocuments } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isObject, type Json, type JsonObject, valueAt } from '../../base/json.ts';
import { readText } from '../../base/text-file.ts';
import { toStandardJson } from '../lenient-json.ts';

export interface WrittenMapping {
  value: Json;
  origin: Origin;
}

/** Where a contract in JSON differs from a mapping. */
const CONTRACT_PATHS = [
  ...['description', 'label', 'ignored', 'inProgress', 'consumer', 'given'].map((key) => [key]),
  ...['body', 'bodyFromFile', 'matchers', 'multipart'].map((key) => ['request', key]),
  ...['bodyFromFile', 'matchers', 'cookies', 'fillFromSchema'].map((key) => ['response', key]),
];

/** Throws a located error for a file that holds no mappings. */
export function readMappingFile(file: string): WrittenMapping[] {
  const text = toStandardJson(readText(file));
  const [document] = /^\s*\{/.test(text) ? parseDocuments(text, file) : [];
  const listed = valueAt(document?.value, ['mappings']);
  if (document && Array.isArray(listed)) {
    return listed.map((value, at) => ({ value, origin: { document, path: ['mappings', at] } }));
  }
  if (document && isObject(document.value) && (document.value.request ?? document.value.response)) {
    return [{ value: document.value, origin: { document, path: [] } }];
  }
  throw new StubwrightError({
    code: 'mapping-unusable',
    message: 'The file holds no stub mapping.',
    file,
    line: 1,
    hint: 'Write an object with "request" and "response", or a list of them under "mappings".',
  });
}

/** Tells a mapping from a contract or a recorded exchange, where its folder does not. */
export function looksLikeMapping(value: Json): boolean {
  if (!isObject(value) || !isObject(value.request) || !isObject(value.response)) return false;
  const hasRoute = Object.keys(value.request).some((key) => /^(?:method$|url)/.test(key));
  if (!hasRoute || typeof (value.response.body ?? '') !== 'string') return false;
  if (CONTRACT_PATHS.some((path) => valueAt(value, path) !== undefined)) return false;
  return holdsMatchers(value.request, 'headers') && holdsMatchers(value.request, 'queryParameters');
}

function holdsMatchers(request: JsonObject, field: string): boolean {
  return Object.values(request[field] ?? {}).every(isObject);
}
