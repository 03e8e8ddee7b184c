import { boundedCache } from '../../base/bounded-cache.ts';

const MINUTE = 60_000;
export const DAY = 24 * 60 * MINUTE;

const FIXED = /^(?:Z|(?:UTC|GMT|UT)?(?:([+-])(\d\d?)(?::?(\d\d))?(?::\d\d)?)?)$/;
/** Each knows the abbreviations of its own region only. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-CA', 'en-ZA', 'en-SG', 'ja-JP'];

const formatterOf = boundedCache((key) => {
  const [locale, timeZoneName, timeZone] = key.split(' ');
  return new Intl.DateTimeFormat(locale, { timeZone, timeZoneName } as Intl.DateTimeFormatOptions);
});

function nameIn(locale: string, style: string, zone: string, time: number): string {
  const parts = formatterOf(`${locale} ${style} ${zone}`).formatToParts(time);
  return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
}

/** In milliseconds east of UTC. Throws for an unknown zone. */
export function offsetAt(time: number, zone: string): number {
  const [, sign, hours = 0, minutes = 0] =
    FIXED.exec(zone) ?? FIXED.exec(nameIn('en-US', 'longOffset', zone, time)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

/** When a zone's clocks show `local`: the earlier time if twice, and after the gap if never. */
export function instantOf(local: number, zone: string): number {
  const [before, after] = [offsetAt(local - DAY, zone), offsetAt(local + DAY, zone)];
  const fits = (offset: number): boolean => offsetAt(local - offset, zone) === offset;
  return local - (fits(before) || !fits(after) ? before : after);
}

export function offsetText(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

export function zoneName(time: number, zone: string, isLong: boolean): string {
  const offset = offsetAt(time, zone);
  const byOffset = `GMT${offsetText(offset)}`;
  if (zone === 'GMT') return isLong ? 'Greenwich Mean Time' : zone;
  if (FIXED.test(zone) && offset !== 0) return byOffset;
  if (FIXED.test(zone)) return isLong ? 'Coordinated Universal Time' : 'UTC';
  if (isLong) return nameIn('en-US', 'long', zone, time);
  for (const locale of NAMING_LOCALES) {
    const name = nameIn(locale, 'short', zone, time);
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return byOffset;
}
