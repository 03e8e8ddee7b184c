/** Java's BigDecimal: `units` over ten to the power of `scale`. */
export interface Decimal {
  units: bigint;
  scale: number;
}

const MAX_DIGITS = 1000;

/** Undefined for text that is no number. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  checkDigits(text.length + Math.abs(Number(exponent)));
  return { units: BigInt(sign + whole + fraction), scale: fraction.length - Number(exponent) };
}

export function checkDigits(count: number): number {
  if (count > MAX_DIGITS) throw new Error(`a number has more than ${MAX_DIGITS} digits`);
  return count;
}

/** Whether to round away from zero, given how the rest compares with a half. */
type Rounding = (rest: { half: number; isNegative: boolean; isOdd: boolean }) => boolean;

const ROUNDINGS = new Map<string, Rounding>([
  ['up', () => true],
  ['down', () => false],
  ['ceiling', ({ isNegative }) => !isNegative],
  ['floor', ({ isNegative }) => isNegative],
  ['half_up', ({ half }) => half >= 0],
  ['half_down', ({ half }) => half > 0],
  ['half_even', ({ half, isOdd }) => half > 0 || (half === 0 && isOdd)],
]);

export function divide(dividend: bigint, divisor: bigint, mode: string): bigint {
  const size = (value: bigint): bigint => (value < 0n ? -value : value);
  const [quotient, rest] = [dividend / divisor, size(dividend % divisor)];
  if (rest === 0n) return quotient;
  const rounding = ROUNDINGS.get(mode);
  if (!rounding) throw new Error(`the number cannot be rounded as "${mode}"`);
  const isNegative = dividend < 0n !== divisor < 0n;
  const half = Number(2n * rest - size(divisor));
  if (!rounding({ half, isNegative, isOdd: quotient % 2n !== 0n })) return quotient;
  return quotient + (isNegative ? -1n : 1n);
}

/** The units of the same number at another scale. */
export function unitsAt({ units, scale }: Decimal, wanted: number, mode = 'half_up'): bigint {
  const factor = 10n ** BigInt(Math.abs(wanted - scale));
  return wanted >= scale ? units * factor : divide(units, factor, mode);
}

/** The digits before and after the point, without a sign. */
export function digitsAt(value: Decimal, places: number, mode?: string): [string, string] {
  const units = unitsAt(value, checkDigits(places), mode);
  const digits = String(units)
    .replace('-', '')
    .padStart(places + 1, '0');
  const point = digits.length - places;
  return [digits.slice(0, point), digits.slice(point)];
}

export function grouped(digits: string, size = 3): string {
  return digits.replace(new RegExp(`\\B(?=(?:\\d{${size}})+$)`, 'g'), ',');
}
