import { headerValues, parseCookies, splitUrl, type WireRequest } from '../base/http.ts';
import type { Json } from '../base/json.ts';
import { parseJsonPath } from '../base/json-path/parse.ts';
import { selectJsonPath } from '../base/json-path/select.ts';
import { tryParseJson } from '../base/json-text.ts';
import type { RequestReference } from './model.ts';

/** What a reference stands for in a request. Undefined where the request has no such part. */
export function resolveReference(
  reference: RequestReference,
  request: WireRequest,
): Json | undefined {
  const { path, query } = splitUrl(request.url);
  switch (reference.from) {
    case 'url':
      return request.url;
    case 'body':
      return request.body?.toString();
    case 'path':
      return reference.index === undefined ? path : path.split('/')[reference.index + 1];
    case 'query':
      return new URLSearchParams(query).getAll(reference.name)[reference.index];
    case 'header':
      return headerValues(request.headers, reference.name)[reference.index];
    case 'cookie': {
      const cookies = headerValues(request.headers, 'cookie').flatMap(parseCookies);
      return cookies.filter(([name]) => name === reference.name)[reference.index]?.[1];
    }
    case 'jsonPath':
      return selectInBody(reference.path, request);
  }
}

function selectInBody(text: string, request: WireRequest): Json | undefined {
  const root = tryParseJson(request.body?.toString() ?? '');
  if (root === undefined) return undefined;
  const path = parseJsonPath(text);
  const values = selectJsonPath(path, root).map(({ value }) => value);
  return path.definite || values.length === 0 ? values[0] : values;
}
