import type { JsonObject } from '../../base/json.ts';
import { nearest } from '../../base/suggest.ts';
import {
  COMPOSITION_KEYWORDS,
  CONDITION_KEYWORDS,
  COUNT_KEYWORDS,
  NUMERIC_KEYWORDS,
  PART_KEYWORDS,
  type Schema,
} from '../model.ts';
import { readAnnotations } from './annotations.ts';
import { readLimits } from './limits.ts';
import type { Source } from './source.ts';
import { readSubschemas } from './subschemas.ts';
import { readEnum, readType } from './types.ts';
import { readFlag } from './values.ts';

export const REFERENCE_KEYWORDS = ['$ref', '$dynamicRef', '$recursiveRef'];

/** Keywords that leave no trace in a `Schema`. The last four belong to Swagger 2.0 parameters. */
const INERT_KEYWORDS = new Set([
  ...['$schema', '$id', 'id', '$anchor', '$dynamicAnchor', '$recursiveAnchor', '$vocabulary'],
  ...['$comment', '$defs', 'definitions', 'description', 'summary', 'externalDocs'],
  ...['contentSchema', 'name', 'in', 'collectionFormat', 'allowEmptyValue'],
]);

const KNOWN_KEYWORDS = new Set<string>([
  ...['type', 'format', 'enum', 'const', 'nullable', 'pattern', 'uniqueItems', 'required'],
  ...['properties', 'patternProperties', 'prefixItems', 'additionalItems', 'discriminator'],
  ...['dependencies', 'dependentRequired', 'dependentSchemas'],
  ...['readOnly', 'writeOnly', 'deprecated', 'title', 'default', 'example', 'examples', 'xml'],
  ...['contentEncoding', 'contentMediaType'],
  ...NUMERIC_KEYWORDS,
  ...COUNT_KEYWORDS,
  ...PART_KEYWORDS,
  ...CONDITION_KEYWORDS,
  ...COMPOSITION_KEYWORDS,
  ...REFERENCE_KEYWORDS,
  ...INERT_KEYWORDS,
]);

const NULL_SCHEMA: Schema = Object.freeze<Schema>({ type: ['null'] });

/** Whether a schema object is nothing but another name for the target of its `$ref`. */
export function isBareReference(raw: JsonObject): raw is JsonObject & { $ref: string } {
  const isInert = (key: string): boolean =>
    key === '$ref' || INERT_KEYWORDS.has(key) || (key.startsWith('x-') && key !== 'x-nullable');
  return typeof raw.$ref === 'string' && Object.keys(raw).every(isInert);
}

/**
 * Fills `schema` from its keywords; `referenced` holds the targets of its references.
 * Returns the schema that got the constraints, which `nullable` may have moved one level down.
 */
export function readKeywords(source: Source, schema: Schema, referenced: Schema[]): Schema {
  const { raw } = source;
  reportUnknownKeywords(source);
  readAnnotations(source, schema);
  const isNullable = readFlag(source, 'nullable') ?? readFlag(source, 'x-nullable');
  const mayRefuseNull = referenced.length > 0 || raw.allOf || raw.oneOf || raw.not || raw.if;
  const constraints: Schema = isNullable && mayRefuseNull ? {} : schema;

  readType(source, constraints);
  readLimits(source, constraints);
  readSubschemas(source, constraints);
  if (referenced.length > 0) constraints.allOf = [...referenced, ...(constraints.allOf ?? [])];
  readEnum(source, constraints);

  if (constraints !== schema) {
    schema.anyOf = [unwrap(constraints, source) ?? constraints, NULL_SCHEMA];
    if (schema.origin) constraints.origin = schema.origin;
  } else if (isNullable) {
    allowNull(schema);
  }
  return constraints;
}

/** The one member of an `allOf` that only served to put `nullable` beside a reference. */
function unwrap(constraints: Schema, { raw }: Source): Schema | undefined {
  const isWrapper = Object.keys(constraints).length === 1 && raw.discriminator === undefined;
  return isWrapper && constraints.allOf?.length === 1 ? constraints.allOf[0] : undefined;
}

function allowNull(schema: Schema): void {
  if (schema.type && !schema.type.includes('null')) schema.type = [...schema.type, 'null'];
  if (schema.enum && !schema.enum.includes(null)) schema.enum = [...schema.enum, null];
  if (schema.anyOf) schema.anyOf = [...schema.anyOf, NULL_SCHEMA];
}

function reportUnknownKeywords(source: Source): void {
  for (const key of Object.keys(source.raw)) {
    if (KNOWN_KEYWORDS.has(key) || /^x-/i.test(key)) continue;
    const meant = nearest(key, KNOWN_KEYWORDS);
    const hint =
      meant === undefined
        ? 'If it is a property, move it under "properties"; if it is an extension, start it with "x-".'
        : `Did you mean "${meant}"?`;
    const message = `"${key}" is not a schema keyword, so it has no effect.`;
    source.warn({ code: 'schema-keyword-unknown', message, hint }, key);
  }
}
