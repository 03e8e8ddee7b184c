import type { Json } from '../base/json.ts';
import { CONDITION_KEYWORDS, type Direction, type Schema } from './model.ts';

/** The schemas through which a walk came to a schema for the same value, innermost first. */
export interface Scope {
  schema: Schema;
  outer: Scope | undefined;
  /** The schema stands under `not` or `if`, so it tests the value and does not describe it. */
  isTest?: boolean;
}

/** A schema and all that `next` reaches from it, each once, nearest first. */
export function reachable(schema: Schema, next: (from: Schema) => Iterable<Schema>): Schema[] {
  const found = new Set([schema]);
  for (const current of found) {
    for (const other of next(current)) found.add(other);
  }
  return [...found];
}

/** A schema and its `allOf` members at any depth: a value must satisfy them all. */
export function conjuncts(schema: Schema): Schema[] {
  return schema.allOf ? reachable(schema, (from) => from.allOf ?? []) : [schema];
}

/** A schema and every schema that may apply to the same value through it. */
export function forSameValue(schema: Schema): Schema[] {
  return reachable(schema, (from) => [
    ...[from.allOf, from.oneOf, from.anyOf].flatMap((parts) => parts ?? []),
    ...CONDITION_KEYWORDS.flatMap((key) => from[key] ?? []),
    ...(from.dependentSchemas?.values() ?? []),
    ...(from.discriminator?.mapping.values() ?? []),
  ]);
}

function isNullSchema(schema: Schema): boolean {
  return schema.type?.length === 1 && schema.type[0] === 'null';
}

/** The `oneOf` branches, or else the `anyOf` ones, without a branch that only allows null. */
export function branchesOf(schema: Schema): Schema[] {
  return (schema.oneOf ?? schema.anyOf ?? []).filter((branch) => !isNullSchema(branch));
}

export function inScope(scope: Scope | undefined, matches: (schema: Schema) => boolean): boolean {
  for (let at = scope; at; at = at.outer) {
    if (matches(at.schema)) return true;
  }
  return false;
}

/** Whether `holds` is true of the schema, of an `allOf` member, or of every branch. */
export function holdsThroughout(
  schema: Schema,
  holds: (part: Schema) => boolean,
  outer?: Scope,
): boolean {
  if (inScope(outer, (entered) => entered === schema)) return false;
  return conjuncts(schema).some((part) => {
    if (holds(part)) return true;
    const branches = branchesOf(part);
    const scope = { schema, outer };
    return branches.length > 0 && branches.every((branch) => holdsThroughout(branch, holds, scope));
  });
}

/** Whether a property with this schema is `readOnly` in a request or `writeOnly` in a response. */
export function isLeftOut(property: Schema, direction: Direction): boolean {
  const flag = direction === 'request' ? 'readOnly' : 'writeOnly';
  return holdsThroughout(property, (part) => part[flag] === true);
}

/**
 * The discriminator that picks a subtype here. There is none where the walk came from a subtype
 * up to its parent, as the subtype is then settled.
 */
export function activeDiscriminator(scope: Scope): Schema['discriminator'] {
  const { discriminator } = scope.schema;
  if (!discriminator || !scope.outer) return discriminator;
  const subtypes = new Set(discriminator.mapping.values());
  const isSubtype = (schema: Schema): boolean =>
    subtypes.has(schema) && !branchesOf(schema).includes(scope.schema);
  return inScope(scope.outer, isSubtype) ? undefined : discriminator;
}

/** Whether the mapping names every alternative, so that any other tag is wrong. */
export function listsEveryTag(schema: Schema): boolean {
  const subtypes = new Set(schema.discriminator?.mapping.values());
  const branches = branchesOf(schema);
  if (branches.length > 0) return branches.every((branch) => subtypes.has(branch));
  return [...subtypes].some((subtype) => subtype !== schema && !subtype.anyOf?.includes(schema));
}

/** An `enum`, or a union of them: the way to give each value a description. */
export function listedValues(part: Schema): Json[][] {
  if (part.enum) return [part.enum];
  const branches = part.oneOf ?? part.anyOf;
  const isListed = branches?.every((branch) => branch.enum);
  return branches && isListed ? [branches.flatMap((branch) => branch.enum ?? [])] : [];
}
