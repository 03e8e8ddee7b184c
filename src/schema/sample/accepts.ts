import { StubwrightError } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import type { Direction, Schema } from '../model.ts';
import { isValid } from '../validate.ts';

/** A value that cannot be checked is refused. If it stays, the final validation says why. */
export function accepts(schemas: readonly Schema[], value: Json, direction: Direction): boolean {
  try {
    return schemas.every((schema) => isValid(schema, value, direction));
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
