import { type EcmaSyntax, parseEcma } from './parse-ecma.ts';
import { parseJava } from './parse-java.ts';
import type { RegexNode } from './tree.ts';

export type SchemaPattern =
  | { dialect: 'ecma'; syntax: EcmaSyntax; unicode: boolean }
  | { dialect: 'java'; source: string; tree: RegexNode };

/** Forms that ECMAScript without `u` takes for plain letters, which no author means. */
const FOREIGN_FORM = /(?<!\\)(?:\\\\)*\\(?:[AzZQhRpP]|x\{)|\[:\^?[a-z]+:\]|&&\[/;
/** A regex literal pasted with its slashes. Taken as it stands, it could match nothing. */
const DELIMITED = /^\/(\^.*)\/([imsux]*)$/s;
const POSIX_NAMES =
  'Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit';

/**
 * JSON Schema asks for ECMAScript with the `u` flag, but real specs are also written for engines
 * without it, and for Java and PCRE. The first reading that fits is taken.
 */
export function readSchemaPattern(pattern: string): SchemaPattern {
  const [, body, flags] = DELIMITED.exec(pattern) ?? [];
  if (body !== undefined) return asJava(flags ? `(?${flags})${body}` : body);
  const readings = FOREIGN_FORM.test(pattern) ? [asUnicode, asJava] : [asUnicode, asLegacy, asJava];
  let failure: unknown;
  for (const read of readings) {
    try {
      return read(pattern);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

function asUnicode(pattern: string): SchemaPattern {
  return { dialect: 'ecma', syntax: parseEcma(pattern, true), unicode: true };
}

function asLegacy(pattern: string): SchemaPattern {
  return { dialect: 'ecma', syntax: parseEcma(pattern, false), unicode: false };
}

function asJava(pattern: string): SchemaPattern {
  const source = pattern
    .replace(/(?<!\\)\\u\{/g, '\\x{')
    .replace(/\(\?P<(\w+)>/g, (_, name: string) => `(?<${name.replaceAll('_', '')}>`)
    .replace(/\(\?P=(\w+)\)/g, (_, name: string) => `\\k<${name.replaceAll('_', '')}>`)
    .replace(/\[:(\^?)([a-z]+):\]/g, posixProperty)
    .replace(/(\\[pP]\{)(\w+)\}/g, javaPropertyName);
  return { dialect: 'java', source, tree: parseJava(source) };
}

function posixProperty(whole: string, negated: string, name: string): string {
  if (name === 'word') return negated ? '\\W' : '\\w';
  const known = POSIX_NAMES.split(' ').find((candidate) => candidate.toLowerCase() === name);
  return known ? `\\${negated ? 'P' : 'p'}{${known}}` : whole;
}

/** PCRE names scripts and properties bare, where Java wants `Is` before them. */
function javaPropertyName(whole: string, opening: string, name: string): string {
  const isJava =
    /^(?:..?$|all$|I[sn][A-Z]|java)/.test(name) || POSIX_NAMES.split(' ').includes(name);
  return isJava ? whole : `${opening}Is${name}}`;
}
