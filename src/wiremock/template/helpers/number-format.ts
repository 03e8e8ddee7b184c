import { isNumber } from '../../../base/json.ts';
import { checkPatternLength } from '../budget.ts';
import type { Call } from '../call.ts';
import { integerOf, textOf } from '../values.ts';
import { checkDigits, digitsAt, grouped, parseDecimal } from './decimal.ts';

const STYLES = new Map([
  ['default', '#,##0.###'],
  ['integer', '#,##0'],
  ['percent', '#,##0%'],
  ['currency', '¤#,##0.00'],
]);
const CURRENCY_SIGNS = new Map([
  ['en', '¤'],
  ['en_US', '$'],
  ['en_GB', '£'],
]);
const PATTERN = /^([^#0,.;'‰]*)([#,]*[0,]*)(?:\.(0*)(#*))?([^#0,.;'‰]*)$/;

export function checkLocale(locale: string): void {
  if (!CURRENCY_SIGNS.has(locale)) throw new Error(`the locale "${locale}" is not supported`);
}

/** The prefix, whole digits, required and optional decimals, and suffix of a `DecimalFormat`. */
export function readNumberPattern(format: string): string[] {
  const parts = PATTERN.exec(STYLES.get(format) ?? checkPatternLength(format));
  if (!parts || !(parts[2] || parts[3] || parts[4])) {
    throw new Error(`the number format "${format}" is not supported`);
  }
  return parts.slice(1).map((part) => part ?? '');
}

export function numberFormat({ parameters, options }: Call): unknown {
  const [value, format, locale = 'en_US'] = parameters;
  if (!isNumber(value)) return format;
  checkLocale(textOf(locale));
  const [prefix = '', whole = '', required = '', optional = '', suffix = ''] = readNumberPattern(
    textOf(format ?? 'default'),
  );
  const digitsOption = (name: string, fallback: number): number =>
    checkDigits(Math.max(integerOf(options[name] ?? fallback), 0));
  const limit = digitsOption('maximumFractionDigits', required.length + optional.length);
  const least = digitsOption('minimumFractionDigits', Math.min(required.length, limit));
  const mode = textOf(options.roundingMode ?? 'half_even').toLowerCase();

  const number = Number(value) * (`${prefix}${suffix}`.includes('%') ? 100 : 1);
  // Java decides a tie by the double's exact value, of which 1.005 is a little below the half.
  const exact = mode.startsWith('half') ? number.toPrecision(100) : String(number);
  const decimal = parseDecimal(
    number === Number(value) && Number.isInteger(number) ? textOf(value) : exact,
  );
  if (!decimal) return textOf(value);
  const places = Math.max(limit, least);
  const shortest = parseDecimal(String(number)) ?? decimal;
  const fits = shortest.scale > 0 && shortest.scale <= places;
  const [integer, decimals] = digitsAt(fits ? shortest : decimal, places, mode);

  const fraction = decimals.replace(/0+$/, '').padEnd(least, '0');
  // A pattern such as `#.##`, which has no zero at all, is read as `0.##`.
  const zeros = whole.replace(/[#,]/g, '').length || Number(whole !== '' && required === '');
  const padded = integer
    .replace(/^0/, '')
    .padStart(digitsOption('minimumIntegerDigits', zeros), '0');
  const kept = padded.slice(Math.max(padded.length - digitsOption('maximumIntegerDigits', 309), 0));
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  const front = groupSize > 0 && options.groupingUsed !== false ? grouped(kept, groupSize) : kept;
  const digits = fraction === '' ? front || '0' : `${front}.${fraction}`;
  const text = `${number < 0 ? '-' : ''}${prefix}${digits}${suffix}`;
  return text.replaceAll('¤', () => CURRENCY_SIGNS.get(textOf(locale)) ?? '');
}
