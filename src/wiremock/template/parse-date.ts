import {
  type DateToken,
  MONTHS,
  readDatePattern,
  WEEKDAYS,
  zoneRegion,
} from '../java-date-format.ts';
import { instantOf } from './time-zone.ts';

export interface ParsedDate {
  time: number;
  zone: string | undefined;
}

const ISO = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d)(:\d\d)?(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d)(?:\[(.+)\])?$/;
const HTTP_PATTERNS = [
  '[EEE, ]d MMM yyyy HH:mm[:ss] z',
  'EEEE, dd-MMM-yy HH:mm:ss z',
  'EEE MMM [ ]d HH:mm:ss yyyy',
];
const ZONE = String.raw`[+-]\d\d:?\d\d|[A-Za-z][\w/]*(?:[+-]\d\d:\d\d)?`;

/** Reads ISO 8601 with a zone, and the three date forms of HTTP. */
export function parseAnyDate(text: string): ParsedDate | undefined {
  const [, date, minutes, seconds = ':00', fraction = '0', offset, region] = ISO.exec(text) ?? [];
  if (date === undefined) {
    const parsed = HTTP_PATTERNS.map((pattern) => parseJavaDate(text, pattern)).find(Boolean);
    return parsed && { time: parsed.time, zone: parsed.zone ?? 'GMT' };
  }
  const time = Date.parse(`${date}T${minutes}${seconds}.${fraction}${offset}`);
  return Number.isNaN(time) ? undefined : { time, zone: region ?? offset };
}

function offsetSource(letter: string, count: number): string {
  if (letter === 'Z') return count === 5 ? offsetSource('X', 3) : offsetSource('x', 2);
  const zero = letter === 'X' ? 'Z|' : '';
  if (count === 1) return `(${zero}[+-]\\d\\d(?:\\d\\d)?)`;
  return `(${zero}[+-]\\d\\d${count % 2 === 1 ? ':' : ''}\\d\\d)`;
}

function fieldSource(token: DateToken): string {
  if (token === '[') return '(?:';
  if (token === ']') return ')?';
  if (typeof token === 'string') return token.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const { letter, count } = token;
  const words = (all: string[]): string =>
    `(${all.map((word) => (count >= 4 ? word : word.slice(0, 3))).join('|')})`;
  if (letter === 'E') return words(WEEKDAYS);
  if (/[ML]/.test(letter) && count >= 3) return words(MONTHS);
  if (letter === 'a') return '(AM|PM)';
  if (/[zV]/.test(letter)) return `(${ZONE})`;
  if (/[XxZ]/.test(letter)) return offsetSource(letter, count);
  if (!/[yuMLdDHkKhmsS]/.test(letter)) {
    throw new Error(`"${letter}" is not supported in a pattern for parsing dates`);
  }
  return count === 1 && letter !== 'S' ? '(\\d{1,4})' : `(\\d{${count}})`;
}

/** Throws for a pattern with a field that we cannot read. */
export function dateRegex(pattern: string): RegExp {
  return new RegExp(`^${readDatePattern(pattern).map(fieldSource).join('')}$`);
}

/** As Java's `DateTimeFormatter` in US English. Without a zone, the time is UTC. */
export function parseJavaDate(text: string, pattern: string): ParsedDate | undefined {
  const match = dateRegex(pattern).exec(text);
  if (!match) return undefined;
  const letters = readDatePattern(pattern).filter((token) => typeof token !== 'string');
  const fields = new Map(letters.map(({ letter }, at) => [letter, match[at + 1]]));
  const field = (names: string): string | undefined =>
    [...names].map((name) => fields.get(name)).find(Boolean);
  const number = (names: string, fallback = 0): number => Number(field(names) ?? fallback);

  if (field('yu') === undefined) throw new Error('the date has no year');
  const year = number('yu') + (field('yu')?.length === 2 ? 2000 : 0);
  const monthText = field('ML') ?? '1';
  const month = Number(monthText) || MONTHS.findIndex((name) => name.startsWith(monthText)) + 1;
  const [day, minute, second] = [number('d', 1), number('m'), number('s')];
  const halfDayHour = (number('hK') % 12) + (field('a') === 'PM' ? 12 : 0);
  const hour = field('Hk') ? number('H') + (number('k') % 24) : halfDayHour;
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  if (hour > 24 || minute > 59 || second > 59) return undefined;

  const local = new Date(0);
  local.setUTCFullYear(year, month, 0);
  // Java moves 30 February back to the end of the month.
  local.setUTCDate(Math.min(day, local.getUTCDate()));
  if (field('D')) local.setUTCMonth(0, number('D'));
  if (!WEEKDAYS[local.getUTCDay()]?.startsWith(field('E') ?? '')) return undefined;
  // An hour of the half day says nothing without AM or PM.
  if (field('Hka')) {
    local.setUTCHours(hour, minute, second, Number((field('S') ?? '').padEnd(3, '0').slice(0, 3)));
  }
  const written = field('VzXxZ');
  const zone = written && zoneRegion(written);
  return { time: instantOf(local.getTime(), zone ?? 'UTC'), zone };
}
