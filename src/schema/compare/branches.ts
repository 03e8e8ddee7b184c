import type { JsonType } from '../../base/json.ts';
import type { Direction } from '../model.ts';
import { INTEGER_RANGES } from '../validate/formats.ts';
import type { Alternative } from './alternatives.ts';
import { compareArrays } from './arrays.ts';
import {
  type Claim,
  type Context,
  type Difference,
  mapSides,
  partsOf,
  type Sides,
  siteOfKeywords,
  wentFrom,
} from './claim.ts';
import { compareConditions } from './conditions.ts';
import { compareRanges, formatsOf } from './numbers.ts';
import { compareObjects } from './objects.ts';
import { checksText, compareStrings } from './strings.ts';

/** Compares what two alternatives say of the values of one type. */
export function compareBranches(
  sides: Sides<Alternative>,
  type: JsonType,
  context: Context,
): Difference {
  const { claims, links } = compareKeywords(sides, type, context.direction);
  return { claims: [...claims, ...compareConditions(sides, type, context)], links };
}

function compareKeywords(sides: Sides<Alternative>, type: JsonType, way: Direction): Difference {
  if (type === 'object') return compareObjects(sides, way);
  if (type === 'array') return compareArrays(sides, way);
  const claims = type === 'string' ? compareStrings(sides, way) : compareRanges(sides, way);
  const isTold = claims.some(({ kind }) => kind === 'format');
  return { claims: isTold ? claims : [...claims, ...compareLabels(sides, type)], links: [] };
}

/** A format that restricts nothing, such as `float`, still matters to generated clients. */
function compareLabels(sides: Sides<Alternative>, type: JsonType): Claim[] {
  const labels = ({ parts }: Alternative): string[] =>
    parts.flatMap(({ format }) => (format && isLabel(format, type) ? format : []));
  const [before, after] = [new Set(labels(sides.before)), new Set(labels(sides.after))];
  if ([...before].sort().join() === [...after].sort().join()) return [];
  const site = siteOfKeywords(partsOf(sides), 'format');
  return [
    {
      ...site,
      kind: 'format',
      effect: 'neutral',
      detail: wentFrom('format', mapSides(sides, formatsOf)),
    },
  ];
}

function isLabel(format: string, type: JsonType): boolean {
  return !checksText(format) && (type === 'string' || !INTEGER_RANGES.has(format));
}
