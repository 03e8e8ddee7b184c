import { encodePath, splitUrl } from '../base/http.ts';
import type { Json, Path } from '../base/json.ts';
import { tryParseJson, valueText } from '../base/json-text.ts';
import { type MultipartPart, writeMultipart } from '../base/multipart.ts';
import type {
  Body,
  ContractMessage,
  ContractPart,
  ContractRequest,
  MultipartBody,
  NamedValue,
  SuppliedValue,
} from './model.ts';
import { withValueAt } from './templates.ts';

const NAMED_SECTIONS = new Map<unknown, 'query' | 'headers' | 'cookies'>([
  ['queryParameters', 'query'],
  ['headers', 'headers'],
  ['cookies', 'cookies'],
]);

/** The request with `value` sent at the place of a supplied value. What it accepts stays. */
export function withSupplied(
  request: ContractRequest,
  [section, ...path]: Path,
  value: Json | Buffer,
): ContractRequest {
  const named = NAMED_SECTIONS.get(section);
  if (named) return { ...request, [named]: withNamed(request[named], path, textOf(value)) };
  if (section === 'url' || section === 'urlPath') return withUrl(request, textOf(value));
  return { ...request, body: withBody(request.body, path, value) };
}

export function isDestination({ at }: Pick<SuppliedValue, 'at'>): boolean {
  return at[0] === 'sentTo' || at[0] === 'messageFrom';
}

/** As `withSupplied`, for the producer's side of a message. */
export function messageWithSupplied(
  message: ContractMessage,
  at: Path,
  value: Json | Buffer,
): ContractMessage {
  const [section, ...path] = at;
  if (isDestination({ at })) {
    return { ...message, destination: { ...message.destination, producer: textOf(value) } };
  }
  return section === 'headers'
    ? { ...message, headers: withNamed(message.headers, path, textOf(value)) }
    : { ...message, body: withBody(message.body, path, value) };
}

function textOf(value: Json | Buffer): string {
  return Buffer.isBuffer(value) ? value.toString() : valueText(value);
}

function withNamed(values: NamedValue[], [name, index = 0]: Path, sent: string): NamedValue[] {
  const target = values.filter((value) => value.name === name)[Number(index)];
  return values.map((value) => (value === target ? { ...value, sent } : value));
}

function withUrl(request: ContractRequest, url: string): ContractRequest {
  const { path, query } = splitUrl(url);
  const given = [...new URLSearchParams(query)].map(
    ([name, sent]): NamedValue => ({ name, sent, accepts: { type: 'equal', value: sent } }),
  );
  const kept = request.query.filter(({ name }) => !given.some((other) => other.name === name));
  const sent = encodePath(path.startsWith('/') ? path : `/${path}`);
  return { ...request, path: { ...request.path, sent }, query: [...given, ...kept] };
}

function withBody(body: Body | undefined, path: Path, value: Json | Buffer): Body {
  if (path.length === 0) return wholeBody(body, value);
  if (body?.kind === 'multipart') return withPart(body, path, value);
  if (body?.kind === 'form') {
    const fields = withNamed(body.fields, path, textOf(value));
    const pairs = fields.flatMap(({ name, sent }): [string, string][] =>
      sent === undefined ? [] : [[name, sent]],
    );
    return { ...body, fields, sent: new URLSearchParams(pairs).toString() };
  }
  if (body?.kind !== 'json') return wholeBody(body, value);
  const json = Buffer.isBuffer(value) ? value.toString('base64') : value;
  return { ...body, sent: withValueAt(body.sent, path, json) };
}

function wholeBody(body: Body | undefined, value: Json | Buffer): Body {
  if (Buffer.isBuffer(value)) return { kind: 'binary', sent: value };
  if (typeof value !== 'string') {
    return { kind: 'json', sent: value, accepts: { kind: 'anything' }, rules: [] };
  }
  if (body?.kind === 'xml' || body?.kind === 'form') return { ...body, sent: value };
  const json = body?.kind === 'json' ? tryParseJson(value) : undefined;
  if (body?.kind === 'json' && json !== undefined) return { ...body, sent: json };
  return { kind: 'text', sent: value, accepts: { type: 'equal', value } };
}

/** `path` is `['params', name]`, with a member of a file after it, or `['named', index, member]`. */
function withPart(body: MultipartBody, path: Path, value: Json | Buffer): MultipartBody {
  const target = partAt(body, path);
  const parts = body.parts.map((part): ContractPart => {
    if (part !== target) return part;
    const sent = textOf(value);
    const text = { sent, accepts: { type: 'equal', value: sent } } as const;
    const member = String(path.at(-1));
    if (path.length > 2 && member.startsWith('fileName')) return { ...part, fileName: text };
    if (path.length > 2 && member.startsWith('contentType')) return { ...part, contentType: text };
    return { ...part, content: Buffer.isBuffer(value) ? value : text };
  });
  return multipartBody(parts);
}

export function multipartBody(parts: ContractPart[]): MultipartBody {
  const { boundary, bytes } = writeMultipart(parts.flatMap(sentPart));
  return { kind: 'multipart', sent: bytes, boundary, parts };
}

/** The part at a path below `multipart`. */
export function partAt(
  { parts }: MultipartBody,
  [group, key, index]: Path,
): ContractPart | undefined {
  if (group === 'named') return fileParts(parts)[Number(key)];
  return parts.filter(({ name }) => name === key)[typeof index === 'number' ? index : 0];
}

/** The parts from the first one that has a file name or a type. They follow the plain values. */
export function fileParts(parts: ContractPart[]): ContractPart[] {
  const first = parts.findIndex(({ fileName, contentType }) => fileName ?? contentType);
  return first < 0 ? [] : parts.slice(first);
}

function sentPart({ name, content, fileName, contentType }: ContractPart): MultipartPart[] {
  const sent = Buffer.isBuffer(content) ? content : content.sent;
  if (sent === undefined) return [];
  const mediaType = contentType?.sent;
  const headers: MultipartPart['headers'] = mediaType ? [['Content-Type', mediaType]] : [];
  return [{ name, fileName: fileName?.sent, headers, bytes: Buffer.from(sent) }];
}
