import type { JsonNumber } from '../../base/json.ts';
import { compareNumbers, isInteger } from '../decimal.ts';
import type { NumericKeyword, Schema } from '../model.ts';
import { INTEGER_RANGES } from '../validate/formats.ts';
import type { Alternative } from './alternatives.ts';

export interface Bound {
  value: JsonNumber;
  isOpen: boolean;
  /** The keyword that sets it, and its value as written. */
  keyword: NumericKeyword | 'format';
  text: string;
}

export interface Range {
  lower?: Bound;
  upper?: Bound;
  /** Every value is a multiple of each of these. */
  steps: JsonNumber[];
  isWhole: boolean;
}

export const ENDS = [
  { end: 'lower', sign: 1, closed: 'minimum', open: 'exclusiveMinimum', past: 'exclusiveMaximum' },
  { end: 'upper', sign: -1, closed: 'maximum', open: 'exclusiveMaximum', past: 'exclusiveMinimum' },
] as const;

const MOST_LISTED = 64;

export function rangeOf({ parts }: Alternative): Range {
  const steps = parts.flatMap((part) => part.exact?.multipleOf ?? part.multipleOf ?? []);
  const isWhole = steps.some(isInteger) || parts.some(demandsInteger);
  const range: Range = { steps, isWhole };
  const grid = isWhole ? steps.map(Number).filter(Number.isInteger).reduce(commonMultiple, 1) : 0;
  for (const { end, sign, closed, open } of ENDS) {
    for (const written of parts.flatMap((part) => boundsOf(part, closed, open))) {
      const bound = grid ? snap(written, sign, grid) : written;
      if (isStricter(bound, range[end], sign)) range[end] = bound;
    }
  }
  return range;
}

export function demandsInteger({ type, format = '' }: Schema): boolean {
  return (type !== undefined && !type.includes('number')) || INTEGER_RANGES.has(format);
}

function commonMultiple(left: number, right: number): number {
  let [divisor, rest] = [left, right];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return (left / divisor) * right;
}

function boundsOf(part: Schema, closed: NumericKeyword, open: NumericKeyword): Bound[] {
  const bounds = [closed, open].flatMap((keyword): Bound[] => {
    const value = part.exact?.[keyword] ?? part[keyword];
    return value === undefined
      ? []
      : [{ value, isOpen: keyword === open, keyword, text: `${value}` }];
  });
  const { format = '' } = part;
  const value = INTEGER_RANGES.get(format)?.[closed === 'minimum' ? 0 : 1];
  if (value !== undefined) bounds.push({ value, isOpen: false, keyword: 'format', text: format });
  return bounds;
}

/** Moves a bound inwards to the first multiple of `grid` that it lets through. */
function snap(bound: Bound, sign: number, grid: number): Bound {
  const inwards = (sign * Number(bound.value)) / grid;
  const value = sign * grid * (bound.isOpen ? Math.floor(inwards) + 1 : Math.ceil(inwards)) + 0;
  return Number.isSafeInteger(value) ? { ...bound, value, isOpen: false } : bound;
}

export function isStricter(
  bound: Bound | undefined,
  other: Bound | undefined,
  sign: number,
): boolean {
  if (!bound || !other) return bound !== undefined;
  const order = sign * compareNumbers(bound.value, other.value);
  return order > 0 || (order === 0 && bound.isOpen && !other.isOpen);
}

/** Holds every number of a range that has few, or none. Undefined for any other range. */
export function listNumbers({ lower, upper, isWhole }: Range): JsonNumber[] | undefined {
  if (!lower || !upper) return undefined;
  if (compareNumbers(lower.value, upper.value) >= 0) return [lower.value];
  const start = Number(lower.value);
  const length = Number(upper.value) - start + 1;
  if (!isWhole || length > MOST_LISTED || !Number.isSafeInteger(start)) return undefined;
  return Array.from({ length }, (_, at) => start + at);
}
