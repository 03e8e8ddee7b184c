import type { Json } from '../../base/json.ts';
import { conjuncts } from '../composition.ts';
import type { Schema } from '../model.ts';
import { isNested, repeats } from './branches.ts';
import { greatest, itemSchemas, least } from './keywords.ts';
import type { Draft, Place, Run } from './model.ts';

const USUAL_LENGTH = 2;
const MOST_ITEMS = 10_000;

export function drawArray(parts: Schema[], place: Place, run: Run): Draft {
  const given = Array.isArray(place.given) ? place.given : undefined;
  const unique = parts.some((part) => part.uniqueItems);
  const fewest = given?.length ?? Math.min(greatest(parts, 'minItems'), MOST_ITEMS);
  const wanted = given?.length ?? Math.max(fewest, usualLength(parts, place, run));
  const most = given?.length ?? least(parts, 'maxItems');
  const ancestors = [...place.ancestors, ...parts.filter((part) => part.items ?? part.prefixItems)];
  const owed = given ? [] : containsCounts(parts);
  const items: Json[] = [];
  const draft: Draft = { value: items, faults: 0, assembled: true };

  const drawItem = (schemas: Schema[]): Draft => {
    const index = items.length;
    const itemPlace = {
      ...place,
      path: [...place.path, index],
      variant: place.variant * USUAL_LENGTH + index,
      ancestors,
      given: given?.[index],
      taken: undefined,
    };
    if (given || index === 0) return run.draw(schemas, itemPlace);
    const distinct = run.draw(schemas, { ...itemPlace, taken: unique ? items : items.slice(-1) });
    const mayRepeat = !unique && (index < fewest || owed.some(({ missing }) => missing > 0));
    return distinct.faults > 0 && mayRepeat ? run.draw(schemas, itemPlace) : distinct;
  };

  const tries = Math.max(wanted, owed.length > 0 ? owedLength(parts, owed) : 0);
  while (items.length < Math.min(tries, most) && run.size <= run.budget) {
    if (items.length >= wanted && owed.every(({ missing }) => missing <= 0)) break;
    const item = drawContained(itemSchemas(parts, items.length), owed, drawItem);
    if (item.faults > 0 && items.length >= fewest) break;
    items.push(item.value);
    draft.faults += item.faults;
    draft.cause ??= item.cause;
    draft.disputed ||= item.disputed;
  }
  return draft;
}

function usualLength(parts: Schema[], place: Place, run: Run): number {
  const tuple = tupleLength(parts);
  const schemas = itemSchemas(parts, 0);
  if (place.depth > run.reach && isNested(schemas)) {
    run.truncated = true;
    return 0;
  }
  if (repeats(parts, place) > 0 || repeats(schemas.flatMap(conjuncts), place) > 1) return 0;
  if (tuple > 0) return tuple;
  return run.minimal ? 1 : USUAL_LENGTH;
}

function tupleLength(parts: Schema[]): number {
  return Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
}

/** How many more items must, and may, match one `contains`. */
interface Owed {
  schema: Schema;
  missing: number;
  room: number;
}

function containsCounts(parts: Schema[]): Owed[] {
  return parts.flatMap(({ contains: schema, minContains = 1, maxContains = Infinity }) =>
    schema ? [{ schema, missing: Math.min(minContains, MOST_ITEMS), room: maxContains }] : [],
  );
}

function owedLength(parts: Schema[], owed: Owed[]): number {
  return owed.reduce((sum, { missing }) => sum + missing, tupleLength(parts));
}

/** An item that counts towards a `contains` that is still unmet, where its own schemas allow. */
function drawContained(
  schemas: Schema[],
  owed: Owed[],
  drawItem: (schemas: Schema[]) => Draft,
): Draft {
  const avoiding = (counts: Owed[]): Schema[] =>
    counts.filter(({ room }) => room < Infinity).map(({ schema }) => ({ not: schema }));
  const unmet = owed.filter(({ missing }) => missing > 0);
  const groups = unmet.length > 1 ? [unmet, unmet.slice(0, 1)] : unmet.map((count) => [count]);
  for (const group of groups) {
    const others = avoiding(owed.filter((count) => !group.includes(count)));
    const item = drawItem([...schemas, ...group.map(({ schema }) => schema), ...others]);
    if (item.faults > 0) continue;
    for (const count of group) count.missing--;
    return item;
  }
  return drawItem([...schemas, ...avoiding(owed)]);
}
