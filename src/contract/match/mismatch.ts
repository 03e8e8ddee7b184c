import type { Json, Path } from '../../base/json.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import type { Matcher } from '../model.ts';
import { describeMatcher } from './value.ts';

export interface Mismatch {
  /** Where it is in the actual value. */
  path: Path;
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
    return accepts() ? [] : [{ ...place, expected: describeMatcher(place.matcher) }];
  } catch (error) {
    if (!(error instanceof RegexTimeoutError)) throw error;
    return [{ ...place, expected: `${describeMatcher(place.matcher)} (${error.message})` }];
  }
}
