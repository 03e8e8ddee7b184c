import type { Json, JsonNumber } from '../../base/json.ts';
import { isMultipleOf } from '../decimal.ts';
import type { Direction, Schema } from '../model.ts';
import type { Alternative } from './alternatives.ts';
import {
  type Claim,
  mapSides,
  partsOf,
  type Sides,
  siteOfKeywords,
  WAYS,
  type Way,
  wentFrom,
} from './claim.ts';
import { filter, ofType, samplesOf, schemaOf } from './probe.ts';
import { type Bound, demandsInteger, ENDS, isStricter, type Range, rangeOf } from './range.ts';

interface Numbers {
  sides: Sides<Alternative>;
  ranges: Sides<Range>;
  direction: Direction;
}

export function compareRanges(sides: Sides<Alternative>, direction: Direction): Claim[] {
  const numbers = { sides, ranges: mapSides(sides, rangeOf), direction };
  return WAYS.flatMap((way) => [...compareSteps(numbers, way), ...compareBounds(numbers, way)]);
}

function compareSteps(numbers: Numbers, way: Way): Claim[] {
  const { sides, ranges } = numbers;
  const own = ranges[way.from];
  const inside = Number(own.lower?.value ?? own.upper?.value ?? 0);
  const claims: Claim[] = [];
  const add = (keyword: 'type' | 'multipleOf', step: JsonNumber, shown: Sides<unknown>): void => {
    const isOff = (value: Json): boolean => !isMultipleOf(value as JsonNumber, step);
    claims.push({
      ...siteOfKeywords(partsOf(sides), keyword),
      kind: keyword === 'type' ? 'type' : 'multiple-of',
      effect: way.effect,
      detail: wentFrom(keyword, shown),
      candidates: () => filter(numbersNear(inside, numbers, way), isOff),
    });
  };
  if (!own.isWhole && sides[way.to].parts.some(demandsInteger)) {
    add(
      'type',
      1,
      mapSides(ranges, ({ isWhole }) => (isWhole ? 'integer' : 'number')),
    );
  }
  const known = own.isWhole ? [1, ...own.steps] : own.steps;
  const step = ranges[way.to].steps.find((each) => !known.some((mine) => isMultipleOf(mine, each)));
  if (step !== undefined) {
    add(
      'multipleOf',
      step,
      mapSides(ranges, ({ steps }) => steps.join(' and ') || undefined),
    );
  }
  return claims;
}

function compareBounds(numbers: Numbers, way: Way): Claim[] {
  const { sides, ranges } = numbers;
  // The upper end comes first, as it makes the plainer witness for a format.
  return ENDS.toReversed().flatMap(({ end, sign, closed, past }): Claim | [] => {
    const bounds = mapSides(ranges, (range) => range[end]);
    const bound = bounds[way.to];
    if (!bound || !isStricter(bound, bounds[way.from], sign)) return [];
    const limit = Number(bound.value);
    const isBeyond = (value: Json): boolean =>
      isStricter(bound, { ...bound, value: value as JsonNumber, isOpen: false }, sign);
    const formats = mapSides(sides, formatsOf);
    const isFormat = bound.keyword === 'format' && formats.before !== formats.after;
    return {
      ...siteOfKeywords(partsOf(sides), bound.keyword),
      kind: isFormat ? 'format' : 'bounds',
      effect: way.effect,
      detail: isFormat ? wentFrom('format', formats) : describeBounds(closed, bounds),
      candidates: () => filter(numbersNear(limit, numbers, way, { [past]: limit }), isBeyond),
    };
  });
}

function* numbersNear(
  centre: number,
  { sides, ranges, direction }: Numbers,
  { from }: Way,
  aim: Schema = {},
): Iterable<Json> {
  // Doubles are too coarse for small steps at the ends of int64.
  if (!Number.isSafeInteger(Math.trunc(centre))) yield* [0.5, 1, 2, 3, Math.sign(centre) * 1e19];
  for (const offset of [0, 1, 0.5, 2, 3, 0.25, 0.1, 0.001, ...ranges[from].steps.map(Number)]) {
    yield* [centre + offset, centre - offset];
  }
  yield centre * 2;
  yield* samplesOf(schemaOf(sides[from], ofType('number'), aim), direction);
}

export function formatsOf({ parts }: Alternative): string | undefined {
  return [...new Set(parts.flatMap((part) => part.format ?? []))].join(' and ') || undefined;
}

function describeBounds(name: string, bounds: Sides<Bound | undefined>): string {
  const describe = (bound: Bound | undefined): string | undefined => {
    if (!bound || bound.keyword === 'format') return undefined;
    return bound.keyword === name ? bound.text : `${bound.text} (exclusive)`;
  };
  return wentFrom(name, mapSides(bounds, describe));
}
