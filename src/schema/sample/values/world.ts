import { integerBetween, seededRandom } from '../../../base/random.ts';
import { type Field, holding } from './field.ts';

export const PEOPLE = [
  { first: 'Alice', last: 'Morgan' },
  { first: 'Ben', last: 'Okafor' },
  { first: 'Chloe', last: 'Tanaka' },
  { first: 'Daniel', last: 'Silva' },
  { first: 'Elena', last: 'Novak' },
  { first: 'Farid', last: 'Haddad' },
  { first: 'Grace', last: 'Lindqvist' },
];

export const TOWNS = [
  {
    city: 'Portland',
    state: 'OR',
    zip: '97205',
    zone: 'Los_Angeles',
    lat: 45.5152,
    lon: -122.6784,
  },
  { city: 'Austin', state: 'TX', zip: '78701', zone: 'Chicago', lat: 30.2672, lon: -97.7431 },
  { city: 'Boston', state: 'MA', zip: '02108', zone: 'New_York', lat: 42.3601, lon: -71.0589 },
  { city: 'Denver', state: 'CO', zip: '80202', zone: 'Denver', lat: 39.7392, lon: -104.9903 },
];

export const THEMES = ['Aurora', 'Harbor', 'Summit', 'Meadow', 'Atlas', 'Beacon', 'Cedar'];

export function username(field: Field): string {
  const { first, last } = field.shared(PEOPLE);
  return `${first}.${last}`.toLowerCase();
}

export function email(field: Field): string {
  return `${username(field)}@example.com`;
}

export function url(field: Field): string {
  const topic = field.name.replace(/_?(?:url|uri|href|link)s?$/, '').replaceAll('_', '-');
  const path = `${topic || 'items'}/${field.between(100, 999)}`;
  const isImage = /avatar|image|photo|picture|icon|logo|thumbnail/.test(topic);
  return `https://example.com/${path}${isImage ? '.png' : ''}`;
}

export function hex(field: Field, length: number): string {
  const random = seededRandom(`${field.seed}/${field.variant}`);
  return Array.from({ length }, () => integerBetween(random, 0, 15).toString(16)).join('');
}

export function uuid(field: Field): string {
  return hex(field, 30).replace(/^(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-');
}

const DAY = 86_400_000;
const FIRST_DAYS = [8, 23, 41, 66, 87, 104, 130].map((day) => Date.UTC(2025, 0, day, 9, 30));

/** Days after the object was created, so that its dates stand in a believable order. */
const DAYS_LATER: [RegExp, number][] = [
  [/birth|^dob$/, -12_000],
  [/expir|valid_(?:to|until)|not_after/, 3_650],
  [holding('created?|creation|since|from|first|issued|registered'), 0],
  [holding('start(?:s|ed)?|begin'), 1],
  [holding('updated?|modified|edited|changed|last'), 21],
  [holding('end(?:s|ed)?|due|until|to|closed|completed|finished|deleted|next'), 14],
];

export function moment(field: Field): Date {
  const days = DAYS_LATER.find(([name]) => name.test(field.name))?.[1] ?? 2;
  const round = Math.floor(field.variant / FIRST_DAYS.length);
  return new Date(field.shared(FIRST_DAYS) + (days + round) * DAY);
}

export function dateTime(field: Field): string {
  return moment(field).toISOString().replace('.000', '');
}

export function date(field: Field): string {
  return dateTime(field).slice(0, 10);
}
