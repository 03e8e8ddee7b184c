import { expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.ts';
import {
  PREDEFINED,
  PREDEFINED_NAMES,
  predefinedMatcher,
} from '../../src/contract/definition/predefined.ts';
import { acceptsValue } from '../../src/contract/match/value.ts';

const CASES = {
  only_alpha_unicode: [
    ['Żółć', ''],
    ['a1', 'a b'],
  ],
  alpha_numeric: [['aZ9'], ['', 'é']],
  number: [
    [-1, 1.5, '.5'],
    ['1e3', '1.', ''],
  ],
  integer: [[-7, 0], [1.5]],
  positive_int: [[10], [0, '01', -1]],
  any_double: [[-1.5, '.5'], [1]],
  hex: [['aF09'], ['g', '']],
  any_boolean: [
    [true, 'false'],
    ['True', 1],
  ],
  ip_address: [['10.0.255.1'], ['256.0.0.1', '1.2.3']],
  hostname: [
    ['https://example.com:8443', 'ftp://a'],
    ['example.com', 'http://example.com/a'],
  ],
  email: [['a.b+c@example.org'], ['a@example', 'a b@example.org']],
  url: [
    ['example.com', 'http://u:p@localhost:80/a?b#c', 'ftp://10.0.0.1'],
    ['word', 'http://', 'http://example.com/a b'],
  ],
  https_url: [['https://example.com/a'], ['http://example.com', 'example.com']],
  uuid: [['0A1B2C3D-0000-4000-8000-00000000abcd'], ['0a1b2c3d']],
  iso_date: [['2024-12-31'], ['2024-13-01', '2024-01-00']],
  iso_time: [['23:59:59'], ['24:00:00', '12:00']],
  iso_date_time: [['2024-01-31T00:00:00'], ['2024-01-31T00:00:00Z']],
  iso_8601_with_offset: [
    ['2024-01-31T00:00:00.123456Z', '2024-01-31T00:00:00-05:30'],
    ['2024-01-31T00:00:00'],
  ],
  non_empty: [[' ', 'a\nb'], ['']],
  non_blank: [[' a\nb '], [' \n', '']],
};

it.each(PREDEFINED_NAMES)('%s', (name) => {
  const [accepted, refused] = CASES[name];
  const generated = Array.from({ length: 50 }, (_, at) =>
    PREDEFINED[name].generate(seededRandom(`${at}`)),
  );
  const accepts = (value) => acceptsValue(predefinedMatcher(name), value);
  expect([...accepted, ...generated].filter((value) => !accepts(value))).toEqual([]);
  expect(refused.filter(accepts)).toEqual([]);
});
