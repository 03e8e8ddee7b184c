import { maskComplaint } from '../base/credentials.ts';
import { locate } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import { formatPath, type Json, type Path } from '../base/json.ts';
import type { Direction, Schema } from './model.ts';
import { startRun } from './validate/evaluate.ts';
import type { Failure } from './validate/failure.ts';

export interface Violation {
  /** The offending value. For `required` it is the object that lacks the property. */
  path: Path;
  keyword: string;
  /** Reads on from the path: `must be an integer, but is the string "7"`. */
  message: string;
  /** The schema that holds the keyword. */
  schema: Schema;
  /** The property that is missing, or that is not allowed. */
  property?: string;
  /** The values of an `enum` or a discriminator, or the names that a closed object declares. */
  allowed?: Json[];
}

/** Every way in which a value breaks a schema. Throws where the schema cannot be checked. */
export function validate(schema: Schema, value: Json, direction: Direction): Violation[] {
  // Members of an `allOf` often repeat a rule, such as `type: object`.
  const distinct = new Map<string, Violation>();
  for (const { describe, types: _, ...found } of findFailures(schema, value, direction)) {
    const message = maskComplaint(describe(), found.path);
    const key = `${formatPath(found.path)} ${message}`;
    if (!distinct.has(key)) distinct.set(key, { ...found, message });
  }
  return [...distinct.values()];
}

export function isValid(schema: Schema, value: Json, direction: Direction): boolean {
  return findFailures(schema, value, direction).length === 0;
}

function findFailures(schema: Schema, value: Json, direction: Direction): Failure[] {
  try {
    return startRun(direction).evaluatePart(schema, value).failures;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const details = {
      code: 'schema-uncheckable',
      message: 'The schema and the value are nested too deeply to be checked.',
      hint: 'Shorten the chain of allOf, oneOf and anyOf.',
      ...locate(schema.origin),
    };
    throw new StubwrightError(details, { cause: error });
  }
}
