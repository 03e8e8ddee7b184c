import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ExactNumber, formatPath, isObject } from '../../../src/base/json.ts';
import { matchBody, matchJsonBody } from '../../../src/contract/match/body.ts';
import { matchNamedValues } from '../../../src/contract/match/named-values.ts';
import { pairUp } from '../../../src/contract/match/pairing.ts';
import { acceptsValue } from '../../../src/contract/match/value.ts';

const ANYTHING = Symbol('anything');
const equal = (value) => ({ type: 'equal', value });
const regex = (pattern, optional = false) => ({ type: 'regex', pattern, optional });
const sameType = (example, bounds = {}) => ({ type: 'sameType', example, ...bounds });

function patternOf(value) {
  if (value === ANYTHING) return { kind: 'anything' };
  if (value instanceof RegExp) return { kind: 'value', matcher: regex(value.source) };
  if (Array.isArray(value)) return { kind: 'array', items: value.map(patternOf) };
  if (!isObject(value)) return { kind: 'value', matcher: equal(value) };
  const members = Object.entries(value).map(([name, inner]) => [name, patternOf(inner)]);
  return { kind: 'object', members: new Map(members) };
}

const bodyOf = (value, rules = []) => ({ kind: 'json', accepts: patternOf(value), rules });
const summary = (all) => all.map(({ path, expected }) => `${formatPath(path)}: ${expected}`);

describe('a JSON body', () => {
  it.each([
    [{ a: 1 }, { a: new ExactNumber('1.0'), b: 2 }, []],
    [{ a: 1, b: null }, { a: '1' }, ['$.a: 1', '$.b: null']],
    [{ a: [], b: {} }, { a: [1], b: { c: 1 } }, ['$.a: an empty array', '$.b: an empty object']],
    [{ a: [ANYTHING], b: { c: ANYTHING } }, { a: [1, 2], b: { d: 1 } }, []],
    [[/\w/, 'a'], ['a', 'b'], []],
    [[1, 1], [1], ['$: an array of at least 2 items']],
    [[1, 1], [1, 2], ['$[1]: 1']],
    [
      [
        { id: 1, n: 'a' },
        { id: 2, n: 'b' },
      ],
      [
        { id: 1, n: 'b' },
        { id: 2, n: 'a' },
      ],
      ['$[0].n: "a"', '$[1].n: "b"'],
    ],
    [[{ id: 1, n: 'a' }], [null, { id: 2, n: 'b' }, { id: 1, n: 'c' }], ['$[2].n: "a"']],
  ])('compares %j with %j', (expected, actual, mismatches) => {
    expect(summary(matchJsonBody(bodyOf(expected), actual))).toEqual(mismatches);
  });

  it('fixes order and length with exactArrays', () => {
    const mismatches = matchJsonBody(bodyOf([1, 2]), [1, 3, 2], { exactArrays: true });
    expect(summary(mismatches)).toEqual(['$: an array of 2 items', '$[1]: 2']);
  });

  const actual = {
    items: [{ id: 1, tags: ['a'] }, { id: 'x', tags: ['b', 'c'] }, { tags: [] }],
    none: [],
  };
  const digit = 'a value matching /\\d/';
  it.each([
    ['$.items[*].id', regex('\\d'), [`$.items[1].id: ${digit}`, `$.items[2].id: ${digit}`]],
    ['$.items[*].id', regex('\\w', true), []],
    ['$..id', regex('\\w'), []],
    ['$.no.such', regex('\\d'), [`$.no.such: ${digit}`]],
    ['$.none[*]', regex('\\d'), [`$: ${digit} at $.none[*]`]],
    ['$.none[*]', regex('\\d', true), []],
    ['$.no', { type: 'null' }, ['$.no: null']],
    ['$.no', { type: 'absent' }, []],
    ['$.items', sameType([], { max: 2 }), ['$.items: an array of at most 2 items']],
    ['$.items[*].tags', sameType([], { min: 3, max: 3 }), []],
    [
      '$.items[*].tags',
      sameType([], { min: 4 }),
      ['$: a total of at least 4 items at $.items[*].tags'],
    ],
  ])('applies a rule at %s (%#)', (path, matcher, mismatches) => {
    expect(summary(matchJsonBody(bodyOf(ANYTHING, [{ path, matcher }]), actual))).toEqual(
      mismatches,
    );
  });

  it('accepts its own example with every array reversed', () => {
    const reversed = (value) => (Array.isArray(value) ? value.map(reversed).reverse() : value);
    const property = fc.property(fc.array(fc.jsonValue({ maxDepth: 3 })), (value) => {
      expect(matchJsonBody(bodyOf(value), reversed(value))).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('pairs as many items as an exhaustive search does', () => {
    const most = ([row, ...rows], used = []) => {
      if (!row) return 0;
      const taking = row.map((fits, at) =>
        fits && !used.includes(at) ? 1 + most(rows, [...used, at]) : 0,
      );
      return Math.max(most(rows, used), ...taking);
    };
    const row = fc.array(fc.boolean(), { minLength: 4, maxLength: 4 });
    const property = fc.property(fc.array(row, { maxLength: 5 }), (rows) => {
      const paired = pairUp(rows.length, 4, (taker, item) => rows[taker][item]);
      const valid = paired.filter((item, taker) => rows[taker][item]);
      expect(new Set(valid).size).toBe(most(rows));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('reports a regex that gives up as a mismatch', () => {
    const [mismatch] = matchJsonBody(bodyOf(/(a+)+/), `${'a'.repeat(60)}!`);
    expect(mismatch.expected).toContain('backtracks too much');
  });
});

it.each([
  [sameType(1), 2.5, false],
  [sameType(1), '1', false],
  [sameType(new ExactNumber('1.0')), 2.5, true],
  [sameType(1.5), 2, true],
  [regex('.*'), null, false],
  [regex('.*'), {}, false],
  [regex('\\d\\.\\d0'), new ExactNumber('1.50'), true],
  [regex('a', true), null, true],
  [{ type: 'command', code: 'check($it)' }, undefined, false],
  [{ type: 'equalJson', value: { a: 1 } }, '{ "a": 1.0 }', true],
  [{ type: 'equalXml', xml: '<a x="1" y="2"><b>t</b></a>' }, '<a y="2" x="1">\n<b>t</b></a>', true],
  [{ type: 'equalXml', xml: '<a><b>t</b></a>' }, '<a><b>u</b></a>', false],
])('judges by %j the value %j', (matcher, value, accepted) => {
  expect(acceptsValue(matcher, value)).toBe(accepted);
});

it('reads bytes by the kind of body and the charset', () => {
  const text = { kind: 'text', sent: 'é', accepts: equal('é') };
  const latin1 = { bytes: Buffer.from([0xe9]), contentType: 'text/plain; charset=ISO-8859-1' };
  expect(matchBody(text, latin1)).toEqual([]);
  expect(summary(matchBody(text, { bytes: undefined }))).toEqual(['$: "é"']);
  expect(summary(matchBody(bodyOf({}), latin1))).toEqual(['$: a JSON body']);
  const [mismatch] = matchBody({ kind: 'binary', sent: Buffer.from([0xe9, 1]) }, latin1);
  expect(mismatch.actual).toContain('offset 1');
});

it.each([
  [
    'header',
    'Content-Type',
    [equal('application/json')],
    ['Application/JSON; charset=utf-8'],
    true,
  ],
  ['header', 'Content-Type', [equal('application/json')], ['application/json-seq'], false],
  ['header', 'Content-Type', [equal('text/csv;charset=UTF-8')], ['text/csv; charset=utf-8'], true],
  ['header', 'Content-Type', [equal('text/csv;charset=UTF-8')], ['text/csv'], false],
  ['header', 'Vary', [equal('a'), equal('b')], ['b, a'], true],
  ['header', 'Vary', [equal('a, b')], ['a', 'b'], true],
  ['header', 'Etag', [regex('.*')], [], false],
  ['query', 'tag', [regex('\\w'), equal('a')], ['a', 'b'], true],
  ['query', 'tag', [equal('a'), equal('a')], ['a'], false],
  ['query', 'tag', [{ type: 'absent' }], [''], false],
  ['query', 'tag', [regex('\\d', true)], ['x'], false],
  ['cookie', 'Id', [equal('a')], ['a'], false],
])('matches the %s %s (%#)', (kind, name, matchers, values, passes) => {
  const expected = matchers.map((accepts) => ({ name, accepts }));
  const actual = values.map((value) => [name.toLowerCase(), value]);
  const paths = matchNamedValues(expected, actual, kind).map(({ path }) => path);
  expect(paths).toEqual(passes ? [] : [[name]]);
});
