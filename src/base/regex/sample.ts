import { boundedCache } from '../bounded-cache.ts';
import { integerBetween, type Random } from '../random.ts';
import { compileJavaRegex, compileSchemaPattern, RegexTimeoutError } from './compile.ts';
import { drawText } from './draw.ts';
import { ecmaTree } from './parse-ecma.ts';
import { parseJava } from './parse-java.ts';
import { readSchemaPattern } from './schema-pattern.ts';
import { type RegexNode, type Span, spanOf } from './tree.ts';

export interface SampleOptions {
  dialect: 'java' | 'schema';
  random: Random;
  /** In code points, as JSON Schema counts. */
  minLength?: number;
  maxLength?: number;
}

const ATTEMPTS = 200;
const PLAIN_ATTEMPTS = 4;
const LONGEST_SAMPLE = 100_000;

const javaTree = boundedCache(parseJava);
const schemaTree = boundedCache((pattern): RegexNode => {
  const read = readSchemaPattern(pattern);
  return read.dialect === 'java' ? read.tree : ecmaTree(read.syntax);
});

/**
 * A readable text that fits both the pattern and the lengths, or undefined where none was found.
 * Throws a `SyntaxError` for a bad pattern.
 */
export function sampleRegex(pattern: string, options: SampleOptions): string | undefined {
  const { dialect, random, minLength = 0, maxLength = Infinity } = options;
  const regex = dialect === 'java' ? compileJavaRegex(pattern) : compileSchemaPattern(pattern);
  const tree = dialect === 'java' ? javaTree(pattern) : schemaTree(pattern);
  const shortest = Math.max(minLength, spanOf(tree).min);
  const allowed = { min: shortest, max: Math.min(maxLength, LONGEST_SAMPLE) };
  if (allowed.min > allowed.max) return undefined;
  const attempts = Math.min(ATTEMPTS, Math.ceil((10 * LONGEST_SAMPLE) / shortest));
  try {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const varied = attempt >= PLAIN_ATTEMPTS;
      const drawn = drawText(tree, wantedSpan(allowed, attempt, random), { random, varied });
      const candidates = dialect === 'schema' ? padded(drawn, minLength) : [drawn];
      const found = candidates.find((text) => fits(text, allowed) && regex.test(text));
      if (found !== undefined) return found;
    }
  } catch (error) {
    if (!(error instanceof RegexTimeoutError)) throw error;
  }
  return undefined;
}

/** Starts with any text but the empty one. Later attempts try exact lengths, ever longer ones. */
function wantedSpan(allowed: Span, attempt: number, random: Random): Span {
  if (attempt < PLAIN_ATTEMPTS) return { ...allowed, min: Math.min(allowed.min || 1, allowed.max) };
  if (attempt % 2 === 0) return allowed;
  const length = integerBetween(random, allowed.min, Math.min(allowed.max, allowed.min + attempt));
  return { min: length, max: length };
}

/** A schema's pattern may match a part of the text, so filler can make up the length. */
function padded(text: string, minLength: number): string[] {
  const missing = minLength - [...text].length;
  if (missing <= 0) return [text];
  const filler = 'x'.repeat(missing);
  const spaces = ' '.repeat(missing);
  return [text + filler, filler + text, text + spaces, spaces + text];
}

function fits(text: string, { min, max }: Span): boolean {
  const { length } = [...text];
  return length >= min && length <= max;
}
