import { isNumber, type Json, jsonType, type Path, valueAt } from '../base/json.ts';
import { conjuncts, inScope, reachable, type Scope } from './composition.ts';
import { isInteger } from './decimal.ts';
import { NOTHING, type Schema, type SchemaType } from './model.ts';
import { namedPropertySchemas } from './pattern.ts';
import { startRun } from './validate/evaluate.ts';

const ALL_TYPES: SchemaType[] = [
  'null',
  'boolean',
  'integer',
  'number',
  'string',
  'array',
  'object',
];

/**
 * The schemas that may describe the place at `path`; none where the schema is silent about it.
 * Given the whole `value`, only the branches that it takes are followed.
 */
export function schemasAt(schema: Schema, path: Path, value?: Json): Schema[] {
  const run = startRun('response');
  let schemas = [schema];
  let current = value;
  for (const segment of path) {
    const container = current;
    const below = (parts: Schema[]): Schema[] => partSchemas(parts, segment);
    const taken = (part: Schema): Schema[] =>
      container === undefined ? [] : run.evaluatePart(part, container).applied;
    const narrowed = below(schemas.flatMap(taken));
    schemas = narrowed.length > 0 ? narrowed : below(schemas.flatMap(withSubtypes));
    current = valueAt(container, [segment]);
  }
  return schemas;
}

/** What `parts`, which all describe one container, say of one of its properties or items. */
export function partSchemas(parts: Schema[], key: string | number): Schema[] {
  const stated = parts.flatMap((part) => {
    if (typeof key === 'number') return part.prefixItems?.[key] ?? part.items ?? [];
    const named = namedPropertySchemas(part, key);
    return named.length > 0 ? named : (part.additionalProperties ?? []);
  });
  const rest = typeof key === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties';
  const found = stated.length > 0 ? stated : parts.flatMap((part) => part[rest] ?? []);
  return [...new Set(found)].filter((part) => part !== NOTHING);
}

/** The types that a valid value may have. Where `number` is in the set, so is `integer`. */
export function possibleTypes(schema: Schema): Set<SchemaType> {
  return new Set(typesWithin({ schema, outer: undefined }));
}

function typesWithin(scope: Scope): SchemaType[] {
  if (inScope(scope.outer, (entered) => entered === scope.schema)) return ALL_TYPES;
  const limits = conjuncts(scope.schema).flatMap((part) => [
    part === NOTHING ? [] : undefined,
    part.type?.includes('number') ? [...part.type, 'integer'] : part.type,
    part.enum?.map(typeOf),
    part.oneOf?.flatMap((schema) => typesWithin({ schema, outer: scope })),
    part.anyOf?.flatMap((schema) => typesWithin({ schema, outer: scope })),
  ]);
  const isAllowed = (type: SchemaType): boolean =>
    limits.every((limit?: string[]) => limit === undefined || limit.includes(type));
  return ALL_TYPES.filter(isAllowed);
}

function typeOf(value: Json): SchemaType {
  return isNumber(value) && isInteger(value) ? 'integer' : jsonType(value);
}

/** Every property that the schema, its `allOf` members or its branches declare. */
export function declaredProperties(schema: Schema): Map<string, Schema> {
  const names = alternatives(schema).flatMap((part) => [...(part.properties?.keys() ?? [])]);
  const declared = new Map<string, Schema>();
  for (const name of new Set(names)) {
    const property = combine(schema, (part) => part.properties?.get(name));
    if (property) declared.set(name, property);
  }
  return declared;
}

export function itemSchema(schema: Schema): Schema | undefined {
  return combine(schema, (part) => part.items);
}

/** One schema for what `select` finds: all of it where that must hold, else any of it. */
function combine(schema: Schema, select: (part: Schema) => Schema | undefined): Schema | undefined {
  const selectAll = (parts: Schema[]): Schema[] => [
    ...new Set(parts.flatMap((part) => select(part) ?? [])),
  ];
  const certain = selectAll(conjuncts(schema));
  if (certain.length > 1) return { allOf: certain };
  const possible = certain.length > 0 ? certain : selectAll(alternatives(schema));
  return possible.length > 1 ? { anyOf: possible } : possible[0];
}

function alternatives(schema: Schema): Schema[] {
  return reachable(schema, (from) =>
    [from.allOf, from.oneOf, from.anyOf, from.then, from.else].flatMap((part) => part ?? []),
  );
}

/** Adds the subtypes of the schema itself, but not its siblings under a common parent. */
function withSubtypes(schema: Schema): Schema[] {
  return [schema, ...(schema.discriminator?.mapping.values() ?? [])].flatMap(alternatives);
}
