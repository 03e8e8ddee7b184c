import { boundedCache } from '../bounded-cache.ts';
import { safeLength } from './backtracking.ts';
import { guardRegex, MATCH_TIMEOUT, type SafeRegex, testWithTimeout } from './guard.ts';
import { ecmaTree, plainSyntaxError } from './parse-ecma.ts';
import { parseJava } from './parse-java.ts';
import { printEcma } from './print-ecma.ts';
import { readSchemaPattern } from './schema-pattern.ts';
import { type RegexNode, sequenceOf } from './tree.ts';

export { RegexTimeoutError, type SafeRegex } from './guard.ts';

/** Matches the whole text, as Java's `matches` does. Throws a `SyntaxError` for a bad pattern. */
export const compileJavaRegex: (pattern: string) => SafeRegex = boundedCache((pattern) => {
  const tree = sequenceOf([
    { kind: 'anchor', source: '^' },
    parseJava(pattern),
    { kind: 'anchor', source: '$' },
  ]);
  return guard(pattern, tree, nativeRegex(printEcma(tree), 'u'));
});

/**
 * Searches anywhere in the text, as a schema's `pattern` does. Throws a `SyntaxError` for a bad
 * pattern. `unicode` is false where the pattern is not valid ECMAScript under the `u` flag.
 */
export const compileSchemaPattern: (pattern: string) => SafeRegex & { unicode: boolean } =
  boundedCache((pattern) => {
    const read = readSchemaPattern(pattern);
    if (read.dialect === 'java') {
      const regex = nativeRegex(printEcma(read.tree), 'u');
      return { ...guard(pattern, read.tree, regex), unicode: false };
    }
    const regex = nativeRegex(pattern, read.unicode ? 'u' : '');
    return { ...guard(pattern, ecmaTree(read.syntax), regex), unicode: read.unicode };
  });

function nativeRegex(source: string, flags: string): RegExp {
  try {
    const regex = new RegExp(source, flags);
    // The engine compiles on first use, and only then refuses a pattern that is too large.
    if (source.length > 10_000) testWithTimeout(regex, '', MATCH_TIMEOUT);
    return regex;
  } catch (error) {
    throw plainSyntaxError(error);
  }
}

function guard(pattern: string, tree: RegexNode, regex: RegExp): SafeRegex {
  return guardRegex(pattern, regex, safeLength(tree));
}
