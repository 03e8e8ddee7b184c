import type { Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { parseMediaType } from '../../base/media-type.ts';
import type { Body, JsonBody } from '../model.ts';
import { matchBytes } from './bytes.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { matchMultipart } from './multipart.ts';
import { matchNamedValues } from './named-values.ts';
import { matchPattern } from './pattern.ts';
import { matchRule } from './rules.ts';
import { acceptsText } from './value.ts';
import { matchXmlBody } from './xml-body.ts';

export type { Mismatch } from './mismatch.ts';

export interface MatchOptions {
  /** Arrays must have the listed items alone, in the listed order. */
  exactArrays?: boolean;
}

/** Every way in which a JSON value falls short of what the contract accepts. */
export function matchJsonBody(
  body: JsonBody,
  actual: Json,
  options: MatchOptions = {},
): Mismatch[] {
  return [
    ...matchPattern(body.accepts, actual, [], options.exactArrays ?? false),
    ...body.rules.flatMap((rule) => matchRule(rule, actual)),
  ];
}

export function matchBody(
  body: Body,
  actual: { bytes: Buffer | undefined; contentType?: string },
  options: MatchOptions = {},
): Mismatch[] {
  const bytes = actual.bytes ?? Buffer.alloc(0);
  if (body.kind === 'binary') return matchBytes(body.sent, bytes, []);
  if (body.kind === 'multipart') return matchMultipart(body, bytes, actual.contentType);
  const text = decodeCharset(bytes, actual.contentType);
  const shown = text === '' ? undefined : text;
  if (body.kind === 'text') {
    const matcher = body.accepts;
    // HTTP cannot tell an empty body from none, so either reading may pass.
    const accepts = (): boolean => acceptsText(matcher, text) || acceptsText(matcher, shown);
    return mismatchUnless(accepts, { path: [], actual: shown, matcher });
  }
  if (body.kind === 'xml') return matchXmlBody(body, text, options.exactArrays ?? false);
  if (body.kind === 'form') {
    return matchNamedValues(body.fields, [...new URLSearchParams(text)], 'query');
  }
  const value = tryParseJson(text);
  if (value === undefined) return [{ path: [], expected: 'a JSON body', actual: shown }];
  return matchJsonBody(body, value, options);
}

function decodeCharset(bytes: Buffer, contentType = ''): string {
  try {
    return new TextDecoder(parseMediaType(contentType).parameters.get('charset')).decode(bytes);
  } catch {
    // The charset is unknown. A wrong guess shows as a mismatch.
    return new TextDecoder().decode(bytes);
  }
}
