import type { Json, JsonType } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';
import { isValid } from '../validate.ts';
import type { Alternative } from './alternatives.ts';
import { type Claim, type Sides, type Site, WAYS } from './claim.ts';
import type { Matching } from './matching.ts';
import { filter, first, ofType, samplesOf, schemaOf } from './probe.ts';
import { mayOverlap } from './tags.ts';
import { valueSetOf } from './value-set.ts';

/** The alternatives for one type, where both versions have some. */
export interface Union {
  type: JsonType;
  alternatives: Sides<Alternative[]>;
  whole: Sides<Schema>;
  site: Site;
}

interface Compared extends Matching {
  /** The alternatives that accept more than their match in the other version, or have none. */
  grown: Set<Alternative>;
  /** A branch of a `oneOf` came or went, though another accepts all that it does. */
  hasRedundant: boolean;
}

const MOST_OVERLAPS_TRIED = 12;

/**
 * A `oneOf` rejects what fits two branches, so a new or wider branch may take values away, and so
 * may a move from `anyOf`. Against a new or wider branch only ordinary objects of the others
 * count: nearly any two open objects share some contrived value.
 */
export function compareOverlaps(union: Union, compared: Compared, direction: Direction): Claim[] {
  const { type, alternatives, whole, site } = union;
  const { pairs, unmatched, grown, hasRedundant } = compared;
  return WAYS.flatMap(({ effect, from, to }): Claim[] => {
    const becameExclusive =
      unmatched[to].length === 0 &&
      pairs.some((pair) => pair[to].isExclusive && !pair[from].isExclusive);
    const rivals = alternatives[to].filter(
      (each) => each.isExclusive && (becameExclusive || grown.has(each)),
    );
    const overlaps = pairs.flatMap((pair) =>
      rivals
        .filter((rival) => rival !== pair[to] && mayShare(pair[to], rival, type, direction))
        .map((rival) => ({ own: schemaOf(pair[from], ofType(type)), rival: schemaOf(rival) })),
    );
    const tried = overlaps.slice(0, MOST_OVERLAPS_TRIED);
    const isOnlyChange = hasRedundant || becameExclusive;
    const isAccepted = (value: Json): boolean => isValid(whole[from], value, direction);
    function* candidates(): Iterable<Json> {
      for (const { own, rival } of tried) {
        const schema = isOnlyChange || type !== 'object' ? { allOf: [own, rival] } : own;
        const separates = (value: Json): boolean =>
          isValid(rival, value, direction) &&
          isAccepted(value) &&
          !isValid(whole[to], value, direction);
        yield* filter(samplesOf(schema, direction), separates);
      }
    }
    const verb = to === 'after' ? 'now rejects' : 'no longer rejects';
    const detail = `oneOf ${verb} values that fit more than one alternative`;
    const claim = { ...site, kind: 'branch', detail } as const;
    if (first(candidates()) !== undefined) return [{ ...claim, effect, candidates }];
    // Branches with no `type` all fit any string, so such a `oneOf` has no strings to lose.
    const hasValues = ({ own }: { own: Schema }): boolean =>
      first(filter(samplesOf(own, direction), isAccepted)) !== undefined;
    const isInDoubt = isOnlyChange && tried.some(hasValues);
    return isInDoubt ? [{ ...claim, effect: 'undecided', suspected: effect }] : [];
  });
}

function mayShare(left: Alternative, right: Alternative, type: JsonType, way: Direction): boolean {
  if (type === 'object' && !mayOverlap(left, right, way)) return false;
  const both = { parts: [...left.parts, ...right.parts] };
  const { open, listed } = valueSetOf([both], type, way);
  return open.length > 0 || listed.some((value) => isValid(schemaOf(both), value, way));
}
