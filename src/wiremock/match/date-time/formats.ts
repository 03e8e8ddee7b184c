import { escapeRegex } from '../../../base/regex/dialect.ts';
import { DAY_NAMES, type FieldName, type Fields, MONTH_NAMES, resolveFields } from './fields.ts';
import type { Moment } from './moment.ts';

export type DateTimeParser = (text: string) => Moment | undefined;

const FORMAT_TOKEN = /'(?:[^']|'')*'|([a-zA-Z])\1*|./gs;
const OFFSETS = ['\\d\\d(?:\\d\\d)?', '\\d{4}', '\\d\\d:\\d\\d', '\\d{4}(?:\\d\\d)?'];
const LONG_OFFSET = '\\d\\d:\\d\\d(?::\\d\\d)?';
const ZONE_NAME = `[A-Z][A-Za-z_]*(?:/[\\w+-]+)*(?:[+-]${LONG_OFFSET})?|[+-]${LONG_OFFSET}`;

const ISO_DATE = '(?<year>\\d{4})(?:-(?<month>\\d\\d)(?:-(?<day>\\d\\d)';
const ISO_TIME =
  'T(?<hour>\\d\\d):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.(?<fraction>\\d{0,9}))?)?';
const ISO_ZONE = '(?<zone>Z|[+-]\\d\\d(?::\\d\\d){0,2})(?:\\[(?<region>[^\\]]+)\\])?';
const ISO = new RegExp(`^${ISO_DATE}(?:${ISO_TIME}(?:${ISO_ZONE})?)?)?)?$`, 'i');

const HTTP_FORMATS = [
  "[EEE, ]d MMM yyyy HH:mm[:ss] ['GMT'][xx]",
  'EEEE, dd-MMM-yy HH:mm:ss zzz',
  'EEE MMM dd HH:mm:ss yyyy',
  'EEE MMM  d HH:mm:ss yyyy',
];
let httpParsers: DateTimeParser[] | undefined;

/** ISO 8601, from a bare year to a time with a region, and the three forms of an HTTP date. */
export function parseStandard(text: string): Moment | undefined {
  const fields = ISO.exec(text)?.groups;
  if (fields) return resolveIso(fields);
  httpParsers ??= HTTP_FORMATS.map((format) => formatParser(format, 'GMT'));
  return httpParsers.map((parse) => parse(text)).find(Boolean);
}

/** The offset fixes the instant, and a region then says what the clock shows. */
function resolveIso({ region, ...fields }: Fields & { region?: string }): Moment | undefined {
  const moment = resolveFields(fields, true);
  if (region === undefined || !moment?.zone) return moment;
  const zone = resolveFields({ ...fields, zone: region }, true)?.zone;
  if (!zone) return undefined;
  const instant = moment.wall - moment.zone(moment.wall);
  const offset = zone(instant + zone(instant));
  const wall = instant + offset;
  return { ...moment, wall, zone: (at) => (at === wall ? offset : zone(at)) };
}

/** `unix`, `epoch`, or a pattern of Java's `DateTimeFormatter` with English names. */
export function formatParser(format: string, defaultZone?: string): DateTimeParser {
  if (/^(?:unix|epoch)$/i.test(format)) return countParser(/unix/i.test(format) ? 1000 : 1);
  const names: FieldName[] = [];
  const parts = (format.match(FORMAT_TOKEN) ?? []).map((token) => {
    if (!/^[a-zA-Z]/.test(token)) return punctuation(token, format);
    const field = fieldOf(token.charAt(0), token.length);
    if (!field) throw new Error(`"${token}" is not supported in the date format "${format}"`);
    names.push(field[0]);
    return `(${field[1]})`;
  });
  const regex = new RegExp(`^${parts.join('')}$`);
  return (text) => {
    const values = regex.exec(text)?.slice(1);
    if (!values) return undefined;
    const fields: Fields = { zone: defaultZone };
    for (const [at, name] of names.entries()) fields[name] = values[at] ?? fields[name];
    return resolveFields(fields, false);
  };
}

function countParser(milliseconds: number): DateTimeParser {
  return (text) =>
    /^[+-]?\d+$/.test(text)
      ? { wall: Number(text) * milliseconds, nanoseconds: 0, zone: () => 0 }
      : undefined;
}

function punctuation(token: string, format: string): string {
  if (token === '[') return '(?:';
  if (token === ']') return ')?';
  if (token === "'") throw new Error(`a quote is not closed in the date format "${format}"`);
  if (token === "''") return "'";
  return escapeRegex(token.startsWith("'") ? token.slice(1, -1).replaceAll("''", "'") : token);
}

function fieldOf(letter: string, count: number): [FieldName, regex: string] | undefined {
  const digits = count === 1 ? '\\d{1,9}' : `\\d{${count}}`;
  const named = (names: string[]): string =>
    names.map((name) => (count < 4 ? name.slice(0, 3) : name)).join('|');
  const offset = `[+-]${OFFSETS[count - 1] ?? LONG_OFFSET}`;
  switch (letter) {
    case 'y':
    case 'u':
      return [count === 2 ? 'shortYear' : 'year', count === 3 ? '\\d{3,9}' : digits];
    case 'M':
    case 'L':
      return ['month', count < 3 ? digits : named(MONTH_NAMES)];
    case 'd':
      return ['day', digits];
    case 'D':
      return ['dayOfYear', `\\d{${count},3}`];
    case 'E':
      return ['weekday', named(DAY_NAMES)];
    case 'H':
      return ['hour', digits];
    case 'h':
    case 'K':
      return ['halfDayHour', digits];
    case 'a':
      return ['halfDay', 'AM|PM'];
    case 'm':
      return ['minute', digits];
    case 's':
      return ['second', digits];
    case 'S':
      return ['fraction', `\\d{${count}}`];
    case 'X':
      return ['zone', `Z|${offset}`];
    case 'x':
      return ['zone', offset];
    case 'Z':
      return ['zone', count < 4 ? '[+-]\\d{4}' : ZONE_NAME];
    case 'O':
      return ['zone', 'GMT(?:[+-]\\d\\d?(?::\\d\\d){0,2})?'];
    case 'z':
    case 'V':
      return ['zone', ZONE_NAME];
    default:
      return undefined;
  }
}
