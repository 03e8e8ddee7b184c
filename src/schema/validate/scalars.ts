import { isNumber, type Json, type JsonNumber, jsonType } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import { compareNumbers, isInteger, isMultipleOf } from '../decimal.ts';
import { NUMERIC_KEYWORDS, type NumericKeyword, type Schema, type SchemaType } from '../model.ts';
import { matchesPattern } from '../pattern.ts';
import { checkCount, type Failure, failure } from './failure.ts';
import { FORMAT_EXAMPLES, fitsRange, fitsStringFormat, INTEGER_RANGES } from './formats.ts';

interface NumericRule {
  words: string;
  holds(value: JsonNumber, limit: JsonNumber): boolean;
}

const NUMERIC_RULES: Record<NumericKeyword, NumericRule> = {
  minimum: { words: 'at least', holds: (value, limit) => compareNumbers(value, limit) >= 0 },
  maximum: { words: 'at most', holds: (value, limit) => compareNumbers(value, limit) <= 0 },
  exclusiveMinimum: {
    words: 'greater than',
    holds: (value, limit) => compareNumbers(value, limit) > 0,
  },
  exclusiveMaximum: {
    words: 'less than',
    holds: (value, limit) => compareNumbers(value, limit) < 0,
  },
  multipleOf: { words: 'a multiple of', holds: isMultipleOf },
};

export function hasType(value: Json, types: SchemaType[]): boolean {
  if (types.includes(jsonType(value))) return true;
  return isNumber(value) && types.includes('integer') && isInteger(value);
}

export function checkNumber(schema: Schema, value: JsonNumber, failures: Failure[]): void {
  for (const keyword of NUMERIC_KEYWORDS) {
    const limit = schema.exact?.[keyword] ?? schema[keyword];
    const { words, holds } = NUMERIC_RULES[keyword];
    if (limit === undefined || holds(value, limit)) continue;
    const describe = (): string => `must be ${words} ${limit}, but is ${previewJson(value)}`;
    failures.push(failure(schema, keyword, describe));
  }
  const range = INTEGER_RANGES.get(schema.format ?? '');
  if (range && !fitsRange(value, range)) {
    const expected = `an integer from ${range[0]} to ${range[1]} (${schema.format})`;
    const describe = (): string => `must be ${expected}, but is ${previewJson(value)}`;
    failures.push(failure(schema, 'format', describe));
  }
}

export function checkString(schema: Schema, value: string, failures: Failure[]): void {
  const { pattern, format } = schema;
  if (schema.minLength !== undefined || schema.maxLength !== undefined) {
    checkCount(schema, 'Length', countCodePoints(value), failures);
  }
  if (pattern !== undefined) checkPattern(schema, pattern, value, failures);
  if (format !== undefined && !fitsStringFormat(format, value)) {
    const example = FORMAT_EXAMPLES.get(format);
    const expected = example === undefined ? format : `${format} (like "${example}")`;
    const describe = (): string => `must have the format ${expected}, but is ${previewJson(value)}`;
    failures.push(failure(schema, 'format', describe));
  }
}

function checkPattern(schema: Schema, pattern: string, value: string, failures: Failure[]): void {
  try {
    if (matchesPattern(pattern, value, schema)) return;
    const describe = (): string =>
      `must match the pattern ${pattern}, but is ${previewJson(value)}`;
    failures.push(failure(schema, 'pattern', describe));
  } catch (error) {
    // One awkward value must not stop the check of all the others.
    const { cause } = error as Error;
    if (!(cause instanceof RegexTimeoutError)) throw error;
    failures.push(failure(schema, 'pattern', () => `cannot be checked, as ${cause.message}`));
  }
}

function countCodePoints(text: string): number {
  return text.replace(/[\uD800-\uDBFF][\uDC00-\uDFFF]/g, '_').length;
}
