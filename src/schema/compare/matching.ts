import type { JsonType } from '../../base/json.ts';
import type { Alternative } from './alternatives.ts';
import { compareBranches } from './branches.ts';
import type { Context, Sides } from './claim.ts';
import { namesOf } from './members.ts';
import { sharedTags } from './tags.ts';

export interface Matching {
  pairs: Sides<Alternative>[];
  unmatched: Sides<Alternative[]>;
}

/** Lower is a better match, and undefined is none. */
type Distance = (pair: Sides<Alternative>) => number | undefined;

/** Beyond this many pairs, alternatives are matched by their outline alone. */
const MOST_COMPARED = 100;

/** Finds for each alternative the one that it became: by layout, name, and then meaning. */
export function matchAlternatives(
  all: Sides<Alternative[]>,
  type: JsonType,
  context: Context,
): Matching {
  const left = { before: new Set(all.before), after: new Set(all.after) };
  const pairs: Sides<Alternative>[] = [];
  const matchBy = (distanceOf: Distance): void => {
    const ranked = [...left.before].flatMap((before) =>
      [...left.after].flatMap((after) => {
        const distance = distanceOf({ before, after });
        return distance === undefined ? [] : { before, after, distance };
      }),
    );
    for (const { before, after } of ranked.sort((one, other) => one.distance - other.distance)) {
      if (!left.before.has(before) || !left.after.delete(after)) continue;
      left.before.delete(before);
      pairs.push({ before, after });
    }
  };
  const tagsOf = ({ before, after }: Sides<Alternative>): ReturnType<typeof sharedTags> =>
    type === 'object' ? sharedTags(before, after, context.direction) : [];

  if (all.before.length === 1 && all.after.length === 1) matchBy(() => 0);
  matchBy((pair) => {
    const { label } = pair.before;
    const isOnly = (list: Alternative[]): boolean =>
      list.filter((each) => each.label === label).length === 1;
    const isNamesake = label !== undefined && label === pair.after.label;
    return isNamesake && isOnly(all.before) && isOnly(all.after) ? 0 : undefined;
  });
  const isAffordable = left.before.size * left.after.size <= MOST_COMPARED;
  matchBy((pair) => {
    const tags = tagsOf(pair);
    if (tags.some(({ agrees }) => !agrees)) return undefined;
    const unlikeness = type === 'object' ? shareOfUnsharedNames(pair) : 0;
    if (unlikeness > 0.75 && !tags.some(({ isSingle }) => isSingle)) return undefined;
    if (!isAffordable) return unlikeness + (endsAlike(pair, context) ? 0 : 1);
    const claims = context.claimsWithin(compareBranches(pair, type, context));
    return unlikeness * 1000 + (claims?.length ?? 0);
  });
  return { pairs, unmatched: { before: [...left.before], after: [...left.after] } };
}

function shareOfUnsharedNames({ before, after }: Sides<Alternative>): number {
  const [old, current] = [new Set(namesOf(before)), new Set(namesOf(after))];
  if (old.size + current.size === 0) return 0;
  if (old.size === 0 || current.size === 0) return 0.75;
  const shared = [...old].filter((name) => current.has(name)).length;
  return 1 - (2 * shared) / (old.size + current.size);
}

function endsAlike({ before, after }: Sides<Alternative>, { isSame }: Context): boolean {
  return isSame(before.parts.at(-1) ?? {}, after.parts.at(-1) ?? {});
}
