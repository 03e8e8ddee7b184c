import {
  type HeaderList,
  parseCookies,
  percentDecode,
  splitUrl,
  type WireRequest,
} from '../../base/http.ts';
import { essenceOf, parseMediaType } from '../../base/media-type.ts';
import { type MultipartPart, parseMultipart } from '../../base/multipart.ts';
import { Value } from './value.ts';

/** A request as Node.js hands it over: the cheapest form to keep. */
export interface RawRequest {
  method: string;
  url: string;
  /** Names and values in turn. */
  rawHeaders: string[];
  body: Buffer | undefined;
  remoteAddress?: string;
}

export type NamedValues = Map<string, string[]>;

const OFFSET_DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?\+\d\d:\d\d$/;

/** A request as WireMock reads it. Each part is parsed on first use. */
export class ReceivedRequest {
  readonly raw: RawRequest;
  readonly path: string;
  #query: NamedValues | undefined;
  #form: NamedValues | undefined;
  #cookies: NamedValues | undefined;
  #body: Value | undefined;
  #parts: MultipartPart[] | undefined;

  constructor(raw: RawRequest) {
    this.raw = raw;
    this.path = splitUrl(raw.url).path;
  }

  header(lowerCaseName: string): string[] {
    const { rawHeaders } = this.raw;
    const values: string[] = [];
    for (let at = 0; at < rawHeaders.length; at += 2) {
      const name = rawHeaders[at] as string;
      if (name.length === lowerCaseName.length && name.toLowerCase() === lowerCaseName) {
        values.push(rawHeaders[at + 1] as string);
      }
    }
    return values;
  }

  get clientIp(): string | undefined {
    // A server on every interface sees an IPv4 client under an IPv6 name.
    return this.header('x-forwarded-for')[0] || this.raw.remoteAddress?.replace(/^::ffff:/, '');
  }

  get query(): NamedValues {
    this.#query ??= splitPairs(splitUrl(this.raw.url).query, decodeQueryText);
    return this.#query;
  }

  get form(): NamedValues {
    const isForm = essenceOf(this.#contentType) === 'application/x-www-form-urlencoded';
    this.#form ??= splitPairs(isForm ? (this.body.text ?? '') : '', decodeFormText);
    return this.#form;
  }

  get cookies(): NamedValues {
    this.#cookies ??= groupByName(this.header('cookie').flatMap(parseCookies));
    return this.#cookies;
  }

  /** An empty body counts as absent. */
  get body(): Value {
    const bytes = this.raw.body ?? Buffer.alloc(0);
    this.#body ??= new Value(decodeBody(bytes, this.#contentType) || undefined, bytes);
    return this.#body;
  }

  /** None where the body is not multipart, or is malformed. */
  get parts(): MultipartPart[] {
    this.#parts ??= readParts(this.raw.body, this.#contentType);
    return this.#parts;
  }

  get #contentType(): string {
    return this.header('content-type')[0] ?? '';
  }
}

export function fromWireRequest({ method, url, headers, body }: WireRequest): ReceivedRequest {
  return new ReceivedRequest({ method, url, rawHeaders: headers.flat(), body });
}

export function toWireRequest({ method, url, rawHeaders, body }: RawRequest): WireRequest {
  const headers: HeaderList = [];
  for (let at = 0; at < rawHeaders.length; at += 2) {
    headers.push([rawHeaders[at] as string, rawHeaders[at + 1] as string]);
  }
  return { method, url, headers, body };
}

/** Header values by name as first spelt. */
export function headersByName(request: ReceivedRequest): NamedValues {
  const spellings = new Map<string, string>();
  const { headers } = toWireRequest(request.raw);
  for (const [name] of headers.toReversed()) spellings.set(name.toLowerCase(), name);
  return groupByName(
    headers.map(([name, value]) => [spellings.get(name.toLowerCase()) ?? name, value]),
  );
}

function groupByName(pairs: [string, string][]): NamedValues {
  const grouped: NamedValues = new Map();
  for (const [name, value] of pairs) {
    const values = grouped.get(name);
    if (values) values.push(value);
    else grouped.set(name, [value]);
  }
  return grouped;
}

function splitPairs(text: string, decode: (text: string) => string): NamedValues {
  const pairs = text.split('&').filter((pair) => pair !== '');
  return groupByName(
    pairs.map((pair) => {
      const equals = pair.indexOf('=');
      if (equals < 0) return [decode(pair), ''];
      return [decode(pair.slice(0, equals)), decode(pair.slice(equals + 1))];
    }),
  );
}

function decodeFormText(text: string): string {
  return percentDecode(text.replaceAll('+', ' '));
}

/** WireMock keeps the bare plus sign of a date and time with an offset. */
function decodeQueryText(text: string): string {
  return OFFSET_DATE_TIME.test(text) ? text : decodeFormText(text);
}

function readParts(bytes: Buffer | undefined, contentType: string): MultipartPart[] {
  if (!bytes || !essenceOf(contentType).startsWith('multipart/')) return [];
  const parsed = parseMultipart(betweenBoundaries(bytes, contentType), contentType);
  return 'parts' in parsed ? parsed.parts : [];
}

/** WireMock passes over all around the parts, even on the line of a boundary. */
function betweenBoundaries(bytes: Buffer, contentType: string): Buffer {
  const opening = `--${parseMediaType(contentType).parameters.get('boundary')}`;
  const closing = `\r\n${opening}--`;
  const [start, end] = [bytes.indexOf(opening), bytes.lastIndexOf(closing)];
  return end < 0 ? bytes : bytes.subarray(start, end + closing.length);
}

function decodeBody(bytes: Buffer, contentType: string): string {
  const charset = parseMediaType(contentType).parameters.get('charset');
  if (charset === undefined || /^utf-?8$/i.test(charset)) return bytes.toString();
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return bytes.toString();
  }
}
