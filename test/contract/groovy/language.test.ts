import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StubwrightError } from '../../../src/base/error.ts';
import { stringifyJson } from '../../../src/base/json-text.ts';
import { buildContract } from '../../../src/contract/definition/build.ts';
import { readGroovyDefinitions } from '../../../src/contract/groovy/read.ts';
import { groovy, ORDER } from './support.ts';

/** The JSON of the value that some statements end with. */
function run(code) {
  const script = `def result = {\n${code}\n}()\nContract.make { metadata(result: result) }`;
  return stringifyJson(readGroovyDefinitions('a.groovy', script)[0].value.metadata.result);
}

function failure(script) {
  try {
    readGroovyDefinitions('a.groovy', script);
  } catch ({ finding }) {
    return `${finding.line}:${finding.column} ${finding.code} ${finding.message} ${finding.hint}`;
  }
  return 'no error';
}

it.each([
  [groovy`'a\tb\'$x\u0041\101'`, "a\tb'$xAA"],
  [groovy`def m = [k: [n: 1]]; "$m.k.n. #{m.k.n + 1} \$m #{-> 'z'}"`, '1. 2 $m z'],
  [`'''\\\n  a\n   'b' '''.stripIndent()`, "a\n 'b' "],
  ['"""a\n  |"b"\n  |c""".stripMargin()', 'a\n"b"\nc'],
  [groovy`def n = 2; (/\d{$n}\/$/)`, '\\d{2}/$'],
  [groovy`def n = 2; ($/a/\b$$ $/ $n/$)`, 'a/\\b$ / 2'],
  [groovy`"#{[1, [a: 'b'], [:]]}"`, '[1, [a:b], [:]]'],
  [`('a' // note\n + 1 /* note */ + null)\n  .toUpperCase()`, 'A1NULL'],
  [groovy`'a b  c'.replaceAll(/\s+/, '-').split('-').join('+') * 2`, 'a+b+ca+b+c'],
  [`String.format('%s-%03d', 'a', 7)`, 'a-007'],
  [`Base64.encoder.encodeToString('a:b'.getBytes(StandardCharsets.UTF_8))`, 'YTpi'],
  [`groovy.json.JsonOutput.toJson(a: [1.0, 'x"', null])`, '{"a":[1.0,"x\\"",null]}'],
  ['org.springframework.http.MediaType.APPLICATION_JSON_VALUE', 'application/json'],
  ['[toString: 1].constructor ?: [:].__proto__ ?: "none"', 'none'],
])('reads the text %s', (code, expected) => {
  expect(JSON.parse(run(code))).toBe(expected);
});

it.each([
  [
    '[1_000L, 1.50, 2d, 0xFF, 010, 1e3, -0.10G, 9007199254740993]',
    '[1000,1.50,2.0,255,8,1e3,-0.10,9007199254740993]',
  ],
  ['[0.1 + 0.2, 2 * 1.50, 7 / 2, 2 / 3, 7 % 4, 1 + 2 * 3 - 4]', '[0.3,3.00,3.5,0.6666666667,3,3]'],
  [`['7' as int, 2.9 as Long, (String) 1, new BigDecimal('1.10')]`, '[7,2,"1",1.10]'],
  [groovy`def k = 'x'; [(k): 1, "#{k}y": 2, k: 3, *: [in: 4],]`, '{"x":1,"xy":2,"k":3,"in":4}'],
  [groovy`(1..<3).collect { "n#{it}" } + [*(2..1)]`, '["n1","n2",2,1]'],
  [
    '[a: 1, b: 2].collect { k, v -> [k, v] }.collectEntries { [it[0], it[1] > 1] }',
    '{"a":false,"b":true}',
  ],
  [
    'List<Integer> all = []\nfor (n in 1..4) if (n % 2 == 0) all << n\nelse all += 0\nall',
    '[0,2,0,4]',
  ],
  ['def f = { a, b = 2 -> if (a) return b; 0 }; [f(1), f(1, 3), f(null)]', '[2,3,0]'],
  ['def m = [:]; m.a = 1; m["b"] = m.c?.d; m', '{"a":1,"b":null}'],
  ['[1 in [1.0] && !"" ? "y" : "n", [a: [1]] == [a: [1]]]', '["y",true]'],
  ['def f = { m, x -> [m, x] }\nf 1, a: 2,\n  b: 3', '[{"a":2,"b":3},1]'],
])('evaluates %s', (code, expected) => {
  expect(run(code)).toBe(expected);
});

it('takes annotations, aliases and methods declared below their use', () => {
  const script = `import org.springframework.cloud.contract.spec.Contract as C
    @SuppressWarnings('all') def all = [make('a')]
    static C make(String title) { C.make { name title } }`;
  expect(readGroovyDefinitions('a.groovy', script)[0].value).toEqual({ name: 'a' });
});

it.each([
  ['Contract.make {\n  name "a\n}', /^2:8 groovy-syntax .*string has no end/],
  ['Contract.make {\n  request {\n}', /^1:15 groovy-syntax .*never closed/],
  [groovy`regex('\d')`, /^1:8 groovy-syntax .*backslash/],
  ['import com.shop.Ids\n\nIds.next()', /^3:1 groovy-unsupported .*com.shop.Ids.*\.contract\.ts/],
  ['import com.shop.MediaType\nMediaType.ALL', /^2:1 groovy-unsupported .*com.shop.MediaType/],
  ['import static com.shop.Ids.next\nnext()', /^2:1 groovy-unsupported com.shop.Ids.next/],
  ['\nclass Ids {}', /^2:1 groovy-unsupported/],
  ['new File("a.json").text', /^1:1 groovy-unsupported The class File/],
  ['"ls".execute()', /^1:6 groovy-unsupported execute\(\) of text/],
  ['"".constructor', /^1:4 groovy-unsupported constructor of text/],
  ['Contract.make {\n  reqest { }\n}', /^2:3 groovy-invalid .*Did you mean "request"/],
  ['Contract.make { request 1 }', /^1:25 groovy-invalid request\(\) needs a \{/],
  ['[1]', /groovy-invalid The script ends with a number/],
  ['def f() { f() }\nf()', /limit-exceeded .*levels deep/],
  ['def f; f = { [1].collect { "$f" } }; f()', /limit-exceeded .*levels deep/],
  ['(1..9999999999).each { }', /limit-exceeded .*steps/],
  ['def s = "ab"; 99.times { s += s }', /limit-exceeded .*steps/],
  ['def a = []; a << a; Contract.make { metadata(a: a) }', /limit-exceeded/],
  ['['.repeat(5000), /groovy-syntax .*nesting passes/],
])('refuses %#, with its place', (script, expected) => {
  expect(failure(script)).toMatch(expected);
});

function readsOrRefuses(script) {
  let places = [];
  try {
    places = readGroovyDefinitions('a.groovy', script).flatMap(({ value, locate }) => {
      const source = { file: 'a.groovy', relativeFile: 'a.groovy', defaultName: 'a', locate };
      return buildContract(value, source).findings;
    });
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    places = [error.finding];
  }
  for (const { line, column } of places) {
    expect(column).toBeLessThanOrEqual(script.split('\n')[line - 1].length + 1);
  }
}

const TOKENS = ORDER.match(/\w+|\s+|./g);
const token = fc.constantFrom(
  ...TOKENS,
  ...'null [:] [] ? << / \\ $/ 0x 1e999 file execute fromRequest()'.split(' '),
);
const FUZZ = { seed: 5, numRuns: 1500 };

it('gives contracts or a located error for any text', () => {
  const soup = fc.array(token, { maxLength: 30 }).map((tokens) => tokens.join(''));
  fc.assert(fc.property(fc.oneof(fc.string({ unit: 'binary' }), soup), readsOrRefuses), FUZZ);
});

it('gives contracts or a located error for a damaged contract', () => {
  const edit = fc.tuple(fc.nat(TOKENS.length), fc.nat(2), token);
  const damaged = fc.array(edit, { minLength: 1, maxLength: 2 }).map((edits) => {
    const tokens = [...TOKENS];
    for (const [at, removed, added] of edits) tokens.splice(at, removed, added);
    return tokens.join('');
  });
  fc.assert(fc.property(damaged, readsOrRefuses), FUZZ);
});
