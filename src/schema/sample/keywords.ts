import { type Json, jsonType } from '../../base/json.ts';
import type { Schema, SchemaType } from '../model.ts';

type Limit = {
  [Key in keyof Schema]-?: NonNullable<Schema[Key]> extends number ? Key : never;
}[keyof Schema];

/** The strictest lower limit among schemas that all apply. */
export function greatest(parts: readonly Schema[], keyword: Limit, otherwise = 0): number {
  return parts.reduce((limit, part) => Math.max(limit, part[keyword] ?? limit), otherwise);
}

/** The strictest upper limit among schemas that all apply. */
export function least(parts: readonly Schema[], keyword: Limit): number {
  return parts.reduce((limit, part) => Math.min(limit, part[keyword] ?? limit), Infinity);
}

const ALL_TYPES: SchemaType[] = [
  'string',
  'number',
  'integer',
  'boolean',
  'object',
  'array',
  'null',
];

const TYPE_SIGNS: [SchemaType, (keyof Schema)[]][] = [
  ['object', ['properties', 'required', 'additionalProperties', 'patternProperties']],
  ['object', ['minProperties', 'propertyNames', 'discriminator']],
  ['array', ['items', 'prefixItems', 'contains', 'minItems']],
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
  ['string', ['pattern', 'minLength', 'maxLength', 'format', 'enum']],
];

/** The types that all parts allow: the one that the author most likely meant first, null last. */
export function typesOf(parts: readonly Schema[], otherwise: SchemaType = 'string'): SchemaType[] {
  const declared = parts.find((part) => part.type)?.type;
  if (declared === undefined) {
    const meant = TYPE_SIGNS.find(([, signs]) =>
      parts.some((part) => signs.some((sign) => part[sign] !== undefined)),
    );
    return [...new Set([meant?.[0] ?? otherwise, ...ALL_TYPES])];
  }
  const allowed = declared
    .map((type) => (type === 'number' && !allowsType(parts, type) ? 'integer' : type))
    .filter((type) => allowsType(parts, type));
  return allowed.sort((left, right) => Number(left === 'null') - Number(right === 'null'));
}

function allowsType(parts: readonly Schema[], wanted: SchemaType): boolean {
  return parts.every(
    ({ type }) =>
      !type || type.includes(wanted) || (wanted === 'integer' && type.includes('number')),
  );
}

export function isContainer(type: SchemaType | undefined): boolean {
  return type === 'object' || type === 'array';
}

export function itemSchemas(parts: Schema[], index: number): Schema[] {
  const schemas = parts.flatMap((part) => part.prefixItems?.[index] ?? part.items ?? []);
  return schemas.length > 0 ? schemas : parts.flatMap((part) => part.unevaluatedItems ?? []);
}

/** Whether an object or array meets the schema, given that each of its parts is valid. */
export function followsFromParts(schema: Schema, value: Json): boolean {
  const rest = schema.unevaluatedProperties ?? schema.unevaluatedItems;
  if (schema.contains ?? rest ?? schema.propertyNames ?? schema.discriminator) return false;
  if (!Array.isArray(value)) return (schema.minProperties ?? schema.maxProperties) === undefined;
  return value.length >= (schema.minItems ?? 0) && value.length <= (schema.maxItems ?? Infinity);
}

const LIMIT_PAIRS: [Limit, Limit][] = [
  ['minimum', 'maximum'],
  ['minimum', 'exclusiveMaximum'],
  ['exclusiveMinimum', 'maximum'],
  ['exclusiveMinimum', 'exclusiveMaximum'],
  ['minLength', 'maxLength'],
  ['minItems', 'maxItems'],
  ['minProperties', 'maxProperties'],
];

/** Why no value can meet all parts, where the keywords show it at a glance. */
export function contradiction(parts: readonly Schema[]): string | undefined {
  if (typesOf(parts).length === 0) {
    const types = new Set(parts.flatMap((part) => part.type?.join(' or ') ?? []));
    return `it must be of type ${[...types].join(' and also ')}`;
  }
  const listed = parts.find((part) => part.enum)?.enum;
  const types = typesOf(parts).map((type) => (type === 'integer' ? 'number' : type));
  if (listed?.every((value) => !types.includes(jsonType(value)))) {
    return `no value of its enum is of type ${typesOf(parts).join(' or ')}`;
  }
  for (const [lower, upper] of LIMIT_PAIRS) {
    const low = greatest(parts, lower, -Infinity);
    const high = least(parts, upper);
    if (low > high) return `its ${lower} of ${low} is above its ${upper} of ${high}`;
  }
  return undefined;
}
