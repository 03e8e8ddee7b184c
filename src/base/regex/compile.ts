import { type Context, createContext, Script } from 'node:vm';
import { boundedCache } from '../bounded-cache.ts';
import { codeOf } from '../error.ts';
import { safeLength } from './backtracking.ts';
import { ecmaTree, plainSyntaxError } from './parse-ecma.ts';
import { parseJava } from './parse-java.ts';
import { printEcma } from './print-ecma.ts';
import { readSchemaPattern } from './schema-pattern.ts';
import { type RegexNode, sequenceOf } from './tree.ts';

export interface SafeRegex {
  /** Throws a `RegexTimeoutError` where the pattern backtracks too much on this text. */
  test(text: string): boolean;
}

export class RegexTimeoutError extends Error {
  override readonly name = 'RegexTimeoutError';

  constructor(pattern: string, text: string) {
    super(`the regex ${pattern} backtracks too much on a text of ${text.length} characters`);
  }
}

const TIMEOUT_MILLISECONDS = 500;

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
    if (source.length > 10_000) testWithTimeout(regex, '');
    return regex;
  } catch (error) {
    throw plainSyntaxError(error);
  }
}

function guard(pattern: string, tree: RegexNode, regex: RegExp): SafeRegex {
  const limit = safeLength(tree);
  return {
    test(text: string): boolean {
      try {
        return text.length <= limit ? regex.test(text) : testWithTimeout(regex, text);
      } catch (error) {
        // A RangeError means that the engine's backtracking stack is full.
        const gaveUp = codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || isRangeError(error);
        throw gaveUp ? new RegexTimeoutError(pattern, text) : error;
      }
    },
  };
}

/** By name, as the error may come from the other context. */
function isRangeError(error: unknown): boolean {
  return (error as Error).name === 'RangeError';
}

let timed: { script: Script; context: Context } | undefined;

/** Only `node:vm` can interrupt a running regex. It costs a watchdog thread for each call. */
function testWithTimeout(regex: RegExp, text: string): boolean {
  timed ??= { script: new Script('regex.test(text)'), context: createContext() };
  Object.assign(timed.context, { regex, text });
  try {
    return timed.script.runInContext(timed.context, { timeout: TIMEOUT_MILLISECONDS });
  } finally {
    timed.context.text = '';
  }
}
