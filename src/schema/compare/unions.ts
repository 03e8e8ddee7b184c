import type { Json, JsonType } from '../../base/json.ts';
import type { Schema } from '../model.ts';
import { isValid } from '../validate.ts';
import type { Alternative } from './alternatives.ts';
import { compareBranches } from './branches.ts';
import {
  type Claim,
  type Context,
  type Difference,
  type Sides,
  type Site,
  WAYS,
  type Way,
} from './claim.ts';
import { type Matching, matchAlternatives } from './matching.ts';
import { filter, first, ofType, samplesOf, schemaOf } from './probe.ts';
import { sharedTags } from './tags.ts';

/** The alternatives for one type, where both versions have some. */
export interface Union {
  type: JsonType;
  alternatives: Sides<Alternative[]>;
  whole: Sides<Schema>;
  site: Site;
}

const MOST_OVERLAPS_TRIED = 12;

export function compareUnions(union: Union, context: Context): Difference {
  const { type, alternatives } = union;
  const matching = matchAlternatives(alternatives, type, context);
  const found: Difference = { claims: [], links: [] };
  for (const pair of matching.pairs) {
    const { claims, links } = compareBranches(pair, type, context);
    const isMadeUpFor = (claim: Claim): boolean => {
      const way = WAYS.find(({ effect }) => effect === claim.effect);
      if (!way || links.length > 0 || pair[way.to].isExclusive) return false;
      const others = alternatives[way.to].filter((other) => other !== pair[way.to]);
      return others.some((other) => covers(other, pair[way.from], way, type, context));
    };
    found.claims.push(...claims.filter((claim) => !isMadeUpFor(claim)));
    found.links.push(...links);
  }

  let hasRedundant = false;
  for (const way of WAYS) {
    for (const lone of matching.unmatched[way.from]) {
      if (alternatives[way.to].some((other) => covers(other, lone, way, type, context))) {
        hasRedundant ||= lone.isExclusive === true;
      } else found.claims.push(loneClaim(lone, way, union, context));
    }
  }
  found.claims.push(...compareOverlaps(union, matching, hasRedundant, context));
  return found;
}

function loneClaim(lone: Alternative, way: Way, union: Union, { direction }: Context): Claim {
  const position = union.alternatives[way.from].indexOf(lone) + 1;
  const name = lone.label ?? `${position} of type ${union.type}`;
  return {
    ...union.site,
    kind: 'branch',
    effect: way.effect,
    detail: `the alternative ${name} was ${way.from === 'before' ? 'removed' : 'added'}`,
    candidates: () => samplesOf(schemaOf(lone, ofType(union.type)), direction),
  };
}

/** Whether `wide`, of the version `way.to`, accepts and declares all that `narrow` does. */
function covers(
  wide: Alternative,
  narrow: Alternative,
  way: Way,
  type: JsonType,
  context: Context,
): boolean {
  if (type === 'object' && !mayOverlap(wide, narrow, context)) return false;
  const isForward = way.from === 'before';
  const pair = isForward ? { before: narrow, after: wide } : { before: wide, after: narrow };
  const tells = ({ effect, property }: Claim): boolean =>
    effect === way.effect || effect === 'undecided' || property !== undefined;
  const difference = compareBranches(pair, type, context);
  if (difference.claims.some(tells)) return false;
  return context.claimsWithin(difference)?.some(tells) === false;
}

function mayOverlap(left: Alternative, right: Alternative, { direction }: Context): boolean {
  return sharedTags(left, right, direction).every(
    ({ agrees, isRequired }) => agrees || !isRequired,
  );
}

/**
 * A `oneOf` rejects what fits two branches, so a new branch may take values away, and so may a
 * move from `anyOf`. For a new branch only ordinary values of the others count: nearly any two
 * open objects share some contrived one.
 */
function compareOverlaps(
  union: Union,
  { pairs, unmatched }: Matching,
  hasRedundant: boolean,
  context: Context,
): Claim[] {
  const { type, alternatives, whole, site } = union;
  const { direction } = context;
  return WAYS.flatMap(({ effect, from, to }): Claim[] => {
    const isStricter = pairs.some((pair) => pair[to].isExclusive && !pair[from].isExclusive);
    const rivals = isStricter && unmatched[to].length === 0 ? alternatives[to] : unmatched[to];
    const overlaps = pairs.flatMap((pair) =>
      rivals
        .filter((rival) => rival !== pair[to] && rival.isExclusive)
        .filter((rival) => type !== 'object' || mayOverlap(pair[to], rival, context))
        .map((rival) => ({ own: schemaOf(pair[from], ofType(type)), rival: schemaOf(rival) })),
    );
    if (overlaps.length === 0) return [];
    const isOnlyChange = hasRedundant || rivals !== unmatched[to];
    const separates = (value: Json): boolean =>
      isValid(whole[from], value, direction) && !isValid(whole[to], value, direction);
    function* candidates(): Iterable<Json> {
      for (const { own, rival } of overlaps.slice(0, MOST_OVERLAPS_TRIED)) {
        const schema = isOnlyChange || type !== 'object' ? { allOf: [own, rival] } : own;
        const isShared = (value: Json): boolean => isValid(rival, value, direction);
        yield* filter(samplesOf(schema, direction), (each) => isShared(each) && separates(each));
      }
    }
    const verb = to === 'after' ? 'now rejects' : 'no longer rejects';
    const detail = `oneOf ${verb} values that fit more than one alternative`;
    const claim = { ...site, kind: 'branch', detail } as const;
    if (first(candidates()) !== undefined) return [{ ...claim, effect, candidates }];
    return isOnlyChange ? [{ ...claim, effect: 'undecided' }] : [];
  });
}
