import type { Json } from '../../base/json.ts';
import { type Direction, NOTHING, type Schema } from '../model.ts';
import { itemSchemas } from '../sample/keywords.ts';
import type { Alternative } from './alternatives.ts';
import {
  type Claim,
  type Difference,
  type Link,
  mapSides,
  partsOf,
  type Sides,
  siteOfKeywords,
  WAYS,
} from './claim.ts';
import { compareCounts, type Span, writtenSpan } from './counts.ts';
import { samplesOf, schemaOf } from './probe.ts';

export function compareArrays(sides: Sides<Alternative>, direction: Direction): Difference {
  const spans = mapSides(sides, arraySpan);
  const claims = compareCounts(sides, 'array', spans, direction);
  const parts = partsOf(sides);
  const isUnique = mapSides(parts, (list) => list.some((part) => part.uniqueItems));
  for (const { effect, from, to } of WAYS) {
    if (isUnique[from] || !isUnique[to] || spans[from].max < 2) continue;
    const claim: Claim = {
      ...siteOfKeywords(parts, 'uniqueItems'),
      kind: 'unique',
      effect,
      detail: `items ${isUnique.after ? 'must now' : 'need no longer'} be unique`,
      candidates: () => withRepeats(sides[from], direction),
    };
    claims.push(claim);
  }

  const written = mapSides(sides, (side) => writtenSpan(side, 'array').max);
  const lastIndex = Math.max(prefixLength(parts.before), prefixLength(parts.after));
  const length = Math.min(lastIndex + 1, written.before, written.after);
  const { schemaName } = siteOfKeywords(parts, 'items', 'prefixItems');
  const links = Array.from({ length }, (_, key): Link => {
    const schemas = mapSides(parts, (list) => itemSchemas(list, key));
    return { containers: sides, schemas, key, schemaName };
  });
  return { claims, links };
}

export function arraySpan(alternative: Alternative): Span {
  const { min, max } = writtenSpan(alternative, 'array');
  const closed = alternative.parts.filter((part) => part.items === NOTHING);
  return { min, max: Math.min(max, ...closed.map((part) => prefixLength([part]))) };
}

function prefixLength(parts: Schema[]): number {
  return Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
}

function* withRepeats(alternative: Alternative, direction: Direction): Iterable<Json> {
  const schema = schemaOf(alternative, { type: ['array'], minItems: 2 });
  for (const list of samplesOf(schema, direction) as Iterable<Json[]>) {
    yield list.with(-1, list.at(-2) as Json);
    yield list.with(-2, list.at(-1) as Json);
  }
}
