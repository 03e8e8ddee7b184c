import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Direction, Schema } from '../model.ts';
import type { Claim, Context, Difference, Link, Sides } from './claim.ts';
import { compareValues, undecided } from './values.ts';

/** A difference, and the shortest way to it. */
export interface Visit {
  difference: Difference;
  via?: { link: Link; from: Visit };
}

export interface Walker {
  /** Every pair of schemas below a root that may differ, each once, nearest first. */
  walk(roots: Sides<Schema>): Visit[];
}

const NO_DIFFERENCE: Difference = { claims: [], links: [] };
/** Matching branches compares them, which may match further branches. */
const MOST_NESTING = 12;

export function createWalker(
  direction: Direction,
  isSame: Context['isSame'],
  numberOf: (schema: Schema) => number,
): Walker {
  const byKey = new Map<string, Difference>();
  const byLink = new WeakMap<Link, Difference>();
  const underWay = new Set<string>();
  const context: Context = { direction, isSame, differenceOf, claimsWithin };

  const keyOf = (schemas: Schema[]): string => [...new Set(schemas.map(numberOf))].join();

  function differenceOf(schemas: Sides<Schema[]>): Difference {
    const { before, after } = schemas;
    const isAlike = (schema: Schema, at: number): boolean => isSame(schema, after[at] as Schema);
    if (before.length === after.length && before.every(isAlike)) return NO_DIFFERENCE;
    const key = `${keyOf(before)} ${keyOf(after)}`;
    const known = byKey.get(key);
    if (known) return known;
    // A pair that leads back to itself differs only if something else in it does.
    if (underWay.has(key)) return NO_DIFFERENCE;
    underWay.add(key);
    const difference = compareOrDoubt(schemas, context);
    underWay.delete(key);
    byKey.set(key, difference);
    return difference;
  }

  function follow(link: Link): Difference {
    const difference = byLink.get(link) ?? differenceOf(link.schemas);
    if (underWay.size === 0) byLink.set(link, difference);
    return difference;
  }

  function visitsFrom(start: Difference): Visit[] {
    const visits: Visit[] = [{ difference: start }];
    const seen = new Set([start, NO_DIFFERENCE]);
    for (const from of visits) {
      for (const link of from.difference.links) {
        const difference = follow(link);
        if (seen.has(difference)) continue;
        seen.add(difference);
        visits.push({ difference, via: { link, from } });
      }
      // Most parts are alike, and later walks need not look at them again.
      if (underWay.size === 0) dropAlike(from.difference);
    }
    return visits;
  }

  function dropAlike(difference: Difference): void {
    if (!difference.links.some((link) => follow(link) === NO_DIFFERENCE)) return;
    difference.links = difference.links.filter((link) => follow(link) !== NO_DIFFERENCE);
  }

  function claimsWithin(start: Difference): Claim[] | undefined {
    if (underWay.size > MOST_NESTING) return undefined;
    return visitsFrom(start).flatMap(({ difference }) => difference.claims);
  }

  return {
    walk: ({ before, after }) => visitsFrom(differenceOf({ before: [before], after: [after] })),
  };
}

function compareOrDoubt(schemas: Sides<Schema[]>, context: Context): Difference {
  try {
    return compareValues(schemas, context);
  } catch (error) {
    // The regex sampler refuses a bad pattern with a `SyntaxError`.
    if (!(error instanceof StubwrightError || error instanceof SyntaxError)) throw error;
    return undecided(schemas, `cannot be compared: ${messageOf(error)}`);
  }
}
