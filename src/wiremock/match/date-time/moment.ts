import { zoneRegion } from '../../java-date-format.ts';

/** The milliseconds by which a zone's clock is ahead of UTC when it shows `wall`. */
export type Zone = (wall: number) => number;

/** A reading of a clock. Without a zone it is a local date and time. */
export interface Moment {
  /** Milliseconds since 1970, as if the clock stood in UTC. */
  wall: number;
  /** What is finer than a millisecond. */
  nanoseconds: number;
  zone?: Zone;
}

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const systemZone: Zone = zoneFrom((instant) => -new Date(instant).getTimezoneOffset() * MINUTE);

/** An offset such as `+01:00` or `GMT+1`, or a name such as `Europe/Paris`. */
export function parseZone(text: string): Zone | undefined {
  const offset = parseOffset(text);
  if (offset !== undefined) return Math.abs(offset) <= 18 * HOUR ? () => offset : undefined;
  const timeZone = zoneRegion(text);
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    return zoneFrom((instant) => parseOffset(format.formatToParts(instant).at(-1)?.value) ?? 0);
  } catch {
    return undefined;
  }
}

function parseOffset(text = ''): number | undefined {
  if (/^(?:Z|GMT|UTC?)$/i.test(text)) return 0;
  const found = /^(?:GMT|UTC?)?([+-])(\d\d?)(?::?([0-5]\d))?(?::?([0-5]\d))?$/.exec(text);
  if (!found) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = found;
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000;
  return sign === '-' ? -size : size;
}

/** Where the clocks change, a time that comes twice or never has the earlier offset, as in Java. */
function zoneFrom(offsetAt: (instant: number) => number): Zone {
  return (wall) => {
    const [earlier, later] = [offsetAt(wall - DAY), offsetAt(wall + DAY)];
    const isLater = offsetAt(wall - earlier) !== earlier && offsetAt(wall - later) === later;
    return isLater ? later : earlier;
  };
}

export function currentMoment(): Moment {
  const now = new Date();
  const offset = -now.getTimezoneOffset() * MINUTE;
  const wall = now.getTime() + offset;
  return { wall, nanoseconds: 0, zone: (at) => (at === wall ? offset : systemZone(at)) };
}

/** Midnight. Months count from 0, and both months and days may overflow. */
export function wallOf(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day);
}

export function daysInMonth(year: number, month: number): number {
  return new Date(wallOf(year, month + 1, 0)).getUTCDate();
}

/** A local time counts as one in the machine's zone. */
export function inUtc({ wall, nanoseconds, zone = systemZone }: Moment): Moment {
  return { wall: wall - zone(wall), nanoseconds, zone: () => 0 };
}

/** Below zero where the left clock shows an earlier time. */
export function compareClocks(left: Moment, right: Moment): number {
  return left.wall - right.wall || left.nanoseconds - right.nanoseconds;
}
