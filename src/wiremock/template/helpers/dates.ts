import { formatJavaDate } from '../../java-date-format.ts';
import { type Call, complaint, type Helpers, requiredText } from '../call.ts';
import { parseAnyDate, parseJavaDate } from '../parse-date.ts';
import { DAY, instantOf, offsetAt } from '../time-zone.ts';
import { integerOf, printedAs, textOf } from '../values.ts';

const ISO_PATTERN = "yyyy-MM-dd'T'HH:mm:ssXXX";
const STYLES = new Map([
  ['full', 'EEEE, MMMM d, y'],
  ['long', 'MMMM d, y'],
  ['medium', 'MMM d, y'],
  ['short', 'M/d/yy'],
]);
const MILLISECONDS = new Map([
  ['seconds', 1000],
  ['minutes', 60_000],
  ['hours', 3_600_000],
  ['days', DAY],
]);

const midnight = (time: number): number => new Date(time).setUTCHours(0, 0, 0, 0);
const TRUNCATIONS = new Map<string, (local: Date) => number>([
  ['first second of minute', (local) => local.setUTCSeconds(0, 0)],
  ['first minute of hour', (local) => local.setUTCMinutes(0, 0, 0)],
  ['first hour of day', (local) => midnight(local.getTime())],
  ['first day of month', (local) => midnight(local.setUTCDate(1))],
  ['first day of next month', (local) => midnight(local.setUTCMonth(local.getUTCMonth() + 1, 1))],
  ['last day of month', (local) => midnight(local.setUTCMonth(local.getUTCMonth() + 1, 0))],
  ['first day of year', (local) => midnight(local.setUTCMonth(0, 1))],
  ['first day of next year', (local) => midnight(local.setUTCMonth(12, 1))],
  ['last day of year', (local) => midnight(local.setUTCMonth(11, 31))],
]);

const zones = new WeakMap<Date, string | undefined>();

function javaDate(time: number, zone: string | undefined, format: unknown = ISO_PATTERN): Date {
  const date = new Date(time);
  zones.set(date, zone);
  const text = dateText(time, zone ?? 'UTC', textOf(format));
  return printedAs(date, () => text);
}

function dateText(time: number, zone: string, format: string): string {
  if (format === 'epoch') return String(time);
  if (format === 'unix') return String(Math.trunc(time / 1000));
  return formatJavaDate(time, format, zone);
}

/** Days and months count in UTC, whatever the date's zone. */
function shift(time: number, offset: string): number {
  if (offset.toLowerCase() === 'now') return time;
  const [, amount, unit = ''] = /^(?:\S+ )?([+-]?\d+) (\w+)$/.exec(offset.toLowerCase()) ?? [];
  const length = MILLISECONDS.get(unit);
  if (length) return time + Number(amount) * length;
  if (unit !== 'months' && unit !== 'years') {
    throw new Error(`"${offset}" is no offset such as "3 days"`);
  }
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + Number(amount) * (unit === 'years' ? 12 : 1) + 1, 0);
  return date.setUTCDate(Math.min(day, date.getUTCDate()));
}

/** As in WireMock, `timezone` does not apply to a date that is given. */
function date(given: unknown, { offset = 'now', timezone, format }: Call['options']): Date {
  const isGiven = given instanceof Date;
  const zone = isGiven ? zones.get(given) : textOf(timezone) || undefined;
  return javaDate(shift(isGiven ? given.getTime() : Date.now(), textOf(offset)), zone, format);
}

function parseDate({ parameters, options, rendering }: Call): Date | undefined {
  const text = requiredText(parameters[0]);
  const format = textOf(options.format);
  if (/^epoch$/i.test(format)) return javaDate(integerOf(text), undefined);
  if (/^unix$/i.test(format)) return javaDate(integerOf(text) * 1000, undefined);
  const parsed = format
    ? rendering.budget.interruptible(() => parseJavaDate(text, format))
    : parseAnyDate(text);
  return parsed && javaDate(parsed.time, parsed.zone);
}

function truncateDate({ parameters: [given, name] }: Call): unknown {
  if (name === undefined) {
    return complaint('Truncation type must be specified as the first parameter to truncateDate');
  }
  if (!(given instanceof Date)) {
    return complaint('A date object must be passed to the truncateDate helper');
  }
  const truncate = TRUNCATIONS.get(textOf(name).toLowerCase().replaceAll('_', ' '));
  if (!truncate) throw new Error(`"${textOf(name)}" is no truncation`);
  const zone = zones.get(given) ?? 'UTC';
  const local = new Date(given.getTime() + offsetAt(given.getTime(), zone));
  return javaDate(instantOf(truncate(local), zone), zone);
}

export function checkDateLocale(locale: string): void {
  if (!/^en(?:_US)?$/.test(locale)) throw new Error(`the locale "${locale}" is not supported`);
}

function dateFormat({ parameters: [given, format, locale], options }: Call): unknown {
  if (given == null || given === '') return format;
  if (!(given instanceof Date)) throw new Error('the first parameter must be a date');
  checkDateLocale(textOf(locale ?? options.locale ?? 'en_US'));
  const pattern = textOf(format ?? options.format ?? 'medium');
  return formatJavaDate(
    given.getTime(),
    STYLES.get(pattern) ?? pattern,
    textOf(options.tz ?? 'UTC'),
  );
}

export const DATE_HELPERS: Helpers = {
  now: ({ options }) => date(undefined, options),
  date: ({ parameters, options, context }) => date(parameters[0] ?? context, options),
  parseDate,
  truncateDate,
  dateFormat,
};
