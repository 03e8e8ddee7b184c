import { member } from '../../../base/json.ts';
import { DAY, daysInMonth, HOUR, inUtc, MINUTE, type Moment, wallOf } from './moment.ts';

export type Adjustment = (moment: Moment) => Moment;

const TRUNCATIONS: Record<string, (clock: Date) => number> = {
  'first second of minute': (clock) => clock.setUTCSeconds(0, 0),
  'first minute of hour': (clock) => clock.setUTCMinutes(0, 0, 0),
  'first hour of day': (clock) => clock.setUTCHours(0, 0, 0, 0),
  'first day of month': (clock) => wallOf(clock.getUTCFullYear(), clock.getUTCMonth(), 1),
  'first day of next month': (clock) => wallOf(clock.getUTCFullYear(), clock.getUTCMonth() + 1, 1),
  'last day of month': (clock) => wallOf(clock.getUTCFullYear(), clock.getUTCMonth() + 1, 0),
  'first day of year': (clock) => wallOf(clock.getUTCFullYear(), 0, 1),
  'first day of next year': (clock) => wallOf(clock.getUTCFullYear() + 1, 0, 1),
  'last day of year': (clock) => wallOf(clock.getUTCFullYear(), 11, 31),
};

/** Hours and less are time that passes; days and more move the calendar. */
const SHIFTS: Record<string, (moment: Moment, amount: number) => Moment> = {
  seconds: (moment, amount) => addToClock(inUtc(moment), amount * 1000),
  minutes: (moment, amount) => addToClock(inUtc(moment), amount * MINUTE),
  hours: (moment, amount) => addToClock(inUtc(moment), amount * HOUR),
  days: (moment, amount) => addToClock(moment, amount * DAY),
  months: addMonths,
  years: (moment, amount) => addMonths(moment, amount * 12),
};

export function truncation(name: string | undefined): Adjustment {
  if (name == null) return (moment) => moment;
  const truncate = member(TRUNCATIONS, String(name).toLowerCase().replaceAll('_', ' '));
  if (!truncate) {
    throw new Error(`"${name}" is none of the truncations ${Object.keys(TRUNCATIONS).join(', ')}`);
  }
  return ({ wall, zone }) => ({ wall: truncate(new Date(wall)), nanoseconds: 0, zone });
}

export function shift(amount: number, unit: string): Adjustment {
  const add = member(SHIFTS, String(unit).toLowerCase());
  if (!add) throw new Error(`"${unit}" is none of the units ${Object.keys(SHIFTS).join(', ')}`);
  if (!Number.isInteger(amount)) throw new Error('"expectedOffset" must be an integer');
  return (moment) => {
    const { wall, nanoseconds, zone } = add(moment, amount);
    // Back on the moment's own clock, where a truncation may follow.
    const offset = zone === moment.zone ? 0 : (moment.zone?.(wall + moment.zone(wall)) ?? 0);
    return { wall: wall + offset, nanoseconds, zone: moment.zone };
  };
}

function addToClock(moment: Moment, milliseconds: number): Moment {
  return { ...moment, wall: moment.wall + milliseconds };
}

/** A day that the new month lacks becomes its last. */
function addMonths(moment: Moment, amount: number): Moment {
  const clock = new Date(moment.wall);
  const [year, month] = [clock.getUTCFullYear(), clock.getUTCMonth() + amount];
  const day = Math.min(clock.getUTCDate(), daysInMonth(year, month));
  return { ...moment, wall: clock.setUTCFullYear(year, month, day) };
}
