import type { HeaderList } from '../base/http.ts';
import { type MatchOptions, type Mismatch, matchBody } from '../contract/match/body.ts';
import { matchNamedValues } from '../contract/match/named-values.ts';
import type { ContractMessage, NamedValue } from '../contract/model.ts';
import { sentPairs, withBody } from '../contract/wire.ts';
import type { BrokerMessage } from './broker.ts';

/** Spring calls it `contentType`, and the protocols `content-type`. */
export function isContentType(name: string): boolean {
  return /^content-?type$/i.test(name);
}

export function contentTypeOf(headers: BrokerMessage['headers']): string | undefined {
  return Object.entries(headers).find(([name]) => isContentType(name))?.[1];
}

/** The sent side. A body whose media type is not written gets a `contentType` header. */
export function toBrokerMessage(message: ContractMessage): BrokerMessage {
  const headers = Object.fromEntries(sentPairs(message.headers));
  const written = contentTypeOf(headers);
  const encoded = withBody(written === undefined ? [] : [['Content-Type', written]], message.body);
  const contentType = encoded.headers[0]?.[1];
  const name = Object.keys(headers).find(isContentType) ?? 'contentType';
  if (contentType !== undefined) headers[name] = contentType;
  return { headers, body: encoded.body ?? Buffer.alloc(0) };
}

/** Every way in which a message falls short. Paths start with `headers` or `body`. */
export function matchMessage(
  message: ContractMessage,
  actual: BrokerMessage,
  options: MatchOptions = {},
): Mismatch[] {
  const headers = message.headers.flatMap((header) => matchHeader(header, actual.headers));
  const content = { bytes: Buffer.from(actual.body), contentType: contentTypeOf(actual.headers) };
  const body = message.body ? matchBody(message.body, content, options) : [];
  return [
    ...headers.map((mismatch) => ({ ...mismatch, path: ['headers', ...mismatch.path] })),
    ...body.map((mismatch) => ({ ...mismatch, path: ['body', ...mismatch.path] })),
  ];
}

function matchHeader(header: NamedValue, actual: BrokerMessage['headers']): Mismatch[] {
  // Like query parameters, and unlike HTTP's headers, a message's are case-sensitive.
  if (!isContentType(header.name))
    return matchNamedValues([header], Object.entries(actual), 'query');
  const value = contentTypeOf(actual);
  const given: HeaderList = value === undefined ? [] : [['content-type', value]];
  const mismatches = matchNamedValues([{ ...header, name: 'content-type' }], given, 'header');
  return mismatches.map((mismatch) => ({ ...mismatch, path: [header.name] }));
}
