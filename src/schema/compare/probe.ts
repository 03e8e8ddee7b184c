import { isObject, type Json, type JsonObject, type JsonType, setMember } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';
import { sample } from '../sample/sample.ts';
import { isValid } from '../validate.ts';
import type { Alternative } from './alternatives.ts';

const SEEDS = ['a', 'b', 'c'];

/** Plain values of every type, for what the sampler would never think of. */
export const ODD_VALUES: Json[] = [
  ...['a', '', 'A', '0', ' ', '-', '_', 'a b', 'é', '(', '\n', 'aaaaaaaaaaaa'],
  ...[0, 1, -1, 2, 3, 0.5, 1000, -1000, true, false, null, [], {}],
];

export function allOf(schemas: Schema[]): Schema {
  return schemas.length === 1 ? (schemas[0] as Schema) : { allOf: schemas };
}

/** An alternative as one schema, without the choices that it has made. */
export function schemaOf({ parts }: Alternative, ...more: Schema[]): Schema {
  const own = parts.map((part) => {
    const { allOf, anyOf, oneOf, discriminator, name, examples, ...kept } = part;
    const { unevaluatedProperties, unevaluatedItems, ...plain } = kept;
    return (allOf ?? anyOf ?? oneOf) ? plain : kept;
  });
  return { allOf: [...own, ...more] };
}

export function ofType(type: JsonType): Schema {
  return { type: [type] };
}

/** Values that fit a schema, the small ones first. */
export function* samplesOf(schema: Schema, direction: Direction): Iterable<Json> {
  for (const minimal of [true, false]) {
    for (const seed of SEEDS) {
      const { value, problem } = sample(schema, { direction, seed, minimal });
      if (problem) break;
      yield value;
    }
  }
  for (const value of ODD_VALUES) {
    if (isValid(schema, value, direction)) yield value;
  }
}

/** Copies of a container that fits an alternative, each with `part` at `key`. */
export function* containersWith(
  container: Alternative,
  key: string | number,
  part: Json,
  direction: Direction,
): Iterable<Json> {
  const shape: Schema =
    typeof key === 'number' ? { type: ['array'], minItems: key + 1 } : ofType('object');
  for (const value of samplesOf(schemaOf(container, shape), direction)) {
    if (Array.isArray(value)) yield value.with(key as number, part);
    else if (isObject(value)) yield withMember(value, String(key), part);
  }
  // The member may oblige others to be there, or take the last free place.
  if (typeof key === 'number') return;
  for (const value of samplesOf(schemaOf(container, shape, { required: [key] }), direction)) {
    if (isObject(value)) yield withMember(value, key, part);
  }
}

export function withMember(object: JsonObject, key: string, value: Json): JsonObject {
  const copy = { ...object };
  setMember(copy, key, value);
  return copy;
}

export function* filter(values: Iterable<Json>, keeps: (value: Json) => boolean): Iterable<Json> {
  for (const value of values) {
    if (keeps(value)) yield value;
  }
}

export function first(values: Iterable<Json>): Json | undefined {
  const [value] = values;
  return value;
}
