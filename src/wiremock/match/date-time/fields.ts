import { DAY, daysInMonth, HOUR, MINUTE, type Moment, parseZone, wallOf } from './moment.ts';

const MONTHS =
  'January February March April May June July August September October November December';
export const MONTH_NAMES = MONTHS.split(' ');
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

/** The parts of a date and time, as they were written. */
export type Fields = Partial<Record<FieldName, string>>;
export type FieldName =
  | 'year'
  | 'shortYear'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekday'
  | 'hour'
  | 'halfDayHour'
  | 'halfDay'
  | 'minute'
  | 'second'
  | 'fraction'
  | 'zone';

/**
 * Undefined where the fields are no date. Java's own ISO formats are `strict`; its others take
 * 30 February for the month's last day, and 24:00 for the next midnight.
 */
export function resolveFields(fields: Fields, strict: boolean): Moment | undefined {
  const date = resolveDate(fields, strict);
  const time = resolveTime(fields, strict);
  const zone = fields.zone === undefined ? undefined : parseZone(fields.zone);
  if (Number.isNaN(date + (time ?? 0)) || (fields.zone !== undefined && !zone)) return undefined;
  const hasDay = (fields.day ?? fields.dayOfYear) !== undefined;
  if (time === undefined || !hasDay) return { wall: date, nanoseconds: 0 };
  const fraction = (fields.fraction ?? '').padEnd(9, '0');
  const wall = date + time + Number(fraction.slice(0, 3));
  return { wall, nanoseconds: Number(fraction.slice(3)), zone };
}

/** Not a number where there is no such date. */
function resolveDate(fields: Fields, strict: boolean): number {
  const year = fields.shortYear ? 2000 + Number(fields.shortYear) : Number(fields.year);
  if (fields.dayOfYear) {
    const date = wallOf(year, 0, Number(fields.dayOfYear));
    return new Date(date).getUTCFullYear() === year ? date : Number.NaN;
  }
  const { month: written = '1', weekday } = fields;
  const month = /^\d/.test(written) ? Number(written) - 1 : indexOfName(MONTH_NAMES, written);
  const day = fields.month === undefined ? 1 : Number(fields.day ?? 1);
  const lastDay = daysInMonth(year, month);
  if (month < 0 || month > 11 || day < 1 || day > (strict ? lastDay : 31)) return Number.NaN;
  const date = wallOf(year, month, Math.min(day, lastDay));
  const isOtherDay = weekday && indexOfName(DAY_NAMES, weekday) !== new Date(date).getUTCDay();
  return isOtherDay ? Number.NaN : date;
}

/** Undefined where no time is given, and not a number where there is no such time. */
function resolveTime(fields: Fields, strict: boolean): number | undefined {
  const hour = resolveHour(fields);
  if (hour === undefined) return undefined;
  const [minute, second] = [Number(fields.minute ?? 0), Number(fields.second ?? 0)];
  const time = hour * HOUR + minute * MINUTE + second * 1000;
  const isInDay = time < DAY || (time === DAY && !strict && !Number(fields.fraction ?? 0));
  return isInDay && minute < 60 && second < 60 ? time : Number.NaN;
}

function resolveHour({ hour, halfDayHour, halfDay }: Fields): number | undefined {
  if (hour !== undefined) return Number(hour);
  if (Number(halfDayHour) > 12) return Number.NaN;
  if (halfDayHour === undefined || halfDay === undefined) return undefined;
  return (Number(halfDayHour) % 12) + (halfDay === 'PM' ? 12 : 0);
}

function indexOfName(names: string[], written: string): number {
  return names.findIndex((name) => name.toLowerCase().startsWith(written.toLowerCase()));
}
