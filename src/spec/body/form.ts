import { isObject, type Json, type JsonObject, setMember } from '../../base/json.ts';
import { ANYTHING } from '../../schema/model.ts';
import { declaredProperties } from '../../schema/navigate.ts';
import type { Content } from '../model.ts';
import { decodeParameter } from '../parameters/decode.ts';
import { encodeParameter } from '../parameters/encode.ts';
import type { Pair, StyledValue } from '../parameters/style.ts';
import { schemaOfMember } from './schema-hints.ts';

/** A field of a form is written like a query parameter. */
export function formField(content: Content, name: string): StyledValue {
  const { style = 'form', explode = true } = content.encoding.get(name) ?? {};
  const schema = schemaOfMember(content.schema ?? ANYTHING, name);
  return { name, in: 'query', schema, style, explode };
}

export function encodeForm(content: Content, value: JsonObject): string {
  const pairs = Object.entries(value).flatMap(([name, item]) => {
    const encoding = content.encoding.get(name);
    // An object travels as JSON unless its encoding gives it a style.
    const asJson = isObject(item) && (!encoding || encoding.contentType !== undefined);
    const mediaType = asJson ? 'application/json' : undefined;
    return item === null
      ? [[name, ''] as Pair]
      : encodeParameter({ ...formField(content, name), mediaType }, item);
  });
  return new URLSearchParams(pairs).toString();
}

/** Types the pairs of a form. `a[b]=c` nests wherever `a` is declared and `a[b]` is not. */
export function decodeFields(content: Content, pairs: Pair[]): JsonObject {
  const declared = declaredProperties(content.schema ?? ANYTHING);
  const groups = new Map<string, Pair[]>();
  for (const pair of pairs) {
    const name = fieldNameOf(pair[0], content, declared);
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    group.push(pair);
  }
  const value: JsonObject = {};
  for (const [name, group] of groups) setMember(value, name, decodeField(content, name, group));
  return value;
}

function fieldNameOf(key: string, content: Content, declared: Map<string, unknown>): string {
  if (declared.has(key)) return key;
  const [stem = key] = key.split('[', 1);
  if (declared.has(stem) && key.endsWith(']')) return stem;
  for (const [name, { style, explode }] of content.encoding) {
    if (style !== 'form' || !explode) continue;
    if (declaredProperties(formField(content, name).schema).has(key)) return name;
  }
  return key;
}

function decodeField(content: Content, name: string, pairs: Pair[]): Json {
  const field = formField(content, name);
  const isNested = pairs.some(([key]) => key.startsWith(`${name}[`));
  const isWhole = field.explode && pairs.every(([key]) => key === name);
  const style = isNested || isWhole ? 'deepObject' : field.style;
  return decodeParameter({ ...field, style }, pairs) ?? null;
}
