import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startServer } from '../../../src/server/server.ts';
import { makeFolder } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { startWireMock } from '../../support/wiremock.ts';
import { FAILING, SHAPES, TEMPLATES, WITH_BODIES } from './cases.ts';
import { rendered } from './support.ts';

const oneOf = fc.constantFrom;
const tag = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => `(${texts.join(' ')})`);
const quoted = (texts) => texts.map((text) => `'${text}'`);

const number = fc
  .tuple(fc.integer({ min: -99_999, max: 99_999 }).filter(Boolean), oneOf(0, 0, 1, 2, 3))
  .map(([units, places]) => (units / 10 ** places).toFixed(places));
const sum = tag('math', number, quoted(oneOf(...'+-*/%')), number);
const text = quoted(fc.string({ unit: oneOf(...'ab Z1é<>-'), minLength: 1, maxLength: 14 }));
const instant = fc
  .tuple(
    fc.integer({ min: 0, max: 2_000_000 }),
    oneOf('Z', '-03:30', 'Z[Europe/London]', 'Z[America/New_York]', 'Z[Australia/Sydney]'),
  )
  .map(
    ([at, zone]) =>
      `(parseDate '${new Date(1e11 + at * 999_983).toISOString().slice(0, -1)}${zone}')`,
  );
const field = fc
  .tuple(oneOf(...'GyYMLwWDdFEuaHkKhmsSZ'), fc.integer({ min: 1, max: 4 }))
  .map(([letter, count]) => letter.repeat(count));
const offset = fc
  .tuple(fc.integer({ min: -40, max: 40 }), oneOf('seconds', 'hours', 'days', 'months', 'years'))
  .map(([amount, unit]) => `offset='${amount} ${unit}'`);

const GENERATED = {
  arithmetic: sum,
  numbers: tag('numberFormat', sum, quoted(oneOf('integer', 'percent', '0.00', '#,###.#', '00'))),
  dates: tag(
    'date',
    instant,
    offset,
    fc.array(field, { minLength: 1 }).map((all) => `format='${all.join(' ')}'`),
  ),
  truncations: tag(
    'truncateDate',
    instant,
    quoted(oneOf('first hour of day', 'last day of month', 'first day of next year')),
  ),
  strings: fc.oneof(
    tag(oneOf('capitalize', 'slugify', 'stripTags', 'trim', 'base64', 'urlEncode', 'size'), text),
    tag(oneOf('wordWrap', 'abbreviate'), text, oneOf('4', '6')),
    tag(oneOf('center', 'ljust', 'rjust'), text, 'size=9'),
    tag(oneOf('cut', 'contains', 'lt', 'array'), text, text),
  ),
};

describeWith(['java'], 'templates on the built-in server and WireMock', () => {
  let ours = null;
  let theirs = null;

  beforeAll(async () => {
    theirs = await startWireMock(makeFolder());
    ours = await startServer({ mappings: [] });
  }, 90_000);
  afterAll(() => Promise.all([ours?.stop(), theirs?.stop()]));

  const onBoth = (...input) =>
    Promise.all([ours, theirs].map((server) => rendered(server, ...input)));

  it.for([...TEMPLATES.map((template) => [template]), ...WITH_BODIES])('%s', async (input) => {
    const [actual, expected] = await onBoth(...input);
    expect(expected).not.toBeNull();
    expect(actual).toBe(expected);
  });

  it.each(FAILING)('fails on %s', async (template) => {
    expect(await onBoth(template)).toEqual([null, null]);
  });

  it.each(SHAPES)('gives %s its shape', async (template, shape) => {
    for (const answer of await onBoth(template)) expect(answer).toMatch(shape);
  });

  it.each(Object.entries(GENERATED))('agrees on generated %s', async (_, calls) => {
    const lines = fc
      .sample(calls, { seed: 1, numRuns: 200 })
      .map((call) => `${call} {{val ${call}}}`);
    const [actual, expected] = await onBoth(lines.join('\n'));
    expect(expected).not.toBeNull();
    expect(actual).toBe(expected);
  });
});
