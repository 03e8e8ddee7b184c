import type { JsonType } from '../../base/json.ts';
import type { Alternative } from './alternatives.ts';
import { compareBranches } from './branches.ts';
import { type Claim, type Context, type Difference, WAYS, type Way } from './claim.ts';
import { matchAlternatives } from './matching.ts';
import { compareOverlaps, type Union } from './overlaps.ts';
import { ofType, samplesOf, schemaOf } from './probe.ts';
import { mayOverlap } from './tags.ts';

export function compareUnions(union: Union, context: Context): Difference {
  const { type, alternatives } = union;
  const matching = matchAlternatives(alternatives, type, context);
  const found: Difference = { claims: [], links: [] };
  const grown = new Set([...matching.unmatched.before, ...matching.unmatched.after]);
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
    for (const { effect, from } of WAYS) {
      if (claims.some((claim) => claim.effect === effect)) grown.add(pair[from]);
    }
  }

  let hasRedundant = false;
  for (const way of WAYS) {
    for (const lone of matching.unmatched[way.from]) {
      if (alternatives[way.to].some((other) => covers(other, lone, way, type, context))) {
        hasRedundant ||= lone.isExclusive === true;
      } else found.claims.push(loneClaim(lone, way, union, context));
    }
  }
  found.claims.push(
    ...compareOverlaps(union, { ...matching, grown, hasRedundant }, context.direction),
  );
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
  if (type === 'object' && !mayOverlap(wide, narrow, context.direction)) return false;
  const isForward = way.from === 'before';
  const pair = isForward ? { before: narrow, after: wide } : { before: wide, after: narrow };
  const tells = ({ effect, property }: Claim): boolean =>
    effect === way.effect || effect === 'undecided' || property !== undefined;
  const difference = compareBranches(pair, type, context);
  if (difference.claims.some(tells)) return false;
  return context.claimsWithin(difference)?.some(tells) === false;
}
