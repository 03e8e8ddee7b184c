import type { Schema } from '../model.ts';
import { greatest, least } from './keywords.ts';
import type { Place } from './model.ts';

const NEIGHBOURS = 24;
const MOST_DECIMALS = 20;

/** Numbers within the bounds and on the `multipleOf` grid, the nearest to `wish` first. */
export function* numberCandidates(
  wish: number,
  whole: boolean,
  parts: Schema[],
  place: Place,
): Iterable<number> {
  const low = greatest(parts, 'exclusiveMinimum', greatest(parts, 'minimum', -Infinity));
  const high = Math.min(least(parts, 'maximum'), least(parts, 'exclusiveMaximum'));
  const divisors = parts.flatMap((part) => part.multipleOf ?? []).filter((step) => step > 0);
  const target = within(wish, low, high, whole);
  const steps =
    whole || divisors.length > 0
      ? [commonMultiple(whole ? [1, ...divisors] : divisors)]
      : [10 ** -decimalsOf(target), 0.25, (high - low) / 64].filter(Number.isFinite);
  if (!whole && divisors.length === 0) yield target;
  const count = NEIGHBOURS + 2 * (place.taken?.length ?? 0);
  const inexact: number[] = [];
  for (const step of steps) {
    for (const value of gridAround(target, step, count)) {
      if (!(value >= low && value <= high)) continue;
      // Validators that divide in binary refuse 19.99 as a multiple of 0.01, so 20 goes first.
      if (divisors.every((divisor) => Number.isInteger(value / divisor))) yield value;
      else inexact.push(value);
    }
  }
  yield* [...inexact, target, ...[low, high].filter(Number.isFinite)];
}

/** The wish, or else a value near the bound that is closest to it. */
function within(wish: number, low: number, high: number, whole: boolean): number {
  if (wish >= low && wish <= high) return wish;
  const span = high - low;
  if (!whole && span > 0 && span <= 1) return Number((low + span / 2).toPrecision(12));
  return wish < low ? low : high;
}

function* gridAround(target: number, step: number, count: number): Iterable<number> {
  const centre = Math.round(target / step);
  const decimals = decimalsOf(step);
  for (let index = 0; index < count; index++) {
    const offset = index % 2 === 0 ? -index / 2 : (index + 1) / 2;
    const value = (centre + offset) * step;
    // Adding 0 turns -0 into 0.
    yield (decimals < MOST_DECIMALS ? Number(value.toFixed(decimals)) : value) + 0;
  }
}

function decimalsOf(value: number): number {
  const [digits = '', exponent = '0'] = value.toExponential().split('e');
  const decimals = (digits.split('.')[1]?.length ?? 0) - Number(exponent);
  return Math.min(Math.max(decimals, 0), MOST_DECIMALS);
}

/** The least common multiple of decimal fractions. */
function commonMultiple(steps: number[]): number {
  if (steps.length === 1) return steps[0] ?? 1;
  const scale = 10 ** Math.max(...steps.map(decimalsOf));
  const scaled = steps.map((step) => Math.max(Math.round(step * scale), 1));
  return scaled.reduce((left, right) => (left / commonDivisor(left, right)) * right) / scale;
}

function commonDivisor(left: number, right: number): number {
  return right > 0 ? commonDivisor(right, left % right) : left;
}
