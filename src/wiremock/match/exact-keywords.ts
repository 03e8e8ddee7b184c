import type { Ajv, AnySchemaObject } from 'ajv';
import type { DataValidationCxt } from 'ajv/dist/types/index.js';
import {
  canonicalNumber,
  isNumber,
  isObject,
  type Json,
  jsonEqual,
  toPlain,
  valueAt,
} from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';

// Ajv sees numbers as doubles, where WireMock keeps every digit. So the keywords that compare
// values are ours, and look up the value as it was written.

interface Rule {
  /** Limits the keyword to values of one type. */
  type?: 'number' | 'array';
  holds(value: Json, operand: Json, schema?: AnySchemaObject): boolean;
}

const RULES: Record<string, Rule> = {
  minimum: bound((value, limit) => value >= limit),
  maximum: bound((value, limit) => value <= limit),
  exclusiveMinimum: bound((value, limit) => value > limit),
  exclusiveMaximum: bound((value, limit) => value < limit),
  multipleOf: { type: 'number', holds: isMultiple },
  uniqueItems: {
    type: 'array',
    holds: (items, wanted) =>
      !wanted || !Array.isArray(items) || new Set(items.map(identity)).size === items.length,
  },
  const: { holds: jsonEqual },
  enum: {
    holds: (value, choices) =>
      Array.isArray(choices) && choices.some((choice) => jsonEqual(value, choice)),
  },
};

/** Here an exclusive bound is a flag beside the bound, and `1.0` is no integer. */
const DRAFT_4_RULES: Record<string, Rule> = {
  minimum: flaggedBound('minimum', 'exclusiveMinimum'),
  maximum: flaggedBound('maximum', 'exclusiveMaximum'),
  exclusiveMinimum: { holds: () => true },
  exclusiveMaximum: { holds: () => true },
  // Ajv still checks the type itself.
  type: {
    holds: (value, types) =>
      !isNumber(value) || [types].flat().includes('number') || /^-?\d+$/.test(String(value)),
  },
};

/** More zeros than this change nothing about what divides a number of a sane length. */
const WIDEST_SCALE = 1000;

const originals = new WeakMap<object, Json>();

/** A plain copy for Ajv, whose arrays and objects lead back to the exact ones. */
export function toTraceable(value: Json): unknown {
  if (!Array.isArray(value) && !isObject(value)) return toPlain(value);
  const copy = Array.isArray(value)
    ? value.map(toTraceable)
    : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toTraceable(item)]));
  originals.set(copy, value);
  return copy;
}

/** Needs `passContext`: a validator is then called with `{ root }`, the exact value, as `this`. */
export function useExactKeywords(ajv: Ajv, isDraft4: boolean): void {
  const rules = isDraft4 ? { ...RULES, ...DRAFT_4_RULES } : RULES;
  for (const [keyword, { type, holds }] of Object.entries(rules)) {
    const operandIn = (schema: AnySchemaObject = {}): Json =>
      valueAt(originals.get(schema), [keyword]) ?? null;
    ajv.removeKeyword(keyword).addKeyword({
      keyword,
      type,
      errors: false,
      error: {
        message: ({ parentSchema }) => `${keyword} ${stringifyJson(operandIn(parentSchema))}`,
      },
      validate(
        this: { root: Json },
        _: unknown,
        data: Json,
        schema?: AnySchemaObject,
        place?: DataValidationCxt,
      ): boolean {
        return holds(exactValue(data, place, this.root), operandIn(schema), schema);
      },
    });
  }
}

function exactValue(data: Json, place: DataValidationCxt | undefined, root: Json): Json {
  if (typeof data === 'object' && data !== null) return originals.get(data) ?? data;
  if (typeof data !== 'number') return data;
  if (!place?.parentData) return root;
  return valueAt(originals.get(place.parentData), [place.parentDataProperty]) ?? data;
}

function bound(holds: (value: number | bigint, limit: number | bigint) => boolean): Rule {
  return { type: 'number', holds: (value, limit) => holds(magnitude(value), magnitude(limit)) };
}

function flaggedBound(inclusive: string, exclusive: string): Rule {
  return {
    type: 'number',
    holds: (value, limit, schema) =>
      RULES[schema?.[exclusive] === true ? exclusive : inclusive]?.holds(value, limit) ?? false,
  };
}

function isMultiple(value: Json, divisor: Json): boolean {
  if (!isNumber(value) || !isNumber(divisor)) return true;
  const [digits = '0', scale = 0] = canonicalNumber(value).split('e');
  const [divisorDigits = '0', divisorScale = 0] = canonicalNumber(divisor).split('e');
  if (digits === '0' || divisorDigits === '0') return true;
  // Canonical digits never end in zero, so a finer value is no multiple of a coarser one.
  const gap = Math.min(Number(scale) - Number(divisorScale), WIDEST_SCALE);
  return gap >= 0 && (BigInt(digits) * 10n ** BigInt(gap)) % BigInt(divisorDigits) === 0n;
}

function magnitude(value: Json): number | bigint {
  const text = String(value);
  return /^-?\d{16,1000}$/.test(text) ? BigInt(text) : Number(text);
}

/** Among an array's items, WireMock tells the integer `7` from the decimal `7.0`. */
function identity(value: Json): string {
  if (isNumber(value)) return canonicalNumber(value) + (/[.e]/i.test(String(value)) ? 'd' : '');
  if (Array.isArray(value)) return `[${value.map(identity)}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, item]) => `${identity(key)}:${identity(item)}`);
  return `{${members.sort()}}`;
}
