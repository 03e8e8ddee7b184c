import { createRequire } from 'node:module';
import { type JsonNumber, numberFromText } from '../../base/json.ts';
import { compareNumbers, isInteger } from '../decimal.ts';

type StringTest = (text: string) => boolean;
type LibraryFormat = true | RegExp | StringTest | { type?: string; validate: StringTest };

/** How a value of each common format looks, for messages. */
export const FORMAT_EXAMPLES = new Map([
  ['date', '2024-01-31'],
  ['time', '09:30:00Z'],
  ['date-time', '2024-01-31T09:30:00Z'],
  ['duration', 'P1DT12H'],
  ['email', 'name@example.com'],
  ['uri', 'https://example.com/page'],
  ['url', 'https://example.com/page'],
  ['uuid', '3f2b8c1e-7a4d-4e9b-9c56-0d1e2f3a4b5c'],
  ['byte', 'aGVsbG8='],
]);

/** The least and the greatest value of `int8` to `uint64`. */
export const INTEGER_RANGES = new Map<string, [JsonNumber, JsonNumber]>(
  [8n, 16n, 32n, 64n].flatMap((bits): [string, [JsonNumber, JsonNumber]][] => {
    const half = 2n ** (bits - 1n);
    return [
      [`int${bits}`, [numberFromText(`${-half}`), numberFromText(`${half - 1n}`)]],
      [`uint${bits}`, [0, numberFromText(`${2n * half - 1n}`)]],
    ];
  }),
);

let stringTests: Map<string, StringTest> | undefined;

function loadStringTests(): Map<string, StringTest> {
  const library = createRequire(import.meta.url)('ajv-formats/dist/formats.js');
  const tests = new Map<string, StringTest>();
  for (const [name, format] of Object.entries<LibraryFormat>(library.fullFormats)) {
    if (format instanceof RegExp) tests.set(name, (text) => format.test(text));
    else if (typeof format === 'function') tests.set(name, format);
    else if (format !== true && format.type !== 'number') tests.set(name, format.validate);
  }
  // The library's `url` refuses local hosts and can backtrack for minutes.
  tests.set('url', library.fullFormats.uri);
  // Its `byte` passes any text that holds one good line, even an empty one.
  tests.set('byte', isBase64);
  return tests;
}

function isBase64(text: string): boolean {
  const joined = text.replace(/\r?\n/g, '');
  return joined.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(joined);
}

/** An unknown format accepts everything. */
export function fitsStringFormat(format: string, text: string): boolean {
  stringTests ??= loadStringTests();
  return stringTests.get(format)?.(text) ?? true;
}

export function fitsRange(value: JsonNumber, [least, most]: [JsonNumber, JsonNumber]): boolean {
  return isInteger(value) && compareNumbers(value, least) >= 0 && compareNumbers(value, most) <= 0;
}
