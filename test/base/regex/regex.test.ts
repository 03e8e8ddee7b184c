import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../src/base/random.ts';
import { safeLength } from '../../../src/base/regex/backtracking.ts';
import {
  compileJavaRegex,
  compileSchemaPattern,
  RegexTimeoutError,
} from '../../../src/base/regex/compile.ts';
import { ecmaToJava, escapeRegex, schemaPatternToJava } from '../../../src/base/regex/dialect.ts';
import { parseJava } from '../../../src/base/regex/parse-java.ts';
import { sampleRegex } from '../../../src/base/regex/sample.ts';

const SEEDED = { seed: 3, numRuns: 500 };
const noise = fc.string({
  unit: fc.constantFrom(...'ab1()[]{}|*+?^$\\.-&:<>=!,QEpi'),
  maxLength: 10,
});

describe('compiling', () => {
  it.each([
    ['(a', '")" is missing'],
    ['/{id}', 'a literal "{"'],
    ['\\p{Nope}', '"Nope" is unknown'],
    ['\\X', 'not supported'],
    ['(a)?\\1', 'may not match'],
    ['(^|a){2}', 'may be empty'],
    ['(|a)++', 'may be empty'],
    ['('.repeat(5000), 'nesting'],
  ])('says why a Java pattern is refused (%#)', (pattern, reason) => {
    expect(() => compileJavaRegex(pattern)).toThrow(SyntaxError);
    expect(() => compileJavaRegex(pattern)).toThrow(reason);
  });

  it.each([
    ['^\\p{L}$', 'é', '1', true],
    ['b', 'abc', 'ac', true],
    ['^[\\w-.]+\\_$', 'a-_', 'a', false],
    ['^\\p{L}\\_$', 'é_', 'p{L}_', false],
    ['\\A\\p{Alpha}+\\z', 'ab', 'Ap{Alpha}z', false],
    ['^[[:digit:]]+$', '12', 'd]', false],
    ['/^ab$/i', 'AB', '/ab/i', false],
    ['(?i)^ab$', 'AB', 'ABC', false],
  ])('reads the schema pattern %s', (pattern, good, bad, unicode) => {
    const regex = compileSchemaPattern(pattern);
    expect([regex.test(good), regex.test(bad), regex.unicode]).toEqual([true, false, unicode]);
  });

  it('throws nothing but a SyntaxError, whatever the pattern', () => {
    const property = fc.property(noise, fc.constantFrom('java', 'schema'), (pattern, dialect) => {
      try {
        sampleRegex(pattern, { dialect, random: seededRandom(pattern) });
      } catch (error) {
        expect(error).toBeInstanceOf(SyntaxError);
      }
    });
    fc.assert(property, SEEDED);
  });
});

describe('backtracking', () => {
  it('gives up on a text, and goes on working', () => {
    const regex = compileJavaRegex('(a+)+');
    expect(() => regex.test(`${'a'.repeat(60)}!`)).toThrow(RegexTimeoutError);
    expect(regex.test('a'.repeat(60))).toBe(true);
  });

  it.each([
    '^(a+)+$',
    '^(a|a)*$',
    '^(a*)*b',
    '^(\\w+\\s?)*$',
    '^(a|ab|b)*c',
    '^(a?){30}a{30}',
    '^(?=(a+)+b)',
  ])('guards %s on all but short texts', (pattern) =>
    expect(safeLength(parseJava(pattern))).toBeLessThan(30),
  );

  it.each([
    '^/projects/[^/]+/tasks/[^/]+$',
    '^-?\\d+(\\.\\d+)?$',
    '^[a-f\\d]{8}(-[a-f\\d]{4}){3}$',
  ])('runs %s unguarded on long texts', (pattern) =>
    expect(safeLength(parseJava(pattern))).toBeGreaterThan(100_000),
  );

  it('guards polynomial patterns from a middling length on', () => {
    expect(safeLength(parseJava('^.*a.*a.*b'))).toBe(64);
    expect(safeLength(parseJava('\\s+$'))).toBe(4096);
  });
});

describe('writing Java', () => {
  it('escapes any text for both dialects', () => {
    const property = fc.property(fc.oneof(noise, fc.string({ unit: 'binary' })), (text) => {
      expect(compileJavaRegex(escapeRegex(text)).test(text)).toBe(true);
      expect(new RegExp(`^${escapeRegex(text)}$`, 'u').test(text)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });

  it('keeps a plain pattern as it was written', () => {
    expect(ecmaToJava('[A-Z]{2}-\\d+(\\.\\w*)?')).toBe('[A-Z]{2}-\\d+(\\.\\w*)?');
    expect(schemaPatternToJava('^[a-z]+$')).toBe('[a-z]+');
  });

  it('refuses what Java cannot say', () => {
    expect(() => ecmaToJava('(?<=(ab)+)c')).toThrow(SyntaxError);
    expect(() => ecmaToJava('[\\w--a]', 'v')).toThrow(SyntaxError);
  });
});

describe('sampling', () => {
  const sample = (pattern, options = {}, seed = 'seed') =>
    sampleRegex(pattern, { dialect: 'schema', random: seededRandom(seed), ...options });

  it.each([
    ['^[A-Z]{2}\\d+$', 20, 20],
    ['^(ab)+c?$', 7, 7],
    ['^\\w+@\\w+\\.(com|info)$', 0, 7],
    ['^arn:', 20, 2048],
    ['\\.png$', 12, 12],
    ['^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[!@#]).{8,}$', 8, 12],
    ['^(?=.{30,40}$)[a-z]+$', 0, 100],
    ['^(?!aws:)(?=tag-)[\\p{L}-]+(?<!-)$', 1, 128],
    ['^(\\w{3})-\\1$', 0, 100],
    ['^\\p{Script=Han}+$', 2, 2],
    ['^([a-z]{1,5}\\.){2,}[a-z]*$', 3000, 3000],
    ['^a*$', 0, 0],
  ])('meets %s with a length from %i to %i', (pattern, minLength, maxLength) => {
    for (let seed = 0; seed < 20; seed++) {
      const text = sample(pattern, { minLength, maxLength }, `${seed}`);
      expect(text).toMatch(new RegExp(pattern, 'u'));
      expect([...text].length).toBeGreaterThanOrEqual(minLength);
      expect([...text].length).toBeLessThanOrEqual(maxLength);
    }
  });

  it('is short, readable and the same each time', () => {
    expect(sample('^.*$')).toMatch(/^[a-z\d]{3,8}$/);
    expect(sample('[^/]+', { dialect: 'java' })).toMatch(/^[a-z\d]{3,8}$/);
    expect(sample('^\\S+$')).toBe(sample('^\\S+$'));
  });

  it('gives nothing where nothing fits', () => {
    expect(sample('^\\d{3}$', { minLength: 4 })).toBeUndefined();
    expect(sample('^(?=a)b$')).toBeUndefined();
    expect(sample('^((a{999}){999}){999}$')).toBeUndefined();
  });
});
