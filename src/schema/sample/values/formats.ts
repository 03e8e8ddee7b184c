import type { Field } from './field.ts';
import { date, dateTime, email, hex, moment, url, uuid } from './world.ts';

/** The usual spelling first, then shorter and longer ones for schemas that limit the length. */
type Spellings = (field: Field, minLength: number) => string[];

const urls: Spellings = (field, minLength) => [
  url(field).padEnd(minLength, '0'),
  `https://example.com/${field.variant || ''}`,
  `urn:x:${field.variant}`,
];

const emails: Spellings = (field, minLength) => [
  email(field).padStart(minLength, 'a'),
  `${field.variant.toString(36)}@example.com`,
  'a@b.test',
];

const hosts: Spellings = (field) => [`host${field.between(1, 99)}.example.com`, 'a.test'];

const dateTimes: Spellings = (field) => [
  dateTime(field),
  moment(field).toISOString(),
  dateTime(field).replace('Z', '+00:00'),
  moment(field).toISOString().replace('Z', '+00:00'),
];

const times: Spellings = (field) => [`${field.between(10, 18)}:30:00Z`, '09:30:00+00:00'];
const digits: Spellings = (field, minLength) => [`${field.between(1, 999)}`.padEnd(minLength, '0')];
const decimals: Spellings = (field) => [`${field.between(10, 99)}.50`, '1.5'];

const base64: Spellings = (field, minLength) => [
  Buffer.from(`Sample data ${field.variant + 1}`.padEnd(minLength * 0.75, '.')).toString('base64'),
  Buffer.alloc(Math.max(Math.ceil(minLength * 0.75), 3), 'abc').toString('base64'),
];

const FORMATS = new Map<string, Spellings>(
  Object.entries<Spellings>({
    'date-time': dateTimes,
    datetime: dateTimes,
    'iso-date-time': dateTimes,
    'google-datetime': dateTimes,
    'date-time-rfc1123': (field) => [moment(field).toUTCString()],
    'http-date': (field) => [moment(field).toUTCString()],
    date: (field) => [date(field)],
    time: times,
    'iso-time': times,
    duration: (field) => [`PT${field.between(5, 55)}M`],
    'google-duration': (field) => [`${field.between(5, 55)}s`],
    email: emails,
    'idn-email': emails,
    hostname: hosts,
    'idn-hostname': hosts,
    ipv4: (field) => [`192.0.2.${field.between(1, 254)}`],
    ipv6: (field) => [`2001:db8::${field.between(1, 999)}`],
    uri: urls,
    url: urls,
    iri: urls,
    'uri-reference': urls,
    'iri-reference': urls,
    'uri-template': urls,
    uuid: (field) => [uuid(field)],
    guid: (field) => [uuid(field)],
    'json-pointer': (field) => [`/items/${field.variant}`],
    'json-pointer-uri-fragment': (field) => [`#/items/${field.variant}`],
    'relative-json-pointer': (field) => [`0/items/${field.variant}`],
    regex: (field) => [`^[a-z]{${field.variant + 1},}$`],
    byte: base64,
    base64,
    sha1: (field) => [hex(field, 40)],
    sha256: (field) => [hex(field, 64)],
    int32: digits,
    int64: digits,
    uint32: digits,
    uint64: digits,
    decimal: decimals,
    double: decimals,
    float: decimals,
  }),
);

/** Strings of the field's format, or undefined where it has none that says how they look. */
export function formatValues(field: Field, minLength: number): string[] | undefined {
  const spell = FORMATS.get(field.format ?? '');
  if (spell === undefined) return undefined;
  const next = { ...field, variant: field.variant + 1 };
  return [...spell(field, minLength), ...spell(next, minLength)];
}
