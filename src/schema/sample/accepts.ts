import { boundedCache } from '../../base/bounded-cache.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import type { Direction, Schema } from '../model.ts';
import { isValid } from '../validate.ts';

/** A pattern that backtracks costs its whole time limit, and the same example comes up often. */
const patternVerdicts = new WeakMap<Schema, (text: string) => boolean>();

/** A value that cannot be checked is refused. If it stays, the final validation says why. */
export function accepts(schemas: readonly Schema[], value: Json, direction: Direction): boolean {
  return schemas.every((schema) => {
    if (typeof value !== 'string' || schema.pattern === undefined) {
      return passes(schema, value, direction);
    }
    const known =
      patternVerdicts.get(schema) ?? boundedCache((text) => passes(schema, text, direction));
    patternVerdicts.set(schema, known);
    return known(value);
  });
}

function passes(schema: Schema, value: Json, direction: Direction): boolean {
  try {
    return isValid(schema, value, direction);
  } catch (error) {
    if (error instanceof StubwrightError) return false;
    throw error;
  }
}

/** A broken pattern matches nothing here. The final validation reports it. */
export function matchesPattern(pattern: string, text: string): boolean {
  try {
    return compileSchemaPattern(pattern).test(text);
  } catch {
    return false;
  }
}

/** What plain ECMAScript makes of a pattern with slashes around it, or with foreign escapes. */
export function literalPattern(pattern: string): string | undefined {
  if (pattern.startsWith('/^')) return `(?:${pattern})`;
  const plain = pattern.replace(/\\(.)/gs, (whole, letter) =>
    'AzZQEhRpP'.includes(letter) ? letter : whole,
  );
  try {
    return plain === pattern || compileSchemaPattern(pattern).unicode ? undefined : plain;
  } catch {
    return undefined;
  }
}
