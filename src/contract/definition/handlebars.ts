import type { RequestReference, TemplatedValue } from '../model.ts';

const EXPRESSION = /\{\{\{([^{}]*)\}\}\}|\{\{([^{}]*)\}\}/g;
const JSON_PATH = /^(?:jsonPath\s+request\.body|jsonpath\s+this)\s+(['"])(.+)\1$/s;
const SEGMENT = /^request\.(?:requestLine\.)?path(?:Segments)?\.\[?(\d+)\]?$/;
const NAMED =
  /^request\.(?:requestLine\.)?(query|headers|cookies)\.(?:\[([^\]]+)\]|([^\s.[\]]+))(?:\.(?:\[?(\d+)\]?|first))?$/;
const WIREMOCK_HELPER =
  /^(?:request\.\w|now(?:\s+\w+=|$)|random(?:Value|Int|Decimal)\b|(?:jsonPath|xPath|soapXPath|pickRandom|regexExtract|formData|base64|urlEncode|math)\s+\S)|\srequest\.\w/;

const SOURCES = { query: 'query', headers: 'header', cookies: 'cookie' } as const;
const WHOLE = new Map<string, RequestReference>([
  ['request.url', { from: 'url' }],
  ['request.path', { from: 'path' }],
  ['request.requestLine.path', { from: 'path' }],
  ['request.body', { from: 'body' }],
  ['escapejsonbody', { from: 'body' }],
]);

/** Splits text at its references to the request. `helpers` are WireMock's, which stay as text. */
export function splitHandlebars(text: string): {
  parts: TemplatedValue['parts'];
  helpers: string[];
} {
  const parts: TemplatedValue['parts'] = [];
  const helpers: string[] = [];
  let from = 0;
  for (const match of text.matchAll(EXPRESSION)) {
    const expression = (match[1] ?? match[2] ?? '').trim();
    const reference = parseReference(expression);
    if (reference) {
      parts.push(text.slice(from, match.index), reference);
      from = match.index + match[0].length;
    } else if (WIREMOCK_HELPER.test(expression)) {
      helpers.push(match[0]);
    }
  }
  parts.push(text.slice(from));
  return { parts: parts.filter((part) => part !== ''), helpers };
}

function parseReference(expression: string): RequestReference | undefined {
  const path = JSON_PATH.exec(expression)?.[2];
  if (path !== undefined) return { from: 'jsonPath', path };
  const segment = SEGMENT.exec(expression)?.[1];
  if (segment !== undefined) return { from: 'path', index: Number(segment) };
  const [, source, bracketed, bare = '', index = '0'] = NAMED.exec(expression) ?? [];
  if (source === undefined) return WHOLE.get(expression);
  const from = SOURCES[source as keyof typeof SOURCES];
  return { from, name: bracketed ?? bare, index: Number(index) };
}
