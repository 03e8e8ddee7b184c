import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { isObject } from '../../../src/base/json.ts';
import { parseJsonPath } from '../../../src/base/json-path/parse.ts';
import { selectJsonPath } from '../../../src/base/json-path/select.ts';
import { parseJson } from '../../../src/base/json-text.ts';
import { describeWith } from '../../support/requires.ts';
import { startBodyOracle } from '../../support/wiremock-oracle.ts';

const words = (text) => text.trim().split(/\s+/);

const VALUES = words(`
  1 2 1.0 1.5 -1 9007199254740993 "1" "1.0" "x" "xy" "" true false null [] {} [1] [1,2] [3,2,1]
  ["x"] [[1],[2]] [null] {"a":1} {"b":1} {"a":"x","b":2} {"a":null} {"a":[1,2]} {"a":{"b":1}}
  [{"a":1},{"a":2}] [{"a":1},{"b":1}] [{"b":[{"a":1}]},1]`);
const DOCUMENTS = [
  ...VALUES.map((value) => `{"a":${value},"b":1}`),
  '[1,2]',
  '[{"a":1}]',
  '{"c":1}',
];

const STEPS = words(
  `.a .b ['a'] ["b"] ['a','b'] .* [*] [0] [-1] [0,2] [1:] [:1] [-2:] [:-1] [1:2] [1:-1]`,
);
const LEFT = words('@.a @.a @.a @ @.b @.a.b @.a[0] @.a[*] @.a.length() $.b');
const RIGHT = words(`1 2 1.5 '1' 'x' true false null [1,2] ['x',1] [] @.b @.a 9007199254740992`);
const OPERATORS = words('== != === !== < <= > >= in nin subsetof anyof noneof contains size empty');
const PATHS = [
  ...words(`$ a a.b $.['a'] $..a $..b $..* $..[0] $..a.b $..a[1] $..['a','b'] $.a.length() $.a.size()
    $.a.sum() $.a.max() $.a.first() $.a.last() $.a.index(1) $.a[*].length() $..a.length() $.a[0:2:2]
    $. $.. $a $[ $[a] $[:] $.a.nope() $[?(@.a=1)] $[?(1)] $[?(@.a==x)]`),
  ...[
    '@.a',
    '!@.a.b',
    '@.a[*]',
    '@.a[*].a',
    '@.a[?(@.a == 2)]',
    '@.a[?(@.a == 2)] empty false',
    '@.a =~ /x.*/',
    '@.a =~ /X/i',
    '@.a =~ /1(\\.0)?|true/',
    '@.a =~ /.*/',
    '/x/ =~ @.a',
    '@.a == {"a":1}',
    '@.a IN [1]',
    '@.a.sum() == 3',
    '@.a.avg() > 1.2',
    '@.a.size() >= 2',
    '!(@.a == 1) && (@.a == 2 || @.a == "x")',
    "@['a'] == 'x\\u0079'",
    '@..b size 2',
  ].map((condition) => `$[?(${condition})]`),
  '$..[?(@.a == 1)]',
  '$.a b',
];

function generatedPaths() {
  const one = (choices) => fc.constantFrom(...choices);
  const comparison = fc.tuple(one(LEFT), one(OPERATORS), one(RIGHT)).map((all) => all.join(' '));
  const condition = fc.oneof(
    comparison,
    comparison.map((inner) => `!(${inner})`),
    fc.tuple(comparison, one(['&&', '||']), comparison).map((all) => all.join(' ')),
  );
  const filtered = fc.tuple(one(['$', '$', '$.a']), condition).map(([at, by]) => `${at}[?(${by})]`);
  const plain = fc.array(one(STEPS), { maxLength: 3 }).map((steps) => `$.a${steps.join('')}`);
  return fc.sample(fc.oneof(filtered, filtered, plain), { seed: 11, numRuns: 300 });
}

/** WireMock's rule: the result is neither null nor an empty list or object. */
function matches(path, document) {
  const values = selectJsonPath(path, parseJson(document)).map(({ value }) => value);
  const result = path.definite ? (values[0] ?? null) : values;
  return Array.isArray(result) || isObject(result)
    ? Object.keys(result).length > 0
    : result !== null;
}

function ourMatches(text) {
  try {
    const path = parseJsonPath(text);
    return DOCUMENTS.filter((document) => matches(path, document));
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

describeWith(['java'], 'JSONPath against Jayway', () => {
  let oracle: Awaited<ReturnType<typeof startBodyOracle>>;
  beforeAll(async () => {
    oracle = await startBodyOracle(DOCUMENTS);
  }, 60_000);
  afterAll(() => oracle?.stop());

  it('finds something in the same documents', async () => {
    const differences = [];
    for (const path of new Set([...PATHS, ...generatedPaths()])) {
      const theirs = (await oracle.matching({ matchesJsonPath: path })) ?? [];
      const ours = ourMatches(path);
      const differing = DOCUMENTS.find((text) => ours.includes(text) !== theirs.includes(text));
      if (differing)
        differences.push(`${path} on ${differing}: Jayway ${theirs.includes(differing)}`);
    }
    expect(differences).toEqual([]);
  }, 60_000);
});
