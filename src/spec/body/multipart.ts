import { headerValue } from '../../base/http.ts';
import { isObject, type Json } from '../../base/json.ts';
import { stringifyJson, valueText } from '../../base/json-text.ts';
import { essenceOf, mediaKind } from '../../base/media-type.ts';
import { type MultipartPart, parseMultipart, writeMultipart } from '../../base/multipart.ts';
import { ANYTHING, type Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import type { Content } from '../model.ts';
import { encodeParameter } from '../parameters/encode.ts';
import type { Pair } from '../parameters/style.ts';
import { concreteMediaType } from './concrete-type.ts';
import { sampleFile } from './files.ts';
import { decodeFields, formField } from './form.ts';
import { isFile, schemaOfMember } from './schema-hints.ts';

export function encodeMultipart(
  content: Content,
  mediaType: string,
  value: Json,
): { contentType: string; bytes: Buffer } {
  // Every part of a form needs a name, also where the schema describes no fields.
  const spareName = essenceOf(mediaType) === 'multipart/form-data' ? 'file' : undefined;
  const parts = isObject(value)
    ? Object.entries(value).flatMap(([name, field]) => fieldParts(content, name, field))
    : [value].flat().map((item) => partOf(spareName, content.schema ?? ANYTHING, item, undefined));
  const { boundary, bytes } = writeMultipart(parts);
  return { contentType: `${essenceOf(mediaType)}; boundary=${boundary}`, bytes };
}

function fieldParts(content: Content, name: string, value: Json): MultipartPart[] {
  const field = formField(content, name);
  const declaredType = content.encoding.get(name)?.contentType;
  if (!Array.isArray(value)) return [partOf(name, field.schema, value, declaredType)];
  const itemSchema = schemaOfMember(field.schema, 0);
  const isText = !isFile(itemSchema) && !value.some(isObject);
  if (isText && !field.explode) {
    return encodeParameter(field, value).map(([key, text]) =>
      partOf(key, ANYTHING, text, undefined),
    );
  }
  if (value.length === 0) return [partOf(name, field.schema, value, undefined)];
  return value.map((item) => partOf(name, itemSchema, item, declaredType));
}

function partOf(
  name: string | undefined,
  schema: Schema,
  value: Json,
  declaredType: string | undefined,
): MultipartPart {
  if (isFile(schema)) {
    const type = concreteMediaType(declaredType ?? '*/*', true);
    const bytes = sampleFile(essenceOf(type)) ?? Buffer.from(valueText(value));
    const extension = /\/([a-z]{3,4})(?:\+xml)?$/.exec(essenceOf(type))?.[1] ?? 'bin';
    return { name, fileName: `sample.${extension}`, headers: [['Content-Type', type]], bytes };
  }
  if (isObject(value) || Array.isArray(value)) {
    const type = concreteMediaType(declaredType ?? '*/*', false);
    const jsonType = mediaKind(type) === 'json' ? type : 'application/json';
    return {
      name,
      headers: [['Content-Type', jsonType]],
      bytes: Buffer.from(stringifyJson(value)),
    };
  }
  return { name, headers: [], bytes: Buffer.from(value === null ? '' : valueText(value)) };
}

export function decodeMultipart(
  content: Content,
  bytes: Buffer,
  contentType: string,
): { value: Json } | { error: string } | { opaque: true } {
  const parsed = parseMultipart(bytes, contentType);
  if ('error' in parsed) return { error: `it is not valid multipart: ${parsed.error}` };
  const unnamed = parsed.parts.findIndex(({ name }) => name === undefined);
  if (unnamed >= 0 && essenceOf(contentType) === 'multipart/form-data') {
    return { error: `it is not valid multipart: part ${unnamed + 1} has no name` };
  }
  if (unnamed >= 0 || !possibleTypes(content.schema ?? ANYTHING).has('object')) {
    return { opaque: true };
  }
  const pairs = parsed.parts.map((part): Pair => [part.name ?? '', textOf(part)]);
  return { value: decodeFields(content, pairs) };
}

/** A file reads as one character for each byte, so that length limits apply to its size. */
function textOf({ fileName, headers, bytes }: MultipartPart): string {
  const kind = mediaKind(headerValue(headers, 'content-type') ?? 'text/plain');
  const isOpaque = kind === 'binary' || (fileName !== undefined && kind !== 'json');
  return kind === 'json' ? bytes.toString().trim() : bytes.toString(isOpaque ? 'latin1' : 'utf8');
}
