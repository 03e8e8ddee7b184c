import { type JsonNumber, numberFromText } from '../../../base/json.ts';
import type { Run } from './run.ts';

/** The number `units / 10 ** scale`, as Java's BigDecimal holds it. */
interface Decimal {
  units: bigint;
  scale: number;
}

const MOST_DIGITS = 1000;
/** The decimal places that Groovy keeps of a quotient that does not end. */
const QUOTIENT_SCALE = 10;

/** Exact arithmetic, so that `0.1 + 0.2` is `0.3` and `2 * 1.50` is `3.00`, as in Groovy. */
export function calculate(
  operator: string,
  left: JsonNumber,
  right: JsonNumber,
  run: Run,
): JsonNumber | undefined {
  const first = parse(left, run);
  const second = parse(right, run);
  const scale = Math.max(first.scale, second.scale);
  const a = first.units * 10n ** BigInt(scale - first.scale);
  const b = second.units * 10n ** BigInt(scale - second.scale);
  if (b === 0n && (operator === '/' || operator === '%')) {
    throw run.invalid('This divides by zero.', 'Change the divisor.');
  }
  switch (operator) {
    case '+':
      return print({ units: a + b, scale });
    case '-':
      return print({ units: a - b, scale });
    case '%':
      return print({ units: a % b, scale });
    case '*':
      return print({ units: first.units * second.units, scale: first.scale + second.scale });
    case '/':
      return print(divide(a, b, Math.max(first.scale - second.scale, 0)));
    default:
      return undefined;
  }
}

function divide(dividend: bigint, divisor: bigint, leastScale: number): Decimal {
  for (let scale = leastScale; ; scale++) {
    const scaled = dividend * 10n ** BigInt(scale);
    if (scaled % divisor === 0n) return { units: scaled / divisor, scale };
    if (scale < QUOTIENT_SCALE) continue;
    const doubled = (2n * scaled) / divisor;
    return { units: doubled / 2n + (doubled % 2n), scale };
  }
}

function parse(number: JsonNumber, run: Run): Decimal {
  const [mantissa = '', exponent = '0'] = String(number).split(/e/i);
  const [whole = '', fraction = ''] = mantissa.split('.');
  const digits = mantissa.length + Math.abs(Number(exponent));
  if (digits > MOST_DIGITS) throw run.unsupported(`Arithmetic on more than ${MOST_DIGITS} digits`);
  run.spendOnText(digits);
  const scale = fraction.length - Number(exponent);
  return {
    units: BigInt(whole + fraction) * 10n ** BigInt(Math.max(-scale, 0)),
    scale: Math.max(scale, 0),
  };
}

function print({ units, scale }: Decimal): JsonNumber {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const unsigned = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  return numberFromText(units < 0n ? `-${unsigned}` : unsigned);
}
