import { STATUS_CODES } from 'node:http';
import type { PredefinedName } from '../../definition/predefined.ts';

function constantName(text: string): string {
  return text.toUpperCase().replace(/[^A-Z\d]+/g, '_');
}

function byConstantName(texts: string): Record<string, string> {
  return Object.fromEntries(texts.split(/\s+/).map((text) => [constantName(text), text]));
}

/** `APPLICATION_JSON` becomes `applicationJson`. */
export function camelCase(constant: string): string {
  return constant.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase());
}

export const METHODS: Record<string, string> = byConstantName(
  'GET HEAD POST PUT PATCH DELETE OPTIONS TRACE',
);

export const STATUSES: Record<string, number> = {
  ...Object.fromEntries(
    Object.entries(STATUS_CODES).map(([code, phrase = '']) => [constantName(phrase), Number(code)]),
  ),
  // Spring's own names, and those that differ between versions of Node.js.
  CHECKPOINT: 103,
  MOVED_TEMPORARILY: 302,
  CONTENT_TOO_LARGE: 413,
  PAYLOAD_TOO_LARGE: 413,
  REQUEST_ENTITY_TOO_LARGE: 413,
  REQUEST_URI_TOO_LONG: 414,
  REQUESTED_RANGE_NOT_SATISFIABLE: 416,
  I_AM_A_TEAPOT: 418,
  INSUFFICIENT_SPACE_ON_RESOURCE: 419,
  METHOD_FAILURE: 420,
  DESTINATION_LOCKED: 421,
  UNPROCESSABLE_CONTENT: 422,
  UNPROCESSABLE_ENTITY: 422,
};

export const HEADER_NAMES: Record<string, string> = {
  ...byConstantName(`Accept Accept-Charset Accept-Encoding Accept-Language Accept-Patch Accept-Ranges
    Access-Control-Allow-Credentials Access-Control-Allow-Headers Access-Control-Allow-Methods
    Access-Control-Allow-Origin Access-Control-Expose-Headers Access-Control-Max-Age
    Access-Control-Request-Headers Access-Control-Request-Method Age Allow Authorization
    Cache-Control Connection Content-Disposition Content-Encoding Content-Language Content-Length
    Content-Location Content-Range Content-Type Cookie Date ETag Expect Expires From Host If-Match
    If-Modified-Since If-None-Match If-Range If-Unmodified-Since Last-Modified Link Location
    Max-Forwards Origin Pragma Proxy-Authenticate Proxy-Authorization Range Referer Retry-After
    Server Set-Cookie Set-Cookie2 TE Trailer Transfer-Encoding Upgrade User-Agent Vary Via Warning
    WWW-Authenticate`),
  SET_COOKIE_2: 'Set-Cookie2',
};

export const MEDIA_TYPES: Record<string, string> = {
  ...byConstantName(`application/atom+xml application/cbor application/json application/octet-stream
    application/pdf application/problem+json application/problem+xml application/rss+xml
    application/stream+json application/xhtml+xml application/xml application/yaml image/gif
    image/jpeg image/png multipart/form-data multipart/mixed multipart/related text/event-stream
    text/html text/markdown text/plain text/xml`),
  ALL: '*/*',
  APPLICATION_FORM_URLENCODED: 'application/x-www-form-urlencoded',
  APPLICATION_JSON_UTF8: 'application/json;charset=UTF-8',
  APPLICATION_NDJSON: 'application/x-ndjson',
};

export const CHARSETS: Record<string, string> = byConstantName('UTF-8 UTF-16 US-ASCII ISO-8859-1');

/** The DSL's methods for each predefined pattern. */
export const PATTERN_METHODS: Record<PredefinedName, string[]> = {
  only_alpha_unicode: ['onlyAlphaUnicode', 'anyAlphaUnicode'],
  alpha_numeric: ['alphaNumeric', 'anyAlphaNumeric'],
  number: ['number', 'anyNumber'],
  integer: ['anInteger', 'anyInteger'],
  positive_int: ['positiveInt', 'anyPositiveInt'],
  any_double: ['aDouble', 'anyDouble'],
  hex: ['anyHex'],
  any_boolean: ['anyBoolean', 'aBoolean'],
  ip_address: ['ipAddress', 'anyIpAddress'],
  hostname: ['hostname', 'anyHostname'],
  email: ['email', 'anyEmail'],
  url: ['url', 'anyUrl'],
  https_url: ['httpsUrl', 'anyHttpsUrl'],
  uuid: ['uuid', 'anyUuid'],
  iso_date: ['isoDate', 'anyDate'],
  iso_time: ['isoTime', 'anyTime'],
  iso_date_time: ['isoDateTime', 'anyDateTime'],
  iso_8601_with_offset: ['iso8601WithOffset', 'anyIso8601WithOffset'],
  non_empty: ['nonEmpty', 'anyNonEmptyString'],
  non_blank: ['nonBlank', 'anyNonBlankString'],
};
