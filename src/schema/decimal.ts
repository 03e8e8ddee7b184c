import { canonicalNumber, type JsonNumber } from '../base/json.ts';

/** `digits` times ten to the `exponent`. The digits end in zero only where they are zero. */
interface Decimal {
  digits: bigint;
  exponent: number;
}

function toDecimal(value: JsonNumber): Decimal {
  const [digits = '0', exponent = '0'] = canonicalNumber(value).split('e');
  return { digits: BigInt(digits), exponent: Number(exponent) };
}

export function isInteger(value: JsonNumber): boolean {
  if (typeof value === 'number') return Number.isInteger(value);
  return !canonicalNumber(value).includes('e-');
}

/** Negative where `left` is the smaller, and zero where both have the same value. */
export function compareNumbers(left: JsonNumber, right: JsonNumber): number {
  // Rounding keeps order, so only numbers that round alike need their digits.
  const [roughLeft, roughRight] = [Number(left), Number(right)];
  if (roughLeft !== roughRight) return roughLeft < roughRight ? -1 : 1;
  if (left === right) return 0;
  const [first, second] = [toDecimal(left), toDecimal(right)];
  const gap = first.exponent - second.exponent;
  const difference = shift(first, gap, second) - shift(second, -gap, first);
  return Math.sign(Number(difference));
}

/** In decimal arithmetic, where 0.07 is a multiple of 0.01. */
export function isMultipleOf(value: JsonNumber, divisor: JsonNumber): boolean {
  if (typeof value === 'number' && !Number.isFinite(value)) return false;
  const [dividend, unit] = [toDecimal(value), toDecimal(divisor)];
  if (dividend.digits === 0n) return true;
  const gap = dividend.exponent - unit.exponent;
  return gap >= 0 && shift(dividend, gap, unit) % unit.digits === 0n;
}

/**
 * Appends zeros, but no more than can change a comparison with, or a division by, `other`:
 * `1e999999999` is short to write and too long to expand.
 */
function shift(decimal: Decimal, places: number, other: Decimal): bigint {
  if (places <= 0) return decimal.digits;
  const bitsOfOther = other.digits.toString(2).length;
  return decimal.digits * 10n ** BigInt(Math.min(places, bitsOfOther));
}
