import { type Json, type JsonObject, setMember } from '../base/json.ts';
import {
  ANYTHING,
  COMPOSITION_KEYWORDS,
  CONDITION_KEYWORDS,
  type Direction,
  NOTHING,
  type Schema,
} from './model.ts';
import { javaPattern } from './pattern.ts';
import { writeMap, writeValueKeywords } from './write/keywords.ts';
import { type Writing, writeBody } from './write/standalone.ts';

const ANNOTATIONS = [
  'title',
  'readOnly',
  'writeOnly',
  'deprecated',
  'default',
  'examples',
] as const;

/**
 * A self-contained JSON Schema 2020-12 that accepts what `validate` does, for other validators.
 * It has no annotations and no OpenAPI keywords.
 */
export function toJsonSchema(
  schema: Schema,
  direction: Direction,
  options: { patterns?: 'ecma' | 'java' } = {},
): JsonObject {
  const writing: Writing = {
    direction,
    writePattern: options.patterns === 'java' ? javaPattern : (pattern) => pattern,
    keys: new Map(),
    takenKeys: new Set(),
    open: new Set(),
  };
  const root = writeBody({ schema, outer: undefined }, writing);
  const definitions: JsonObject = {};
  // Writing one definition may add more, and the loop reaches those too.
  for (const [shared, key] of writing.keys) {
    setMember(definitions, key, writeBody({ schema: shared, outer: undefined }, writing));
  }
  return writing.keys.size > 0 ? { ...root, $defs: definitions } : root;
}

/** Writes one schema so that it reads back equal. Named schemas below it become references. */
export function writeSchema(schema: Schema, refTo: (named: Schema) => string): JsonObject {
  const writeChild = (child: Schema): Json => {
    if (child === ANYTHING || child === NOTHING) return child === ANYTHING;
    return child.name === undefined ? writeSchema(child, refTo) : { $ref: refTo(child) };
  };
  const written = writeValueKeywords(schema, writeChild);
  for (const key of COMPOSITION_KEYWORDS) {
    const parts = schema[key];
    if (parts) written[key] = parts.map(writeChild);
  }
  for (const key of CONDITION_KEYWORDS) {
    const part = schema[key];
    if (part) written[key] = writeChild(part);
  }
  if (schema.dependentSchemas) {
    written.dependentSchemas = writeMap(schema.dependentSchemas, writeChild);
  }
  if (schema.discriminator) {
    const { propertyName, mapping } = schema.discriminator;
    // An unnamed branch has its tags from its own `enum`, and gets them again when it is read.
    const named = new Map([...mapping].filter(([, subtype]) => subtype.name !== undefined));
    written.discriminator = { propertyName, mapping: writeMap(named, refTo) };
  }
  for (const key of ANNOTATIONS) {
    const value = schema[key];
    if (value !== undefined) written[key] = value;
  }
  if (schema.xml) written.xml = { ...schema.xml };
  return written;
}
