import { conjuncts } from '../composition.ts';
import { NOTHING, type Schema } from '../model.ts';
import type { Shape } from './model.ts';

/** What taking one branch adds to a shape. */
type Option = Shape;

/** A point at which a schema branches. Its options depend on the branches taken before. */
type Choice = (parts: Schema[]) => Option[];

/** Lower is tried first. */
export type BranchRank = (branch: Schema, holder: Schema) => number;

/** The ways to satisfy all of `schemas`, the preferred one first. There is always one. */
export function shapesOf(schemas: Schema[], rank: BranchRank): Iterable<Shape> {
  if (!schemas.some(isComposed)) return [{ parts: schemas, rivals: [] }];
  return extend({ parts: [], rivals: [] }, { parts: schemas, rivals: [] }, [], rank);
}

function isComposed(schema: Schema): boolean {
  const branching = schema.oneOf ?? schema.anyOf ?? schema.discriminator ?? schema.if;
  const depending = schema.dependentSchemas ?? schema.dependentRequired;
  return (schema.allOf ?? schema.not ?? branching ?? depending) !== undefined;
}

function* extend(base: Shape, option: Option, open: Choice[], rank: BranchRank): Iterable<Shape> {
  const parts = [...new Set([...base.parts, ...option.parts.flatMap(conjuncts)])];
  const added = parts.slice(base.parts.length);
  const negated = added.flatMap((part) => part.not ?? []);
  const shape = { parts, rivals: [...base.rivals, ...option.rivals, ...negated] };
  const [choice, ...rest] = [...open, ...added.flatMap((part) => choicesOf(part, rank))];
  if (choice === undefined) {
    yield shape;
    return;
  }
  for (const next of choice(parts)) yield* extend(shape, next, rest, rank);
}

function choicesOf(schema: Schema, rank: BranchRank): Choice[] {
  const { oneOf, anyOf, discriminator } = schema;
  const choices: Choice[] = [];
  const ordered = (branches: Schema[], parts: Schema[]): Schema[] => {
    // A subtype that extends the schema which lists it has made the choice already.
    const settled = branches.filter((branch) => parts.includes(branch));
    if (settled.length > 0) return settled;
    const ranked = branches.map((branch) => ({ branch, rank: rank(branch, schema) }));
    return ranked.sort((left, right) => left.rank - right.rank).map(({ branch }) => branch);
  };
  if (oneOf?.length) {
    choices.push((parts) =>
      ordered(oneOf, parts).map((branch) => ({
        parts: [branch],
        rivals: oneOf.toSpliced(oneOf.indexOf(branch), 1),
      })),
    );
  }
  if (anyOf?.length) choices.push((parts) => ordered(anyOf, parts).map((branch) => only(branch)));
  if (discriminator && !oneOf && !anyOf) {
    const subtypes = [...new Set(discriminator.mapping.values())].filter((type) => type !== schema);
    choices.push((parts) => [...ordered(subtypes, parts).map((type) => only(type)), only()]);
  }
  const twiceNegated = schema.not?.not;
  if (twiceNegated) choices.push(() => [only(twiceNegated), only()]);
  const condition = schema.if;
  if (condition) {
    choices.push(() => [
      only(condition, schema.then),
      { ...only(schema.else), rivals: [condition] },
    ]);
  }
  for (const [name, dependent] of schema.dependentSchemas ?? []) {
    choices.push(() => presentOrAbsent(name, dependent));
  }
  for (const [name, required] of schema.dependentRequired ?? []) {
    choices.push(() => presentOrAbsent(name, { required }));
  }
  return choices;
}

function only(...schemas: (Schema | undefined)[]): Option {
  return { parts: schemas.filter((schema) => schema !== undefined), rivals: [] };
}

function presentOrAbsent(name: string, dependent: Schema): Option[] {
  return [only({ required: [name] }, dependent), only({ properties: new Map([[name, NOTHING]]) })];
}
