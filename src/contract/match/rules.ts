import type { Json } from '../../base/json.ts';
import type { Place } from '../../base/json-path/children.ts';
import { parseJsonPath } from '../../base/json-path/parse.ts';
import { placesOf } from '../../base/json-path/select.ts';
import type { Matcher, PathRule } from '../model.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { acceptsValue, describeBounds, describeMatcher } from './value.ts';

/** Every place that the rule's path names must pass, and there must be one unless it is optional. */
export function matchRule({ path: text, matcher }: PathRule, root: Json): Mismatch[] {
  const path = parseJsonPath(text);
  const places = placesOf(path, root);
  if (!path.definite && matcher.type === 'sameType' && hasBounds(matcher)) {
    return matchFlattened(text, matcher, places);
  }
  return matchPlaces(text, matcher, places);
}

function matchPlaces(pathText: string, matcher: Matcher, places: Place[]): Mismatch[] {
  if (places.length === 0 && !acceptsValue(matcher, undefined)) {
    const expected = `${describeMatcher(matcher)} at ${pathText}`;
    return [{ path: [], expected, actual: undefined, matcher }];
  }
  return places.flatMap(({ path, value: actual }) =>
    mismatchUnless(() => acceptsValue(matcher, actual), { path, actual, matcher }),
  );
}

function hasBounds({ min, max }: Matcher & { type: 'sameType' }): boolean {
  return min !== undefined || max !== undefined;
}

/** On a wildcard path, Spring Cloud Contract applies the bounds to all that it selects, together. */
function matchFlattened(
  pathText: string,
  matcher: Matcher & { type: 'sameType' },
  places: Place[],
): Mismatch[] {
  const { min, max, ...unbounded } = matcher;
  const mayBeEmpty = places.length === 0 && min === 0;
  const mismatches = mayBeEmpty ? [] : matchPlaces(pathText, unbounded, places);
  const present = places.flatMap(({ value }) => (value === undefined ? [] : [value]));
  if (mismatches.length > 0 || present.length === 0) return mismatches;
  const actual = present.flat();
  if (actual.length >= (min ?? 0) && actual.length <= (max ?? Infinity)) return [];
  const expected = `a total${describeBounds(min, max)} at ${pathText}`;
  return [{ path: [], expected, actual, matcher }];
}
