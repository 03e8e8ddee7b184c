import { isNumber, type Json, jsonEqual } from '../../base/json.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import { PREDEFINED, type PredefinedName } from '../../contract/definition/predefined.ts';
import type { Direction, Schema } from '../../schema/model.ts';
import { sample } from '../../schema/sample/sample.ts';
import { validate } from '../../schema/validate.ts';

import type { Secrets } from './secrets.ts';

const VOLATILE: PredefinedName[] = ['uuid', 'iso_8601_with_offset', 'iso_date_time'];
const LONGEST_VOLATILE = 40;

/** How one side of an exchange is written down. */
export interface Recording {
  side: Direction;
  secrets: Secrets;
  /** The service refused these credentials, so their stand-ins must not match the good ones. */
  rejected: boolean;
}

/** The predefined pattern for a value that differs from run to run. */
export function volatileKind(value: Json): PredefinedName | undefined {
  if (typeof value !== 'string' || value.length > LONGEST_VOLATILE) return undefined;
  return VOLATILE.find((name) => compileJavaRegex(PREDEFINED[name].pattern).test(value));
}

/** A value that the schema takes in place of a credential, and that tells nothing of it. */
export function placeholder(
  secret: Json,
  schema: Schema | undefined,
  { side, rejected }: Recording,
): Json {
  const word = rejected ? 'rejected' : 'redacted';
  const plain = isNumber(secret) ? 0 : word;
  if (!schema || validate(schema, plain, side).length === 0) return plain;
  // The spec's example may be the very credential that a test suite uses.
  const bare = { ...schema, examples: undefined };
  const draws = [word, `${word} again`].map(
    (seed) => sample(bare, { direction: side, seed }).value,
  );
  return draws.find((value) => !jsonEqual(value, secret)) ?? plain;
}

export function literalRegex(text: string): string {
  return text.replace(/[\\^$.|?*+()[\]{}]/g, '\\$&');
}
