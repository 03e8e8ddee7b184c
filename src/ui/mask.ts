import { isUtf8 } from 'node:buffer';
import { MASK } from '../base/credentials.ts';
import { type HeaderList, splitUrl, type WireRequest, type WireResponse } from '../base/http.ts';
import { isObject, type Json } from '../base/json.ts';
import { stringifyJson, tryParseJson } from '../base/json-text.ts';
import { findSecrets } from '../check/record/secrets.ts';
import type { RouteMatch } from '../spec/route.ts';
import { maskNamedValues, type NameTest } from './mask-text.ts';
import type { Subject } from './subject.ts';

/** A larger body is neither searched for credentials, nor checked, nor shown. */
export const MOST_READ_BYTES = 2 ** 20;
const CUT_VALUE = /[^\s"]{6,200}(?=…)/g;
const NO_REQUEST: WireRequest = { method: 'GET', url: '/', headers: [] };

/** Hides one exchange's credentials: by their names, and wherever their values recur. */
export interface Masker {
  isName: NameTest;
  text(text: string): string;
  /** For a message, which may quote the start of a value. */
  quote(text: string): string;
  url(url: string): string;
  headers(headers: HeaderList): HeaderList;
  body(body: Buffer, indent?: number): Buffer;
}

export function isReadable({ body }: { body?: Buffer }): boolean {
  return (body?.length ?? 0) <= MOST_READ_BYTES;
}

export function createMasker(
  { credentialNames }: Subject,
  exchange: { request?: WireRequest; response?: WireResponse; route?: RouteMatch } = {},
): Masker {
  const { route } = exchange;
  const request = withoutLargeBody(exchange.request ?? NO_REQUEST);
  const response = exchange.response && withoutLargeBody(exchange.response);
  const secrets = findSecrets({ request, response }, { route, credentialNames });
  const { isName } = secrets;
  const text = (given: string): string => maskNamedValues(secrets.mask(given), isName);
  let sent: { plain: string; masked: string } | undefined;
  const hideStartOfSecret = (start: string): string => {
    if (!sent) {
      const plain = [request.url, ...request.headers.flat(), request.body].join('\n');
      sent = { plain, masked: text(plain) };
    }
    return sent.plain.includes(start) && !sent.masked.includes(start) ? MASK : start;
  };
  const quote = (given: string): string =>
    given.includes('…') ? text(given).replace(CUT_VALUE, hideStartOfSecret) : text(given);
  // `/settings/{key}` names a resource.
  const inPath = [...(route?.pathValues ?? [])].filter(([name]) => name !== 'key' && isName(name));

  const json = (value: Json): Json => {
    if (typeof value === 'string') return quote(value);
    if (Array.isArray(value)) return value.map(json);
    if (!isObject(value)) return value;
    // The mock's own 404 lists differences, whose values go by the name in `field`.
    const isDifference = typeof value.field === 'string' && isSecretField(value.field, isName);
    const isSecret = (key: string): boolean =>
      isName(key) || (isDifference && (key === 'expected' || key === 'actual'));
    const members = Object.entries(value);
    return Object.fromEntries(
      members.map(([key, item]) => [key, isSecret(key) ? MASK : json(item)]),
    );
  };
  return {
    isName,
    text,
    quote,
    url(url) {
      const { path } = splitUrl(url);
      const segments = path.split('/');
      const shown = segments.map((each) => (inPath.some(([, own]) => own === each) ? MASK : each));
      return text(shown.join('/') + url.slice(path.length));
    },
    headers: (headers) =>
      headers.map(([name, value]) => {
        if (/^cookie$/i.test(name) && value.includes('=')) return [name, maskCookies(value)];
        return [name, isName(name) ? MASK : text(value)];
      }),
    body(body, indent) {
      const encoding = isUtf8(body) ? 'utf8' : 'latin1';
      const written = body.toString(encoding);
      const value = tryParseJson(written);
      const masked = value === undefined ? text(written) : stringifyJson(json(value), indent);
      return Buffer.from(masked, encoding);
    },
  };
}

/** Whether a field such as `header X-Tenant` or `body $.user.pin` holds a credential. */
export function isSecretField(field: string, isName: NameTest): boolean {
  return (field.match(/[\w-]+/g) ?? []).some(isName) || isName(field.replace(/^\S+ /, ''));
}

function maskCookies(line: string): string {
  const cookies = line.split(/;\s*/);
  return cookies.map((cookie) => cookie.slice(0, cookie.indexOf('=') + 1) + MASK).join('; ');
}

function withoutLargeBody<Message extends { body?: Buffer }>(message: Message): Message {
  return isReadable(message) ? message : { ...message, body: undefined };
}
