import { isNumber, type Json } from '../../base/json.ts';
import { previewJson, tryParseJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import { nearest, suggest } from '../../base/suggest.ts';
import type { Schema, SchemaType } from '../model.ts';
import { hasType } from '../validate/scalars.ts';
import { assign, ignoreKeyword, reinterpret, type Source } from './source.ts';
import { readString } from './values.ts';

/** Each type, and what people write for it. */
const SPELLINGS: Record<SchemaType, string[]> = {
  null: ['nil', 'none'],
  boolean: ['bool'],
  integer: ['int', 'int32', 'int64', 'long', 'short'],
  number: ['float', 'double', 'decimal', 'numeric'],
  string: ['str', 'text', 'date', 'datetime', 'date-time', 'uuid', 'binary'],
  array: ['list'],
  object: ['dict', 'map'],
};
const TYPES = Object.keys(SPELLINGS) as SchemaType[];

/** The type that a name most likely stands for. */
export function guessType(name: string): SchemaType | undefined {
  const lower = name.toLowerCase();
  const spelt = TYPES.find((type) => type === lower || SPELLINGS[type].includes(lower));
  return spelt ?? (lower.length > 4 ? (nearest(lower, TYPES) as SchemaType) : undefined);
}

/** Reads `type` and `format`. */
export function readType(source: Source, schema: Schema): void {
  const { type } = source.raw;
  assign(schema, 'format', readString(source, 'format') ?? impliedFormat(source));
  if (type === undefined) return;
  const names = Array.isArray(type) ? type : [type];
  if (type === null || names.length === 0) {
    ignoreKeyword(source, 'type', 'the name of a type, such as "string" or "null"');
    return;
  }
  const types = names.map((name) => readTypeName(source, name));
  if (types.every((known) => known !== undefined)) schema.type = [...new Set(types)];
}

function impliedFormat({ raw }: Source): string | undefined {
  if (raw.type === 'file') return 'binary';
  if (raw.contentEncoding !== undefined) {
    return raw.contentEncoding === 'base64' ? 'byte' : undefined;
  }
  const mediaType = raw.contentMediaType;
  return typeof mediaType === 'string' && mediaKind(mediaType) === 'binary' ? 'binary' : undefined;
}

function readTypeName(source: Source, name: Json): SchemaType | undefined {
  if (name === 'file') return 'string';
  if (TYPES.includes(name as SchemaType)) return name as SchemaType;
  const guess = guessType(String(name));
  const problem = `${previewJson(name, 40)} is not a type`;
  if (guess) {
    reinterpret(source, 'type', `${problem}, and is read as "${guess}".`, `Write "${guess}".`);
  } else {
    const message = `${problem}, so any type is accepted.`;
    const hint = suggest(String(name), TYPES) as string;
    source.warn({ code: 'schema-keyword-ignored', message, hint }, 'type');
  }
  return guess;
}

/** Reads `enum` and `const`, after `type` and the subschemas. */
export function readEnum(source: Source, schema: Schema): void {
  const { enum: members, const: constant } = source.raw;
  if (Array.isArray(members) && members.length > 0) readMembers(source, schema, members);
  else if (members !== undefined) ignoreKeyword(source, 'enum', 'a list of one or more values');
  if (constant === undefined) return;
  const only = fitToType(source, 'const', [constant], schema.type);
  if (schema.enum) schema.allOf = [...(schema.allOf ?? []), { enum: only }];
  else schema.enum = only;
}

function readMembers(source: Source, schema: Schema, members: Json[]): void {
  if (schema.type?.join() !== 'array' || members.some(Array.isArray)) {
    schema.enum = fitToType(source, 'enum', members, schema.type);
    return;
  }
  const message = 'No array can equal a member of this "enum", so it is applied to the items.';
  reinterpret(source, 'enum', message, 'Move it under "items".');
  schema.items = schema.items ? { enum: members, allOf: [schema.items] } : { enum: members };
}

/** Mends members that have, or lack, quotes against their type: no value could equal them. */
function fitToType(source: Source, keyword: string, members: Json[], types?: SchemaType[]): Json[] {
  if (!types) return members;
  const fitted = members.map((value) => (hasType(value, types) ? value : convert(value, types)));
  const first = fitted.findIndex((value, index) => value !== members[index]);
  if (first < 0) return members;
  const [written, meant] = [members, fitted].map((values) => previewJson(values[first] ?? null));
  const message = `${written} in "${keyword}" is not of type ${types.join(' or ')}, and is read as ${meant}.`;
  reinterpret(source, keyword, message, `Write ${meant}, and likewise for any others.`);
  return fitted;
}

function convert(value: Json, types: SchemaType[]): Json {
  const isUnquoted = isNumber(value) || typeof value === 'boolean';
  if (isUnquoted && types.includes('string')) return String(value);
  const parsed = typeof value === 'string' ? tryParseJson(value) : undefined;
  return parsed !== undefined && hasType(parsed, types) ? parsed : value;
}
