import { isObject, type Json } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import { essenceOf, mediaKind } from '../../base/media-type.ts';
import { ANYTHING } from '../../schema/model.ts';
import type { Content } from '../model.ts';
import { concreteMediaType } from './concrete-type.ts';
import { sampleFile } from './files.ts';
import { encodeForm } from './form.ts';
import { encodeMultipart } from './multipart.ts';
import { isFile } from './schema-hints.ts';
import { encodeText } from './text.ts';
import { decodeXml } from './xml-decode.ts';
import { encodeXml } from './xml-encode.ts';

export interface EncodedBody {
  contentType: string;
  bytes: Buffer;
}

/** A value as a body of the content's media type. For a range, a type that suits the value. */
export function encodeBody(content: Content, value: Json): EncodedBody {
  const schema = content.schema ?? ANYTHING;
  const contentType = concreteMediaType(content.mediaType, isFile(schema));
  const kind = mediaKind(contentType);
  if (kind === 'multipart') return encodeMultipart(content, contentType, value);
  const isMarkup = typeof value === 'string' && value.trimStart().startsWith('<');
  const file = isMarkup ? undefined : sampleFile(essenceOf(contentType));
  if (file) return { contentType, bytes: file };
  const text = (body: string): EncodedBody => ({ contentType, bytes: Buffer.from(body) });
  if (kind === 'json') return text(stringifyJson(value));
  if (kind === 'xml') {
    const isDocument = isMarkup && 'value' in decodeXml(ANYTHING, value);
    return text(isDocument ? value : encodeXml(schema, value));
  }
  if (kind === 'form' && isObject(value)) return text(encodeForm(content, value));
  return text(encodeText(essenceOf(contentType), value));
}
