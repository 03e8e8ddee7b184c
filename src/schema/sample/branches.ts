import { isObject, type Json, member } from '../../base/json.ts';
import { conjuncts } from '../composition.ts';
import type { Schema, SchemaType } from '../model.ts';
import { declaredProperties } from '../navigate.ts';
import { isContainer, typesOf } from './keywords.ts';
import type { Place } from './model.ts';
import { type BranchRank, shapesOf } from './shapes.ts';

const usualTypes = new WeakMap<Schema, SchemaType | undefined>();

/** The type that a schema's sample will most likely have. */
function usualType(schema: Schema): SchemaType | undefined {
  if (!usualTypes.has(schema)) {
    const [shape] = shapesOf([schema], (branch) => Number(isOnlyNull(branch)));
    usualTypes.set(schema, typesOf(shape?.parts ?? [])[0]);
  }
  return usualTypes.get(schema);
}

export function isNested(schemas: readonly Schema[]): boolean {
  return schemas.some((schema) => isContainer(usualType(schema)));
}

function isOnlyNull({ type, enum: values }: Schema): boolean {
  return (
    values?.every((value) => value === null) ?? type?.every((name) => name === 'null') ?? false
  );
}

/** How often the most repeated of `parts` already encloses the place. */
export function repeats(parts: readonly Schema[], { ancestors }: Place): number {
  const counts = parts.map((part) => ancestors.filter((ancestor) => ancestor === part).length);
  return Math.max(0, ...counts);
}

/** Keeps the author's order, but puts off null and recursion. `lean` puts off all that nests. */
export function rankBranches(place: Place, lean: boolean): BranchRank {
  const { given } = place;
  return (branch, holder) => {
    if (given !== undefined) return -affinity(branch, holder, given);
    if (isOnlyNull(branch)) return lean ? 1 : 4;
    if (!isNested([branch])) return 0;
    if (repeats(conjuncts(branch), place) > 0) return 3;
    return lean ? 2 : 0;
  };
}

/** How well a branch suits what the user wrote: by its tag, else by the fields that it declares. */
function affinity(branch: Schema, { discriminator }: Schema, given: Json): number {
  if (!isObject(given)) return 0;
  const keys = Object.keys(given);
  const tag = discriminator && member(given, discriminator.propertyName);
  if (typeof tag === 'string' && discriminator?.mapping.get(tag) === branch) return keys.length + 1;
  const declared = declaredProperties(branch);
  return keys.filter((key) => declared.has(key)).length;
}
