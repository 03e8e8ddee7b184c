import { isNumber, type Json, jsonType, type Path } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import type { Direction, Schema, SchemaType } from '../model.ts';

/** A violation whose words are not yet written: most arise in branches that are then dropped. */
export interface Failure {
  /** From the value under evaluation. */
  path: Path;
  keyword: string;
  schema: Schema;
  describe(): string;
  property?: string;
  allowed?: Json[];
  /** For `type`: what would have fitted. */
  types?: SchemaType[];
}

export interface Outcome {
  failures: Failure[];
  /** Every schema that describes the value itself, with only the branches that it takes. */
  applied: Schema[];
}

/** One validation of one value. */
export interface Run {
  direction: Direction;
  /** How many more schemas the current value may meet. */
  stepsLeft: number;
  /** Evaluates a property, an item or a key. */
  evaluatePart(schema: Schema, value: Json): Outcome;
}

const MOST_VALUES_LISTED = 10;

const TYPE_NAMES: Record<SchemaType, string> = {
  null: 'null',
  boolean: 'a boolean',
  integer: 'an integer',
  number: 'a number',
  string: 'a string',
  array: 'an array',
  object: 'an object',
};

export function failure(schema: Schema, keyword: string, describe: () => string): Failure {
  return { path: [], keyword, schema, describe };
}

/** Adds the failures of a property or item to those of its container. */
export function addBelow(failures: Failure[], key: string | number, found: Failure[]): void {
  for (const below of found) failures.push({ ...below, path: [key, ...below.path] });
}

/** `allOf` members that share a recursive property would double its failures at each level. */
export function withoutRepeats(outcome: Outcome): Outcome {
  if (outcome.applied.length < 2 || outcome.failures.length < 2) return outcome;
  const seen = new Map<Failure['describe'], Set<string>>();
  const failures = outcome.failures.filter(({ describe, path }) => {
    const places = seen.get(describe) ?? new Set();
    const place = JSON.stringify(path);
    if (places.has(place)) return false;
    seen.set(describe, places.add(place));
    return true;
  });
  return { ...outcome, failures };
}

export function typeFailure(schema: Schema, types: SchemaType[], value: Json): Failure {
  const describe = (): string => {
    const expected = types.map((type) => TYPE_NAMES[type]).join(' or ');
    return `must be ${expected}, but is ${describeValue(value)}`;
  };
  return { ...failure(schema, 'type', describe), types };
}

export function enumFailure(schema: Schema, allowed: Json[], value: Json): Failure {
  const describe = (): string => {
    const listed = allowed.slice(0, MOST_VALUES_LISTED).map((member) => previewJson(member, 40));
    if (allowed.length > listed.length) listed.push('…');
    const expected = `${allowed.length === 1 ? '' : 'one of '}${listed.join(', ')}`;
    return `must be ${expected}, but is ${previewJson(value)}`;
  };
  return { ...failure(schema, 'enum', describe), allowed };
}

export function missingProperty(schema: Schema, property: string): Failure {
  const describe = (): string => `must have the required property "${property}"`;
  return { ...failure(schema, 'required', describe), property };
}

/** Checks a pair such as `minItems` and `maxItems`. */
export function checkCount(
  schema: Schema,
  kind: 'Length' | 'Items' | 'Properties',
  count: number,
  failures: Failure[],
): void {
  const fail = (keyword: string, side: string, limit: number): void => {
    const unit = UNITS[kind][limit === 1 ? 0 : 1];
    const describe = (): string => `must have at ${side} ${limit} ${unit}, but has ${count}`;
    failures.push(failure(schema, keyword, describe));
  };
  const [least, most] = [schema[`min${kind}`], schema[`max${kind}`]];
  if (least !== undefined && count < least) fail(`min${kind}`, 'least', least);
  if (most !== undefined && count > most) fail(`max${kind}`, 'most', most);
}

const UNITS = {
  Length: ['character', 'characters'],
  Items: ['item', 'items'],
  Properties: ['property', 'properties'],
} as const;

function describeValue(value: Json): string {
  const isScalar = typeof value !== 'object' || isNumber(value);
  return isScalar ? `the ${jsonType(value)} ${previewJson(value)}` : TYPE_NAMES[jsonType(value)];
}
