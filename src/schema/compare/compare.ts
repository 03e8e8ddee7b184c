import type { Json } from '../../base/json.ts';
import { ANYTHING, type Direction, type Schema } from '../model.ts';
import type { Claim, Link, Sides } from './claim.ts';
import type { Comparer, SchemaChange } from './model.ts';
import { createSameness } from './same.ts';
import { createWalker, type Visit } from './walk.ts';
import { findWitness } from './witness.ts';

/** Compares the values that schemas accept. What it learns of a pair serves all later calls. */
export function createComparer(): Comparer {
  const numbers = new Map<Schema, number>();
  const numberOf = (schema: Schema): number => {
    if (!numbers.has(schema)) numbers.set(schema, numbers.size);
    return numbers.get(schema) as number;
  };
  const isSame = createSameness();
  const walkers = {
    request: createWalker('request', isSame, numberOf),
    response: createWalker('response', isSame, numberOf),
  };

  const compare: Comparer['compare'] = (before, after, direction) => {
    const roots = { before, after };
    const changes = new Map<string, SchemaChange>();
    for (const visit of walkers[direction].walk(roots)) {
      for (const claim of withoutSettledDoubts(visit.difference.claims)) {
        const { holders, kind, effect, key = '', detail } = claim;
        const place = [holders.before, holders.after].map((each) => numberOf(each ?? ANYTHING));
        const id = [...place, kind, effect, key, detail].join('|');
        if (!changes.has(id))
          changes.set(id, changeOf(id, claim, routeTo(visit), roots, direction));
      }
    }
    return [...changes.values()];
  };
  return { compare, confirm };
}

function confirm(change: SchemaChange): SchemaChange {
  const { witness, ...rest } = change;
  return !witness || witness() !== undefined ? change : { ...rest, effect: 'undecided' };
}

/** A rule is compared for each type, and a value of any one of them settles it. */
function withoutSettledDoubts(claims: Claim[]): Claim[] {
  const isSettled = ({ detail, suspected }: Claim): boolean =>
    claims.some((other) => other.detail === detail && other.effect === suspected);
  return claims.filter((claim) => !claim.suspected || !isSettled(claim));
}

function routeTo(visit: Visit): Link[] {
  const route: Link[] = [];
  for (let { via } = visit; via; { via } = via.from) route.push(via.link);
  return route.reverse();
}

function changeOf(
  id: string,
  claim: Claim,
  route: Link[],
  roots: Sides<Schema>,
  direction: Direction,
): SchemaChange {
  const { kind, effect, detail, key, property } = claim;
  const steps = route.map((link) => (link.isAnyKey ? '*' : link.key));
  const change: SchemaChange = {
    id,
    kind,
    effect,
    detail,
    path: key === undefined ? steps : [...steps, key],
    schemaName: claim.schemaName ?? route.findLast((link) => link.schemaName)?.schemaName,
    origin: claim.origin ?? roots.after.origin,
    keyword: claim.keyword,
  };
  if (property) change.property = property;
  if (!claim.candidates) return change;
  let search: { found: Json | undefined } | undefined;
  change.witness = () => {
    search ??= { found: findWitness(roots, route, claim, direction) };
    return search.found;
  };
  return change;
}
