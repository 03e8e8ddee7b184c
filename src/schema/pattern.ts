import { locate } from '../base/document.ts';
import { messageOf, StubwrightError } from '../base/error.ts';
import { compileSchemaPattern } from '../base/regex/compile.ts';
import { schemaPatternToJava } from '../base/regex/dialect.ts';
import type { Schema } from './model.ts';

/** Throws where the pattern does not compile or gives up, since neither may count as a pass. */
export function matchesPattern(pattern: string, text: string, owner: Schema): boolean {
  try {
    return compileSchemaPattern(pattern).test(text);
  } catch (error) {
    throw uncheckable(pattern, owner, error);
  }
}

/** Java's validators search for a pattern, so the whole-string form gets anchors. */
export function javaPattern(pattern: string, owner: Schema): string {
  try {
    return `\\A(?:${schemaPatternToJava(pattern)})\\z`;
  } catch (error) {
    throw uncheckable(pattern, owner, error);
  }
}

function uncheckable(pattern: string, owner: Schema, cause: unknown): StubwrightError {
  const details = {
    code: 'schema-uncheckable',
    message: `The pattern ${pattern} cannot be checked: ${messageOf(cause)}`,
    hint: 'Simplify it: use plain ECMAScript syntax, with no repetition nested in another.',
    ...locate(owner.origin),
  };
  return new StubwrightError(details, { cause });
}

/** The schemas that `properties` and `patternProperties` give to a name. */
export function namedPropertySchemas(schema: Schema, name: string): Schema[] {
  const declared = schema.properties?.get(name);
  const found = declared ? [declared] : [];
  for (const [pattern, property] of schema.patternProperties ?? []) {
    if (matchesPattern(pattern, name, schema)) found.push(property);
  }
  return found;
}
