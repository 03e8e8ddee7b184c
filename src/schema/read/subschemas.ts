import { isNumber, isObject, type Json } from '../../base/json.ts';
import { COMPOSITION_KEYWORDS, CONDITION_KEYWORDS, PART_KEYWORDS, type Schema } from '../model.ts';
import { assign, ignoreKeyword, reinterpret, type Source } from './source.ts';
import { isUsablePattern, readObject } from './values.ts';

/** Reads every keyword that holds schemas, and the lists of required names. */
export function readSubschemas(source: Source, schema: Schema): void {
  for (const keyword of [...PART_KEYWORDS, ...CONDITION_KEYWORDS]) {
    if (keyword === 'items' && Array.isArray(source.raw.items)) continue;
    assign(schema, keyword, readOne(source, keyword));
  }
  for (const keyword of COMPOSITION_KEYWORDS) assign(schema, keyword, readList(source, keyword));
  assign(schema, 'prefixItems', readList(source, 'prefixItems'));
  if (Array.isArray(source.raw.items)) {
    assign(schema, 'prefixItems', readList(source, 'items'));
    assign(schema, 'items', readOne(source, 'additionalItems'));
  }
  assign(schema, 'properties', readMap(source, 'properties'));
  assign(schema, 'patternProperties', readPatternProperties(source));
  assign(schema, 'required', readRequired(source));
  for (const keyword of ['dependencies', 'dependentRequired', 'dependentSchemas']) {
    readDependencies(source, schema, keyword);
  }
}

function readOne(source: Source, keyword: string): Schema | undefined {
  const value = source.raw[keyword];
  if (value === undefined) return undefined;
  if (value === null || Array.isArray(value)) return ignoreKeyword(source, keyword, 'a schema');
  return source.child(value, keyword);
}

function readList(source: Source, keyword: string): Schema[] | undefined {
  const value = source.raw[keyword];
  if (value === undefined) return undefined;
  if (isObject(value)) {
    const message = `"${keyword}" must be a list, and is read as a list of this one schema.`;
    reinterpret(source, keyword, message, 'Put a dash before each schema.');
    return [source.child(value, keyword)];
  }
  if (!Array.isArray(value) || value.length === 0) {
    return ignoreKeyword(source, keyword, 'a list of one or more schemas');
  }
  return value.map((item, index) => source.child(item, keyword, index));
}

function readMap(source: Source, keyword: string): Map<string, Schema> | undefined {
  const object = readObject(source, keyword);
  if (!object) return undefined;
  const schemas = new Map<string, Schema>();
  for (const [name, value] of Object.entries(object)) {
    schemas.set(name, source.child(value, keyword, name));
  }
  return schemas;
}

function readPatternProperties(source: Source): Map<string, Schema> | undefined {
  const schemas = readMap(source, 'patternProperties');
  for (const pattern of schemas?.keys() ?? []) {
    if (!isUsablePattern(source, pattern, 'patternProperties', pattern)) schemas?.delete(pattern);
  }
  return schemas;
}

function readRequired(source: Source): string[] | undefined {
  const names = new Set(listedNames(source));
  const { properties } = source.raw;
  for (const [name, property] of isObject(properties) ? Object.entries(properties) : []) {
    if (isObject(property) && property.required === true) names.add(name);
  }
  return names.size > 0 ? [...names] : undefined;
}

function listedNames(source: Source): string[] | undefined {
  const { required, in: parameterLocation } = source.raw;
  // A Swagger 2.0 parameter is its own schema, and there the flag is right.
  if (required === undefined || parameterLocation !== undefined) return undefined;
  if (isNameList(required)) return required.map(String);
  if (typeof required === 'boolean') {
    const message = `"required: ${required}" is no JSON Schema; on a property it is read as meant.`;
    const hint = 'Remove it, and list the required names in "required" of the enclosing object.';
    reinterpret(source, 'required', message, hint);
    return undefined;
  }
  if (typeof required !== 'string' || /^(?:true|false|)$/.test(required)) {
    return ignoreKeyword(source, 'required', 'a list of property names');
  }
  const message = '"required" must be a list, and is read as a list of this one name.';
  reinterpret(source, 'required', message, `Write [${required}].`);
  return [required];
}

function isNameList(value: Json): value is Json[] {
  return Array.isArray(value) && value.every((name) => typeof name === 'string' || isNumber(name));
}

function readDependencies(source: Source, schema: Schema, keyword: string): void {
  for (const [name, value] of Object.entries(readObject(source, keyword) ?? {})) {
    if (isNameList(value)) {
      schema.dependentRequired ??= new Map();
      schema.dependentRequired.set(name, value.map(String));
    } else {
      schema.dependentSchemas ??= new Map();
      schema.dependentSchemas.set(name, source.child(value, keyword, name));
    }
  }
}
