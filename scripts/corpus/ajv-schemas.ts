import { Ajv2020, type AnySchema, type ValidateFunction } from 'ajv/dist/2020.js';
import ajvFormats from 'ajv-formats';
import { asRaw, isRaw, isWriteOnly, type Raw, resolve } from './raw-spec.ts';

const SCHEMA_HOLDERS = new Set([
  ...['items', 'prefixItems', 'contains', 'additionalProperties', 'propertyNames'],
  ...['unevaluatedItems', 'unevaluatedProperties', 'allOf', 'anyOf', 'oneOf'],
  ...['not', 'if', 'then', 'else'],
]);
const SCHEMA_MAPS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
/** These assert nothing, and Ajv would read an `id` inside them as a schema's identifier. */
const ANNOTATIONS = /^(?:x-.*|examples?|default|discriminator|xml|nullable|\$?id|\$schema)$/;
const BOUNDS = { exclusiveMinimum: 'minimum', exclusiveMaximum: 'maximum' };

/** OpenAPI 3.0 names ECMAScript 5, which has no Unicode mode. */
function regExp(pattern: string): RegExp {
  try {
    return new RegExp(pattern, 'u');
  } catch {
    return new RegExp(pattern);
  }
}

/** Compiles a spec's response schemas. The compiler throws where Ajv refuses one. */
export function schemaCompiler(spec: Raw): (schema: unknown) => ValidateFunction {
  const ajv = new Ajv2020({
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false, regExp: Object.assign(regExp, { code: 'regExp' }) },
  });
  ajvFormats.default(ajv);
  const ignoresSiblings = String(spec.openapi).startsWith('3.0');
  const ids = new Map<string, string>();

  const idOf = (ref: string): string => {
    const known = ids.get(ref);
    if (known) return known;
    const id = `schema-${ids.size}`;
    ids.set(ref, id);
    ajv.addSchema(convert(resolve(spec, ref)) as AnySchema, id);
    return id;
  };

  const convert = (written: unknown): unknown => {
    if (Array.isArray(written)) return written.map(convert);
    if (!isRaw(written)) return written;
    const reference = typeof written.$ref === 'string' ? { $ref: idOf(written.$ref) } : undefined;
    if (reference && ignoresSiblings) return reference;
    const keywords = Object.entries(written)
      .filter(([keyword]) => !ANNOTATIONS.test(keyword))
      .map(([keyword, value]) => [keyword, convertKeyword(keyword, value)]);
    return { ...Object.fromEntries(keywords), ...dialectChanges(spec, written), ...reference };
  };

  const convertKeyword = (keyword: string, value: unknown): unknown => {
    if (SCHEMA_MAPS.has(keyword)) return convertEach(asRaw(value));
    return SCHEMA_HOLDERS.has(keyword) ? convert(value) : value;
  };

  const convertEach = (schemas: Raw): Raw =>
    Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, convert(schema)]));

  return (schema) => {
    const converted = asRaw(convert(schema));
    const isReference = Object.keys(converted).join() === '$ref';
    return (isReference && ajv.getSchema(String(converted.$ref))) || ajv.compile(converted);
  };
}

/** What OpenAPI says differently from JSON Schema 2020-12. */
function dialectChanges(spec: Raw, schema: Raw): Raw {
  const changes: Raw = {};
  if (schema.nullable === true && typeof schema.type === 'string') {
    changes.type = [schema.type, 'null'];
  }
  if (Array.isArray(schema.required)) {
    const properties = asRaw(schema.properties);
    changes.required = schema.required.filter((name) => !isWriteOnly(spec, properties[name]));
  }
  for (const [exclusive, bound] of Object.entries(BOUNDS)) {
    if (typeof schema[exclusive] !== 'boolean') continue;
    changes[exclusive] = schema[exclusive] ? schema[bound] : undefined;
  }
  return changes;
}
