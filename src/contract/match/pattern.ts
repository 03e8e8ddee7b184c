import { isObject, type Json, member, type Path } from '../../base/json.ts';
import type { JsonPattern } from '../model.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { pairUp } from './pairing.ts';
import { acceptsValue, describeBounds, describeMatcher } from './value.ts';

export function matchPattern(
  pattern: JsonPattern,
  actual: Json | undefined,
  path: Path,
  exactArrays: boolean,
): Mismatch[] {
  if (pattern.kind === 'anything') return [];
  if (pattern.kind === 'value') {
    const { matcher } = pattern;
    return mismatchUnless(() => acceptsValue(matcher, actual), { path, actual, matcher });
  }
  if (pattern.kind === 'object' && isObject(actual)) {
    if (pattern.members.size > 0 || Object.keys(actual).length === 0) {
      return [...pattern.members].flatMap(([name, inner]) =>
        matchPattern(inner, member(actual, name), [...path, name], exactArrays),
      );
    }
  }
  if (pattern.kind === 'array' && Array.isArray(actual)) {
    if (pattern.items.length > 0 || actual.length === 0) {
      return (exactArrays ? matchInOrder : matchInAnyOrder)(pattern.items, actual, path);
    }
  }
  return [{ path, expected: describePattern(pattern), actual }];
}

function describePattern(pattern: JsonPattern): string {
  switch (pattern.kind) {
    case 'object':
      return pattern.members.size === 0 ? 'an empty object' : 'an object';
    case 'array':
      return pattern.items.length === 0 ? 'an empty array' : 'an array';
    case 'value':
      return describeMatcher(pattern.matcher);
    case 'anything':
      return 'any value';
  }
}

function matchInOrder(items: JsonPattern[], actual: Json[], path: Path): Mismatch[] {
  const differences = items
    .slice(0, actual.length)
    .flatMap((item, at) => matchPattern(item, actual[at], [...path, at], true));
  if (items.length === actual.length) return differences;
  const expected = `an array${describeBounds(items.length, items.length)}`;
  return [{ path, expected, actual }, ...differences];
}

function matchInAnyOrder(listed: JsonPattern[], actual: Json[], path: Path): Mismatch[] {
  // An item that may be missing, or that is left to a path rule, claims no actual item.
  const items = listed.filter((item) => matchPattern(item, undefined, path, false).length > 0);
  const compare = (item: number, at: number): Mismatch[] =>
    matchPattern(items[item] as JsonPattern, actual[at], [...path, at], false);
  const verdicts = items.map(() => new Map<number, boolean>());
  const paired = pairUp(items.length, actual.length, (item, at) => {
    const fits = verdicts[item]?.get(at) ?? compare(item, at).length === 0;
    verdicts[item]?.set(at, fits);
    return fits;
  });
  const free = new Set(actual.keys());
  for (const at of paired) if (at !== undefined) free.delete(at);
  const unpaired = [...items.keys()].filter((item) => paired[item] === undefined);
  const differences = unpaired.flatMap((item) =>
    claimClosest(free, path.length + 1, (at) => compare(item, at)),
  );
  if (items.length <= actual.length) return differences;
  const expected = `an array${describeBounds(items.length, undefined)}`;
  return [{ path, expected, actual }, ...differences];
}

/** The differences from the free item that has the fewest, which is then no longer free. */
export function claimClosest(
  free: Set<number>,
  itemDepth: number,
  compare: (at: number) => Mismatch[],
): Mismatch[] {
  let closest: { at: number; differences: Mismatch[]; distance: number } | undefined;
  for (const at of free) {
    const differences = compare(at);
    // An item of another type differs just once, but it is the farthest of all.
    const isOtherType = differences[0]?.path.length === itemDepth;
    const distance = isOtherType ? Infinity : differences.length;
    if (!closest || distance < closest.distance) closest = { at, differences, distance };
  }
  if (closest) free.delete(closest.at);
  return closest?.differences ?? [];
}
