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
        const { holder = ANYTHING, kind, effect, key = '', detail } = claim;
        const id = [numberOf(holder), kind, effect, key, detail].join('|');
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

/** One rule is compared for each type. Where it is shown to go both ways, no doubt is left. */
function withoutSettledDoubts(claims: Claim[]): Claim[] {
  const isSettled = ({ detail }: Claim): boolean => {
    const effects = claims.filter((each) => each.detail === detail).map(({ effect }) => effect);
    const shown = [effects.includes('narrowed'), effects.includes('widened')];
    return detail.endsWith('changed') ? shown.every(Boolean) : shown.some(Boolean);
  };
  return claims.filter((claim) => claim.effect !== 'undecided' || !isSettled(claim));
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
