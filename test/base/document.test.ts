import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDocuments } from '../../src/base/document.ts';
import { ExactNumber, jsonEqual } from '../../src/base/json.ts';
import { parseJson, stringifyJson } from '../../src/base/json-text.ts';
import { decodeText } from '../../src/base/text-file.ts';
import { stringifyYaml } from '../../src/base/yaml.ts';

const read = (text) => parseDocuments(text, 'a.yaml')[0];

describe('numbers', () => {
  it.each(['2.0', '1.50', '9007199254740993', '1E5', '-0', '0.0000001', '0.12345678901234567891'])(
    'keeps %s as written',
    (text) => {
      expect(stringifyJson(parseJson(`{"a": [${text}], "b": "${text}"}`))).toBe(
        `{"a":[${text}],"b":"${text}"}`,
      );
      expect(stringifyJson(read(`a: ${text}`).value)).toBe(`{"a":${text}}`);
      expect(stringifyYaml({ a: new ExactNumber(text) })).toBe(`a: ${text}\n`);
    },
  );

  it('compares by value', () => {
    expect(jsonEqual(parseJson('[1.2000, 2.0, 1e2]'), [1.2, 2, 100])).toBe(true);
    expect(jsonEqual(parseJson('9007199254740993'), 9007199254740992)).toBe(false);
  });

  it('round-trips any JSON value through both formats', () => {
    const roundTrip = fc.property(fc.jsonValue(), (value) => {
      const json = JSON.stringify({ value });
      expect(stringifyJson(parseJson(json))).toBe(json);
      expect(jsonEqual(read(stringifyYaml(parseJson(json))).value, parseJson(json))).toBe(true);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 300 });
  });
});

describe('YAML', () => {
  it('has JSON types only', () => {
    const { value } = read('200: 2024-01-31\nanswer: YES\nzip: 01234\n__proto__: 1');
    expect(stringifyJson(value)).toBe(
      '{"200":"2024-01-31","answer":"YES","zip":"01234","__proto__":1}',
    );
  });

  it('locates values, keys and merged members', () => {
    const document = read('base: &base\n  id: "x"\nitem:\n  <<: *base\n  tags: [a, b]\n');
    expect(document.value.item).toEqual({ id: 'x', tags: ['a', 'b'] });
    expect(document.locate(['item', 'tags', 1])).toEqual({ file: 'a.yaml', line: 5, column: 13 });
    expect(document.locate(['item', 'tags'], 'key')).toMatchObject({ line: 5, column: 3 });
    expect(document.locate(['item', 'id'])).toMatchObject({ line: 2, column: 7 });
    expect(document.locate(['item', 'missing'])).toMatchObject({ line: 3, column: 1 });
  });

  it('names the line of a syntax error', () => {
    expect(() => read('a: 1\nb: [\nc: }')).toThrow(/^a\.yaml:3:\d+: Not valid YAML/);
  });

  const levels = Array.from(
    { length: 12 },
    (_, n) => `l${n + 1}: &l${n + 1} [${`*l${n},`.repeat(9)}]`,
  );
  it.each([
    ['an alias bomb', `l0: &l0 x\n${levels.join('\n')}`],
    ['an alias loop', 'a: &a [*a]'],
    ['deep YAML', `a: ${'['.repeat(5000)}${']'.repeat(5000)}`],
    ['deep JSON', `${'['.repeat(5000)}${']'.repeat(5000)}`],
  ])('refuses %s', (_name, text) => {
    expect(() => read(text)).toThrow(/past a limit/);
  });
});

describe('JSON', () => {
  it.each([
    ['{\n  "a": NaN\n}', '2:8: Not valid JSON: unexpected "NaN"'],
    ['{\n  // note\n  "a": 1\n}', '2:3: Not valid JSON: JSON has no comments'],
    ['{\n  "a": [1,]\n}', '2:10: Not valid JSON: a comma stands before a closing bracket'],
    ['{\n  "a": 1\n  "b": 2\n}', '3:3: Not valid JSON'],
    ['{\n  "a": 1', '2:9: Not valid JSON'],
  ])('refuses %j at its place', (text, message) => {
    expect(() => parseDocuments(text, 'a.json')).toThrow(message);
  });

  it('may be pasted into YAML with its closing bracket under the key', () => {
    expect(read('a:\n  b: {\n    "c": 1\n  }\n').value).toEqual({ a: { b: { c: 1 } } });
  });
});

describe('encodings', () => {
  const text = 'name: Zoë\r\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads %s', (_name, bytes) => {
    expect(decodeText(bytes, 'a.yaml')).toBe('name: Zoë\n');
  });

  it('names the line that is in a legacy code page', () => {
    expect(() => decodeText(Buffer.from(`a: 1\n${text}`, 'latin1'), 'a.yaml')).toThrow(
      /a\.yaml:2: The file is not valid UTF-8/,
    );
  });
});
