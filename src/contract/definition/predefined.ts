import type { Json } from '../../base/json.ts';
import { integerBetween, pick, type Random } from '../../base/random.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { Matcher } from '../model.ts';

interface Predefined {
  /** Means the same in Java and JavaScript, and has no `|` outside a group. */
  pattern: string;
  generate(random: Random): Json;
}

const HEX = '[0-9a-fA-F]';
const OCTET = '(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]{1,2})';
const IPV4 = `${OCTET}(?:\\.${OCTET}){3}`;
const DATE = '[0-9]{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12][0-9]|3[01])';
const HOUR_AND_MINUTE = '(?:[01][0-9]|2[0-3]):[0-5][0-9]';
const TIME = `${HOUR_AND_MINUTE}:[0-5][0-9]`;
const PORT = '(?::[0-9]{1,5})?';
const LETTER = 'a-z\\u00a1-\\uffff';
const DOMAIN = `(?:[${LETTER}0-9][${LETTER}0-9-]*\\.)+[${LETTER}]{2,}`;
const AFTER_SCHEME = `(?:[^\\s/@]+@)?(?:${IPV4}|localhost|${DOMAIN})${PORT}(?:[/?#]\\S*)?`;
const WORDS = ['amber', 'birch', 'cedar', 'delta', 'ember', 'fjord', 'grove', 'harbor'];

const word = (random: Random): string => pick(random, WORDS);
const whole = (random: Random): number => integerBetween(random, 1, 99);
const padded = (random: Random, min: number, max: number): string =>
  String(integerBetween(random, min, max)).padStart(2, '0');
const hex = (random: Random, length: number): string =>
  Array.from({ length }, () => integerBetween(random, 0, 15).toString(16)).join('');
const date = (random: Random): string => `2024-${padded(random, 1, 12)}-${padded(random, 1, 28)}`;
const time = (random: Random): string => `${padded(random, 0, 23)}:${padded(random, 0, 59)}:00`;
const address = (random: Random): string => `https://example.com/${word(random)}`;

function uuid(random: Random): string {
  const versioned = `4${hex(random, 3)}-a${hex(random, 3)}`;
  return `${hex(random, 8)}-${hex(random, 4)}-${versioned}-${hex(random, 12)}`;
}

export const PREDEFINED = {
  only_alpha_unicode: { pattern: '\\p{L}*', generate: word },
  alpha_numeric: { pattern: '[a-zA-Z0-9]+', generate: (random) => word(random) + whole(random) },
  number: { pattern: '-?(?:[0-9]+(?:\\.[0-9]+)?|\\.[0-9]+)', generate: whole },
  integer: { pattern: '-?[0-9]+', generate: whole },
  positive_int: { pattern: '[1-9][0-9]*', generate: whole },
  any_double: { pattern: '-?[0-9]*\\.[0-9]+', generate: (random) => whole(random) + 0.5 },
  hex: { pattern: `${HEX}+`, generate: (random) => hex(random, 8) },
  any_boolean: { pattern: '(?:true|false)', generate: (random) => random() < 0.5 },
  ip_address: { pattern: IPV4, generate: (random) => `192.0.2.${whole(random)}` },
  hostname: {
    pattern: `(?:https?|ftp)://[^\\s:/]+${PORT}`,
    generate: (random) => `https://${word(random)}.example.com`,
  },
  email: {
    pattern: '[a-zA-Z0-9._%+-]+@[a-zA-Z0-9.-]+\\.[a-zA-Z]{2,6}',
    generate: (random) => `${word(random)}@example.com`,
  },
  url: { pattern: `(?:[a-zA-Z][a-zA-Z0-9+.-]*://)?${AFTER_SCHEME}`, generate: address },
  https_url: { pattern: `https://${AFTER_SCHEME}`, generate: address },
  uuid: { pattern: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`, generate: uuid },
  iso_date: { pattern: DATE, generate: date },
  iso_time: { pattern: TIME, generate: time },
  iso_date_time: {
    pattern: `${DATE}T${TIME}`,
    generate: (random) => `${date(random)}T${time(random)}`,
  },
  iso_8601_with_offset: {
    pattern: `${DATE}T${TIME}(?:\\.[0-9]+)?(?:Z|[+-]${HOUR_AND_MINUTE})`,
    generate: (random) => `${date(random)}T${time(random)}Z`,
  },
  non_empty: { pattern: '[\\s\\S]+', generate: word },
  non_blank: { pattern: '\\s*\\S[\\s\\S]*', generate: word },
} satisfies Record<string, Predefined>;

export type PredefinedName = keyof typeof PREDEFINED;

export const PREDEFINED_NAMES = Object.keys(PREDEFINED) as PredefinedName[];

export const ANY_TEXT: Matcher = { type: 'regex', pattern: '[\\s\\S]*' };

export function prefixMatcher(text: string): Matcher {
  return { type: 'regex', pattern: `${escapeRegex(text)}.*` };
}

export function predefinedMatcher(name: PredefinedName): Matcher {
  return { type: 'regex', pattern: PREDEFINED[name].pattern, predefined: name };
}
