import { type Json, jsonEqual } from '../../base/json.ts';
import { conjuncts, listedValues } from '../composition.ts';
import type { Direction } from '../model.ts';
import type { Alternative } from './alternatives.ts';
import { memberOf, namesOf } from './members.ts';

type Tags = Map<string, { values: Json[]; isRequired: boolean }>;

const knownTags = {
  request: new WeakMap<Alternative, Tags>(),
  response: new WeakMap<Alternative, Tags>(),
};

/** The properties that may only have listed values. */
function tagsOf(alternative: Alternative, direction: Direction): Tags {
  const known = knownTags[direction].get(alternative);
  if (known) return known;
  const tags: Tags = new Map();
  for (const name of new Set(namesOf(alternative))) {
    const { schemas, isRequired, isForbidden } = memberOf(alternative, name, direction);
    const lists = schemas.flatMap(conjuncts).flatMap(listedValues);
    const values = lists[0]?.filter((value) => lists.every((list) => includes(list, value)));
    if (values || isForbidden) tags.set(name, { values: values ?? [], isRequired });
  }
  knownTags[direction].set(alternative, tags);
  return tags;
}

function includes(list: Json[], value: Json): boolean {
  return list.some((each) => jsonEqual(each, value));
}

/** The tags that two alternatives both have, and whether they have a value in common. */
export function sharedTags(
  left: Alternative,
  right: Alternative,
  direction: Direction,
): { agrees: boolean; isRequired: boolean; isSingle: boolean }[] {
  const others = tagsOf(right, direction);
  return [...tagsOf(left, direction)].flatMap(([name, tag]) => {
    const other = others.get(name);
    if (!other || tag.values.length + other.values.length === 0) return [];
    return {
      agrees: tag.values.some((value) => includes(other.values, value)),
      isRequired: tag.isRequired || other.isRequired,
      isSingle: tag.values.length === 1 && other.values.length === 1,
    };
  });
}

/** False where a required tag tells two objects apart. */
export function mayOverlap(left: Alternative, right: Alternative, direction: Direction): boolean {
  return sharedTags(left, right, direction).every(
    ({ agrees, isRequired }) => agrees || !isRequired,
  );
}
