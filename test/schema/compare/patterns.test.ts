import fc from 'fast-check';
import { expect, it } from 'vitest';
import { includes } from '../../../src/schema/compare/patterns.ts';

const ANY_LENGTH = { min: 0, max: Infinity };

it.each([
  ['^[A-Z]{3,4}$', '^[A-Z]{3}$'],
  ['^\\d{5}-?$', '^[0-9]{5}$'],
  ['^[\\w\\_\\-]{1,255}$', '^[a-z]{2,200}$'],
  ['^(cus|org)_', '^cus_\\w+$'],
  ['^[\\p{L} ]+$', '^[a-zA-Z]+$'],
  ['.*', 'a'],
])('proves that %s takes all that %s does', (wide, narrow) => {
  expect(includes(wide, [narrow], ANY_LENGTH)).toEqual({ isProven: true });
  expect(includes(narrow, [wide], ANY_LENGTH).outside).toBeTypeOf('string');
});

it('keeps to the allowed lengths', () => {
  expect(includes('^a{2,5}$', ['^a*$'], { min: 2, max: 5 })).toEqual({ isProven: true });
  expect(includes('^a{2,5}$', ['^a*$'], { min: 2, max: 6 })).toEqual({ outside: 'aaaaaa' });
});

it.each(['(?=a)', '(a)\\1', '\\ba', '^(){99999999}$', '^\\_?.$', 'a[ab]{30}$'])(
  'proves nothing about %s',
  (pattern) => {
    expect(includes(pattern, ['a[ab]{30}$'], ANY_LENGTH)).toEqual({});
  },
);

it('agrees with the regex engine', () => {
  const { pattern } = fc.letrec((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('a', 'b', '[ab]', '[^a]', '.', '^', '$', ''),
      fc
        .tuple(tie('pattern'), fc.constantFrom('', '', '|'), tie('pattern'))
        .map((parts) => `(${parts.join('')})`),
      fc
        .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{1,2}'))
        .map(([body, count]) => `(${body})${count}`),
    ),
  }));
  const texts = [''];
  for (const text of texts) if (text.length < 4) texts.push(...[...'abc\n'].map((c) => text + c));
  const anchored = fc.oneof(
    pattern,
    pattern.map((body) => `^${body}$`),
  );
  const agrees = (wanted, known) => {
    const separates = (text) =>
      new RegExp(known, 'u').test(text) && !new RegExp(wanted, 'u').test(text);
    const { isProven, outside } = includes(wanted, [known], ANY_LENGTH);
    return isProven ? !texts.some(separates) : outside !== undefined && separates(outside);
  };
  fc.assert(fc.property(anchored, anchored, agrees), { seed: 1, numRuns: 500 });
});
