import { checkPatternLength } from './template/budget.ts';
import { DAY, offsetAt, offsetText, zoneName } from './template/time-zone.ts';

export const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** A run of one pattern letter, or literal text. */
export type DateToken = { letter: string; count: number } | string;

export function readDatePattern(pattern: string): DateToken[] {
  checkPatternLength(pattern);
  return [...pattern.matchAll(/([A-Za-z])\1*|'((?:[^']|'')*)'|./gs)].map(
    ([text, letter, quoted]) => {
      if (letter) return { letter, count: text.length };
      if (text === "'") throw new Error(`the date pattern "${pattern}" has an open quote`);
      return quoted === undefined ? text : quoted.replaceAll("''", "'") || "'";
    },
  );
}

/** Throws for a pattern that `SimpleDateFormat` would refuse. */
export function checkDatePattern(pattern: string): void {
  formatJavaDate(0, pattern, 'UTC');
}

/** As Java's `SimpleDateFormat` in US English. */
export function formatJavaDate(time: number, pattern: string, zone: string): string {
  const offset = offsetAt(time, zone);
  const local = new Date(time + offset);
  if (Number.isNaN(local.getTime())) throw new Error('the date is out of range');
  const print = (token: DateToken): string => {
    if (typeof token === 'string') return token;
    const { letter, count } = token;
    if (letter === 'z') return zoneName(time, zone, count >= 4);
    if (letter === 'Z') return offsetText(offset).replace(':', '');
    if (letter === 'X' && count <= 3) return isoOffset(offset, count);
    const text = wordOf(local, letter, count) ?? numberOf(local, letter);
    if (text === undefined)
      throw new Error(`"${letter.repeat(count)}" is no field of a date pattern`);
    if (typeof text === 'string') return text;
    const isShortYear = count === 2 && /y/i.test(letter);
    return String(isShortYear ? text % 100 : text).padStart(count, '0');
  };
  return readDatePattern(pattern).map(print).join('');
}

function isoOffset(offset: number, count: number): string {
  if (offset === 0) return 'Z';
  const text = offsetText(offset);
  if (count === 1) return text.slice(0, 3);
  return count === 2 ? text.replace(':', '') : text;
}

function wordOf(local: Date, letter: string, count: number): string | undefined {
  const length = count >= 4 ? undefined : 3;
  if (letter === 'G') return 'AD';
  if (letter === 'a') return local.getUTCHours() < 12 ? 'AM' : 'PM';
  if (letter === 'E') return WEEKDAYS[local.getUTCDay()]?.slice(0, length);
  const isMonthName = /[ML]/.test(letter) && count >= 3;
  return isMonthName ? MONTHS[local.getUTCMonth()]?.slice(0, length) : undefined;
}

function dayOfYear(date: Date): number {
  return Math.round((date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY) + 1;
}

function numberOf(local: Date, letter: string): number | undefined {
  const [day, weekday, hour] = [local.getUTCDate(), local.getUTCDay(), local.getUTCHours()];
  // A US week starts on Sunday, and belongs to the year of its Saturday.
  const saturday = new Date(local.getTime() + (6 - weekday) * DAY);
  const fields: Record<string, number> = {
    y: local.getUTCFullYear(),
    Y: saturday.getUTCFullYear(),
    M: local.getUTCMonth() + 1,
    L: local.getUTCMonth() + 1,
    w: Math.ceil(dayOfYear(saturday) / 7),
    W: Math.ceil((day + 6 - weekday) / 7),
    D: dayOfYear(local),
    d: day,
    F: Math.ceil(day / 7),
    u: weekday || 7,
    H: hour,
    k: hour || 24,
    K: hour % 12,
    h: hour % 12 || 12,
    m: local.getUTCMinutes(),
    s: local.getUTCSeconds(),
    S: local.getUTCMilliseconds(),
  };
  return fields[letter];
}

const REGIONS: [RegExp, string][] = [
  [/^E[SD]T$/, 'America/New_York'],
  [/^C[SD]T$/, 'America/Chicago'],
  [/^M[SD]T$/, 'America/Denver'],
  [/^P[SD]T$/, 'America/Los_Angeles'],
  [/^CES?T$/, 'Europe/Paris'],
  [/^BST$/, 'Europe/London'],
];

/** Java reads an abbreviation as its region, whatever the season. Other names stay. */
export function zoneRegion(name: string): string {
  return REGIONS.find(([names]) => names.test(name))?.[1] ?? name;
}
