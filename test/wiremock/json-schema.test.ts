import { afterAll, beforeAll, expect, it } from 'vitest';
import { compileValuePattern } from '../../src/wiremock/match/operators.ts';
import { Value } from '../../src/wiremock/match/value.ts';
import { describeWith } from '../support/requires.ts';
import { startBodyOracle } from '../support/wiremock-oracle.ts';

const NUMBERS = ['9007199254740992', '9007199254740993', '9007199254740994', '7'];
const PAIRS = [
  '[7,7]',
  '[7,7.0]',
  '[1.5,1.50]',
  '[9007199254740992,9007199254740993]',
  '[{"a":1,"b":2},{"b":2,"a":1}]',
];
const BODIES = [
  ...NUMBERS.flatMap((number) => [number, `{"n":${number}}`, `[${number}]`]),
  ...PAIRS,
];

describeWith(['java'], 'matchesJsonSchema on numbers that a double changes', () => {
  let oracle = null;
  beforeAll(async () => {
    oracle = await startBodyOracle(BODIES);
  }, 90_000);
  afterAll(() => oracle?.stop());

  it.each([
    '{"uniqueItems":true}',
    '{"const":9007199254740993}',
    '{"const":{"n":9007199254740993}}',
    '{"enum":[9007199254740993,7]}',
    '{"type":"integer","minimum":9007199254740993}',
    '{"type":"array","items":{"maximum":9007199254740992}}',
    '{"type":"object","properties":{"n":{"exclusiveMinimum":9007199254740992}}}',
    '{"type":"array","items":{"$ref":"#/$defs/n"},"$defs":{"n":{"exclusiveMaximum":9007199254740993}}}',
  ])('judges %s as WireMock does', async (matchesJsonSchema) => {
    const test = compileValuePattern({ matchesJsonSchema });
    const expected = await oracle.matching({ matchesJsonSchema });
    expect(BODIES.filter((body) => test(new Value(body)))).toEqual(expected);
  });
});
