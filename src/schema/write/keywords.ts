import type { Json, JsonObject } from '../../base/json.ts';
import { COUNT_KEYWORDS, NUMERIC_KEYWORDS, PART_KEYWORDS, type Schema } from '../model.ts';

export type WriteChild = (schema: Schema) => Json;

/** The keywords about the value's own type and parts, which both writers spell alike. */
export function writeValueKeywords(schema: Schema, writePart: WriteChild): JsonObject {
  const written: JsonObject = {};
  if (schema.type) written.type = schema.type.length === 1 ? (schema.type[0] as Json) : schema.type;
  for (const key of ['enum', 'format', 'pattern', 'uniqueItems', ...COUNT_KEYWORDS] as const) {
    const value = schema[key];
    if (value !== undefined) written[key] = value;
  }
  for (const key of NUMERIC_KEYWORDS) {
    const value = schema.exact?.[key] ?? schema[key];
    if (value !== undefined) written[key] = value;
  }
  if (schema.required) written.required = schema.required;
  if (schema.dependentRequired) {
    written.dependentRequired = Object.fromEntries(schema.dependentRequired);
  }
  for (const key of ['properties', 'patternProperties'] as const) {
    const schemas = schema[key];
    if (schemas) written[key] = writeMap(schemas, writePart);
  }
  if (schema.prefixItems) written.prefixItems = schema.prefixItems.map((item) => writePart(item));
  for (const key of PART_KEYWORDS) {
    const part = schema[key];
    if (part) written[key] = writePart(part);
  }
  return written;
}

export function writeMap(schemas: Map<string, Schema>, write: WriteChild): JsonObject {
  return Object.fromEntries([...schemas].map(([name, schema]) => [name, write(schema)]));
}
