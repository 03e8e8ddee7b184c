import type { Json, Path } from '../../base/json.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import type { Matcher } from '../model.ts';
import { commandObjection, describeMatcher } from './value.ts';

export interface Mismatch {
  /** Where it is in the actual value. */
  path: Path;
  /** In XML, where `path` is empty, the XPath of that place. */
  place?: string;
  /** Worded to follow "expected". */
  expected: string;
  /** Undefined where the value is missing. */
  actual: Json | undefined;
  matcher?: Matcher;
}

/** A mismatch unless `accepts` says yes. A regex that gives up fails this one place only. */
export function mismatchUnless(
  accepts: () => boolean,
  place: { path: Path; actual: Json | undefined; matcher: Matcher },
): Mismatch[] {
  try {
    if (accepts()) return [];
    const { matcher, actual } = place;
    const objection = actual === undefined ? undefined : commandObjection(matcher, actual);
    const reason = objection === undefined ? '' : ` (${objection})`;
    return [{ ...place, expected: describeMatcher(matcher) + reason }];
  } catch (error) {
    if (!(error instanceof RegexTimeoutError)) throw error;
    return [{ ...place, expected: `${describeMatcher(place.matcher)} (${error.message})` }];
  }
}
