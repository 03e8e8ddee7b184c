import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { compileJavaRegex, compileSchemaPattern } from '../../../src/base/regex/compile.ts';
import { ecmaToJava, schemaPatternToJava } from '../../../src/base/regex/dialect.ts';
import { describeWith } from '../../support/requires.ts';
import { startBodyOracle } from '../../support/wiremock-oracle.ts';

const words = (text) => text.trim().split(/\s+/);

const TEXTS = [
  ...'abcABkz019_-.&[]{}^$\\ \t\n\r\v\x85\xa0\u2028\ufefféÉßΩя\u212a٣😀',
  ...words('aa ab aB Ab AB ba bb abc aab aaa abab a1 a.b a-b a{2} a{ 12 éa a😀'),
  ...['a\n', 'a\r\n', '\r\n', 'a\nb', 'a\rb', 'a\r\nb', 'a b', 'a\n\n', '\na', 'a\x85'],
];

const JAVA_ATOMS = words(String.raw`
  a b A é 😀 . \. \- \_ \& ] } \d \D \w \W \s \S \h \H \v \V \n \x61 \x{1F600} \0141 \cJ \e
  \uD83D\uDE00 \Qa.b\E \Q[\E [ab] [^a] []a] [^]a] [a-c] [\w-.] [a-] [a[b]] [^a[b]] [a-z&&[^b]]
  [\w&&\D] [a-c&&b-z&&[^c]] [^a-z&&[^b]] [\Q]^\E] [à-ÿ] [&] \p{Alpha} \p{Lower} \P{Upper} \p{Punct}
  \p{XDigit} \p{Space} \p{Graph} \pL \p{Lu} \PL \p{IsAlphabetic} \p{IsLatin} \p{IsLowercase}
  \p{sc=Greek} \p{InCyrillic} \p{javaLowerCase} \p{javaWhitespace} [^\p{L}\d]`);
const JAVA_MARKS = words(
  String.raw`^ $ \A \z \Z \R (?i) (?iu) (?s) (?m) (?d) (?U) (?-i) (?<=a) (?<!b)`,
);
const JAVA_PATTERNS = [
  ...words(String.raw`
    (a)\1 (?<x>[ab])\k<x> (a)\11 (ab)\1 a*+a a++b (?>a|ab)c? a{2}{3} (a(?i)b)|A a(?i:b) (?i)a|b
    (?m)a$\R^b (?m)a\n^ a$\n a$\r\n a\r$\n a\Z\n\n a\R{1}b \Qa{2} a\b.b (?U)é\Ba (?iu)k (?i)k
    a{ a{,2} a** *a (a a) [a [] [b-a] [a-\d] \y \p{Nope} \p{Latin} (?<a_b>a) (?P<x>a) a{2,1} \u{61}`),
  '(?x) a b # comment',
  '(?x)a\\ b',
  '(?x)[a b]+',
  '(?x:a +) b',
];

const ECMA_ATOMS = words(String.raw`
  a b A é . \. \d \W \s \S \v \0 \cJ \x61 \/ [^] [] [[] [a&&b] [\]^] [^\s] [\S\n] [\b] [a-c] [^a-]`);
const ECMA_MARKS = words(String.raw`^ $ \b \B (?<=a) (?<!b)`);
const SCHEMA_PATTERNS = words(String.raw`
  ^a|b$ ^a$ ^$ a{ a{2 } ] \_ [\w-.] \u{1F600} ^.$ \p{L} \P{Lu} \p{Script=Greek} [^\p{Emoji}] \e
  (?<a_b>a)\k<a_b> (a)\1{2} ^(a)?(b)?\2\1$ ^\1(a)$ /^a|b$/i \p{Alpha}\z \Aa (?i)^ab$ ^[[:upper:]]+$ (?P<first_one>a)b \p{Greek}\_?`);

function generate(atoms, marks, groups, quantifiers, count) {
  const quantifier = fc.constantFrom('', '', '', ...quantifiers);
  const joined = (part) =>
    fc.array(part, { minLength: 1, maxLength: 2 }).map((all) => all.join(''));
  const atom = fc.tuple(fc.constantFrom(...atoms), quantifier).map((parts) => parts.join(''));
  const flat = joined(fc.oneof(atom, atom, fc.constantFrom(...marks)));
  const group = fc
    .tuple(fc.constantFrom(...groups), flat, flat, quantifier)
    .map(([opening, left, right, times]) => {
      return `${opening}${left}|${right})${/[=!]/.test(opening) ? '' : times}`;
    });
  return fc.sample(joined(fc.oneof(flat, group)), { seed: 7, numRuns: count });
}

describeWith(['java'], 'regexes against java.util.regex', () => {
  let oracle: Awaited<ReturnType<typeof startBodyOracle>>;
  beforeAll(async () => {
    oracle = await startBodyOracle(TEXTS);
  }, 60_000);
  afterAll(() => oracle?.stop());

  async function expectSame(label, javaPattern, compile) {
    let ours: string[] | undefined;
    try {
      const regex = compile();
      ours = TEXTS.filter((text) => regex.test(text));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // The one form among these that Java runs and that has no translation.
      if (error.message.includes('may be empty')) return;
    }
    expect.soft(ours, label).toEqual(await oracle.matching({ matches: `(?-s)${javaPattern}` }));
  }

  it('accepts and refuses what Java does', async () => {
    const groups = words('( (?: (?> (?i: (?s: (?= (?!');
    const generated = generate(JAVA_ATOMS, JAVA_MARKS, groups, words('* + ? {2} +? ++'), 150);
    const anyCase = JAVA_ATOMS.map((atom) => `(?i)${atom}`);
    for (const pattern of [...JAVA_ATOMS, ...anyCase, ...JAVA_PATTERNS, ...generated]) {
      await expectSame(pattern, pattern, () => compileJavaRegex(pattern));
    }
  }, 60_000);

  it('writes Java that means what the ECMAScript did', async () => {
    const generated = generate(ECMA_ATOMS, ECMA_MARKS, words('( (?= (?!'), words('* + ? {2}'), 80);
    for (const [at, source] of [...ECMA_ATOMS, ...generated].entries()) {
      const flags = ['u', 'ui', 'um', 'us'][at % 4];
      const whole = { test: (text) => new RegExp(`(?:${source})(?![^])`, `${flags}y`).test(text) };
      // Under `iu` alone, ECMAScript takes the Kelvin sign for a word character.
      if (flags === 'ui' && /\\[WbB]/.test(source)) continue;
      await expectSame(`/${source}/${flags}`, ecmaToJava(source, flags), () => whole);
    }
  }, 60_000);

  it('turns a search into a match of the whole text', async () => {
    for (const pattern of SCHEMA_PATTERNS) {
      const regex = compileSchemaPattern(pattern);
      const translated = schemaPatternToJava(pattern);
      await expectSame(pattern, translated, () => regex);
      await expectSame(translated, translated, () => compileJavaRegex(translated));
    }
  }, 60_000);
});
