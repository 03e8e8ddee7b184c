import { canonicalNumber, isNumber, isObject, type Json } from '../../base/json.ts';
import type { Scope } from '../composition.ts';
import { amongPeers } from '../direction.ts';
import type { Schema } from '../model.ts';
import { addBelow, checkCount, type Failure, failure, type Outcome, type Run } from './failure.ts';

export function checkArray(scope: Scope, items: Json[], failures: Failure[], run: Run): void {
  const { schema } = scope;
  const rest =
    schema.items && amongPeers(schema.items, (array) => array.items, scope, run.direction);
  checkCount(schema, 'Items', items.length, failures);
  for (const [index, item] of items.entries()) {
    const itemSchema = schema.prefixItems?.[index] ?? rest;
    if (itemSchema) addBelow(failures, index, run.evaluatePart(itemSchema, item).failures);
  }
  if (schema.uniqueItems) checkUnique(schema, items, failures);
  if (schema.contains) checkContains(schema, items, failures, run);
}

export function checkUnevaluatedItems(
  rest: Schema,
  items: Json[],
  { applied, failures }: Outcome,
  run: Run,
): void {
  const [owner] = applied;
  for (const [index, item] of items.entries()) {
    const evaluates = (part: Schema): boolean =>
      (part.prefixItems?.[index] ?? part.items) !== undefined ||
      (part !== owner && part.unevaluatedItems !== undefined) ||
      isContained(part, item, run);
    if (!applied.some(evaluates)) addBelow(failures, index, run.evaluatePart(rest, item).failures);
  }
}

function isContained({ contains }: Schema, item: Json, run: Run): boolean {
  return contains !== undefined && run.evaluatePart(contains, item).failures.length === 0;
}

function checkContains(schema: Schema, items: Json[], failures: Failure[], run: Run): void {
  const { minContains = 1, maxContains = Number.POSITIVE_INFINITY } = schema;
  const count = items.filter((item) => isContained(schema, item, run)).length;
  if (count >= minContains && count <= maxContains) return;
  const limit = count < minContains ? `at least ${minContains}` : `at most ${maxContains}`;
  const describe = (): string =>
    `must have ${limit} of the items that "contains" describes, but has ${count}`;
  failures.push(failure(schema, 'contains', describe));
}

function checkUnique(schema: Schema, items: Json[], failures: Failure[]): void {
  const firstIndexes = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const key = identityOf(item);
    const first = firstIndexes.get(key);
    if (first !== undefined) {
      const describe = (): string => `must have unique items, but [${first}] equals [${index}]`;
      failures.push(failure(schema, 'uniqueItems', describe));
      return;
    }
    firstIndexes.set(key, index);
  }
}

/** The same text for equal values, so that a long array needs no pairwise comparison. */
function identityOf(value: Json): string {
  if (isNumber(value)) return canonicalNumber(value);
  if (Array.isArray(value)) return `[${value.map(identityOf)}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, item]) => identityOf([key, item]));
  return `{${members.sort()}}`;
}
