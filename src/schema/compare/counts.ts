import type { JsonType } from '../../base/json.ts';
import type { Direction } from '../model.ts';
import { greatest, least } from '../sample/keywords.ts';
import type { Alternative } from './alternatives.ts';
import {
  type Claim,
  mapSides,
  partsOf,
  type Sides,
  siteOfKeywords,
  WAYS,
  wentFrom,
} from './claim.ts';
import { ofType, samplesOf, schemaOf } from './probe.ts';

/** The least and the greatest size of a value, with what other keywords imply. */
export type Span = Record<'min' | 'max', number>;

const MEASURES = {
  string: { kind: 'length', min: 'minLength', max: 'maxLength', largestShown: 100_000 },
  array: { kind: 'items', min: 'minItems', max: 'maxItems', largestShown: 1001 },
  object: { kind: 'bounds', min: 'minProperties', max: 'maxProperties', largestShown: 201 },
} as const;

type Sized = JsonType & keyof typeof MEASURES;

export function writtenSpan({ parts }: Alternative, type: Sized): Span {
  return { min: greatest(parts, MEASURES[type].min), max: least(parts, MEASURES[type].max) };
}

/** Compares the limits on the length of a string, or on the size of an array or an object. */
export function compareCounts(
  sides: Sides<Alternative>,
  type: Sized,
  spans: Sides<Span>,
  direction: Direction,
): Claim[] {
  const measure = MEASURES[type];
  return (['min', 'max'] as const).flatMap((end) => {
    const limits = mapSides(sides, (side) => writtenSpan(side, type)[end]);
    const shown = mapSides(limits, (each) => (isLimit(end, each) ? each : undefined));
    return WAYS.flatMap(({ effect, from, to }): Claim[] => {
      const size = sizeBeyond(end, limits[to], spans[from]);
      if (size === undefined) return [];
      const beyond = { [measure[end === 'min' ? 'max' : 'min']]: size };
      const candidates: Claim['candidates'] = () =>
        samplesOf(schemaOf(sides[from], ofType(type), beyond), direction);
      const claim: Claim = {
        ...siteOfKeywords(partsOf(sides), measure[end]),
        kind: measure.kind,
        effect,
        detail: wentFrom(measure[end], shown),
      };
      return [end === 'min' || size <= measure.largestShown ? { ...claim, candidates } : claim];
    });
  });
}

/** The size in a span that is nearest to a limit and breaks it. */
function sizeBeyond(end: keyof Span, limit: number, { min, max }: Span): number | undefined {
  if (end === 'min') return min < limit ? Math.min(limit - 1, max) : undefined;
  return max > limit ? Math.max(limit + 1, min) : undefined;
}

function isLimit(end: keyof Span, size: number): boolean {
  return end === 'min' ? size > 0 : size < Infinity;
}
