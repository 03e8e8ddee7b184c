import { conjuncts, forSameValue, holdsThroughout, isLeftOut, type Scope } from './composition.ts';
import type { Direction, Schema } from './model.ts';

/** Picks the schema of one property, or of the items, from a container's schema. */
type SelectPart = (container: Schema) => Schema | undefined;

/** For each stand-in that `amongPeers` made, the other schemas for the same value. */
const peersByStandIn = new WeakMap<Schema, Schema[]>();
const standInsByPart = new WeakMap<Schema, Schema[]>();

function leavesOut(object: Schema, name: string, direction: Direction): boolean {
  return holdsThroughout(object, (part) => {
    const property = part.properties?.get(name);
    return property !== undefined && isLeftOut(property, direction);
  });
}

/** The schemas known to describe the value in scope, up to the nearest `not` or `if`. */
export function surroundings(scope: Scope | undefined): Schema[] {
  const found: Schema[] = [];
  for (let at = scope; at; at = at.isTest ? undefined : at.outer) {
    found.push(at.schema, ...(peersByStandIn.get(at.schema) ?? []));
  }
  return found;
}

/** Whether any schema that describes the same object lifts `required` from a property. */
export function isExcused(name: string, scope: Scope, direction: Direction): boolean {
  return surroundings(scope).some((object) => leavesOut(object, name, direction));
}

/** Whether `peer` leaves out a property that `schema` requires, here or further down. */
export function liftsRequired(peer: Schema, schema: Schema, direction: Direction): boolean {
  const pairs: [Schema, Schema][] = [[peer, schema]];
  for (const [flagging, demanding] of pairs) {
    const parts = forSameValue(demanding);
    if (parts.flatMap(requiredNames).some((name) => leavesOut(flagging, name, direction))) {
      return true;
    }
    for (const [left, right] of commonParts(conjuncts(flagging), parts)) {
      if (!pairs.some((pair) => pair[0] === left && pair[1] === right)) pairs.push([left, right]);
    }
  }
  return false;
}

function requiredNames(schema: Schema): string[] {
  return [schema.required ?? [], ...(schema.dependentRequired?.values() ?? [])].flat();
}

/** The pairs of different schemas that two lists give to one property, or to the items. */
function* commonParts(lefts: Schema[], rights: Schema[]): Iterable<[Schema, Schema]> {
  for (const left of lefts) {
    for (const right of rights) {
      if (left.items && right.items && left.items !== right.items) yield [left.items, right.items];
      for (const [name, property] of left === right ? [] : (right.properties ?? [])) {
        const other = left.properties?.get(name);
        if (other && other !== property) yield [other, property];
      }
    }
  }
}

/**
 * The schema to use for a property or for items. Where another `allOf` member describes the same
 * part and flags what this one requires, that is a stand-in which remembers the other.
 */
export function amongPeers(
  part: Schema,
  select: SelectPart,
  scope: Scope,
  direction: Direction,
): Schema {
  if (!scope.outer && !scope.schema.allOf) return part;
  const others = surroundings(scope)
    .flatMap(conjuncts)
    .flatMap((container) => select(container) ?? []);
  const peers = [...new Set(others)].filter(
    (peer) => peer !== part && liftsRequired(peer, part, direction),
  );
  return peers.length > 0 ? standInFor(part, peers) : part;
}

/** The same object for the same schemas, so that walkers still notice cycles. */
function standInFor(part: Schema, peers: Schema[]): Schema {
  const standIns = standInsByPart.get(part) ?? [];
  const known = standIns.find((standIn) => {
    const held = peersByStandIn.get(standIn);
    return held?.length === peers.length && held.every((peer) => peers.includes(peer));
  });
  if (known) return known;
  const standIn = { allOf: [part] };
  peersByStandIn.set(standIn, peers);
  standInsByPart.set(part, [...standIns, standIn]);
  return standIn;
}
