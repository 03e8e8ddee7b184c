import { type HeaderList, headerValue, type WireRequest, type WireResponse } from '../base/http.ts';
import { stringifyJson, tryParseJson } from '../base/json-text.ts';
import { parseMediaType } from '../base/media-type.ts';
import type { Body, ContractRequest, ContractResponse, NamedValue } from './model.ts';

const IMPLIED_CONTENT_TYPES: Record<Body['kind'], string> = {
  json: 'application/json',
  text: 'text/plain; charset=utf-8',
  binary: 'application/octet-stream',
  xml: 'application/xml',
  form: 'application/x-www-form-urlencoded',
  multipart: 'multipart/form-data',
};

/** The request that a producer test sends. */
export function toWireRequest(request: ContractRequest): WireRequest {
  const query = sentPairs(request.query).map(
    ([name, value]) => `${encodeQueryPart(name)}=${encodeQueryPart(value)}`,
  );
  const url = query.length > 0 ? `${request.path.sent}?${query.join('&')}` : request.path.sent;
  const headers = withCookies(sentPairs(request.headers), cookieTexts(request.cookies));
  return { method: request.method, url, ...withBody(headers, request.body) };
}

/** The response that a stub sends. */
export function toWireResponse(response: ContractResponse): WireResponse {
  const headers = sentPairs(response.headers);
  for (const cookie of cookieTexts(response.cookies)) headers.push(['Set-Cookie', cookie]);
  return { status: response.status, ...withBody(headers, response.body) };
}

export function sentPairs(values: NamedValue[]): HeaderList {
  return values.flatMap(({ name, sent }): HeaderList => (sent === undefined ? [] : [[name, sent]]));
}

function cookieTexts(cookies: NamedValue[]): string[] {
  return sentPairs(cookies).map(([name, value]) => `${name}=${value}`);
}

/** A request may hold only one `Cookie` line. */
function withCookies(headers: HeaderList, cookies: string[]): HeaderList {
  if (cookies.length === 0) return headers;
  const written = headers.find(([name]) => name.toLowerCase() === 'cookie');
  const line = (written ? [written[1], ...cookies] : cookies).join('; ');
  return [...headers.filter((header) => header !== written), ['Cookie', line]];
}

/** The trip through bytes mends lone surrogates, which `encodeURIComponent` throws on. */
function encodeQueryPart(text: string): string {
  return encodeURIComponent(Buffer.from(text).toString());
}

export function withBody(headers: HeaderList, body?: Body): { headers: HeaderList; body?: Buffer } {
  if (body?.sent === undefined) return { headers };
  const contentType = headerValue(headers, 'content-type');
  const content = body.kind === 'json' ? stringifyJson(body.sent) : body.sent;
  const isText = body.kind === 'text' || body.kind === 'xml';
  const bytes = isText ? encodeText(body.sent, contentType) : Buffer.from(content);
  const typed: HeaderList =
    contentType === undefined ? [...headers, ['Content-Type', impliedContentType(body)]] : headers;
  const isMultipart = body.kind === 'multipart';
  return { headers: isMultipart ? withBoundary(typed, body.boundary) : typed, body: bytes };
}

/** The parts cannot be read by any boundary but the one that they are encoded with. */
function withBoundary(headers: HeaderList, boundary: string): HeaderList {
  return headers.map(([name, value]) => {
    if (name.toLowerCase() !== 'content-type') return [name, value];
    if (parseMediaType(value).parameters.get('boundary') === boundary) return [name, value];
    const bare = value.replace(/;\s*boundary\s*=\s*(?:"[^"]*"|[^;]*)/gi, '').replace(/;\s*$/, '');
    return [name, `${bare}; boundary=${boundary}`];
  });
}

/** UTF-8, unless the media type names Latin-1 and the text fits that. */
function encodeText(text: string, contentType = ''): Buffer {
  const latin1 = Buffer.from(text, 'latin1');
  const isNamed = /;\s*charset="?(?:iso-8859-1|latin1)\b/i.test(contentType);
  return isNamed && latin1.toString('latin1') === text ? latin1 : Buffer.from(text);
}

function impliedContentType(body: Body): string {
  const text = body.kind === 'text' ? body.sent.trim() : '';
  // JSON is a text body where one regex covers the whole of it.
  if (/^[{[]/.test(text) && tryParseJson(text) !== undefined) return IMPLIED_CONTENT_TYPES.json;
  if (/^<(?:!doctype html|html)/i.test(text)) return 'text/html; charset=utf-8';
  return /^<[\w?!].*>$/s.test(text) ? 'application/xml' : IMPLIED_CONTENT_TYPES[body.kind];
}
