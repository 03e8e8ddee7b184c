import { StubwrightError } from '../../base/error.ts';
import type { Json } from '../../base/json.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import type { Direction, Schema } from '../model.ts';
import { isValid } from '../validate.ts';
import { type Claim, type Link, mapSides, NARROWED, type Sides, WIDENED } from './claim.ts';
import { ajvAccepts } from './oracle.ts';
import { allOf, containersWith, filter } from './probe.ts';

/** How many values are put into containers before a search gives up. */
const MOST_WRAPPED = 40;

/** A whole value that shows a claim. `route` leads from the root to the value that it is about. */
export function findWitness(
  roots: Sides<Schema>,
  route: Link[],
  claim: Claim,
  direction: Direction,
): Json | undefined {
  const { from, to } = claim.effect === 'narrowed' ? NARROWED : WIDENED;
  const levels = [roots, ...route.map((link) => mapSides(link.schemas, allOf))];
  let triesLeft = MOST_WRAPPED + route.length;

  // Each level must tell the versions apart, or a value could pass for the sake of another change.
  function* separating(depth: number): Iterable<Json> {
    const schemas = levels[depth] as Sides<Schema>;
    const separates = (value: Json): boolean =>
      isValid(schemas[from], value, direction) && !isValid(schemas[to], value, direction);
    const link = route[depth];
    if (!link) return yield* filter(claim.candidates?.() ?? [], separates);
    for (const part of separating(depth + 1)) {
      if (triesLeft-- <= 0) return;
      const [container] = filter(
        containersWith(link.containers[from], link.key, part, direction),
        separates,
      );
      if (container !== undefined) yield container;
    }
  }

  try {
    for (const value of separating(0)) {
      const isAccepted = ajvAccepts(roots[from], value, direction);
      if (isAccepted && !ajvAccepts(roots[to], value, direction)) return value;
      if (triesLeft-- <= 0) break;
    }
  } catch (error) {
    // A pattern that cannot be checked, or a schema too deep for Ajv, confirms nothing.
    const isUncheckable = [StubwrightError, RegexTimeoutError, SyntaxError, RangeError];
    if (!isUncheckable.some((kind) => error instanceof kind)) throw error;
  }
  return undefined;
}
