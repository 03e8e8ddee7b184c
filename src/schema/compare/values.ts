import type { Json, JsonNumber, JsonType } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import { isInteger } from '../decimal.ts';
import type { Direction, Schema } from '../model.ts';
import { isValid } from '../validate.ts';
import { type Alternative, alternativesOf } from './alternatives.ts';
import { compareAnnotations } from './annotations.ts';
import { compareBranches } from './branches.ts';
import {
  type Claim,
  type Context,
  type Difference,
  mapSides,
  type Side,
  type Sides,
  siteOfKeywords,
  WAYS,
  type Way,
  wentFrom,
} from './claim.ts';
import { allOf, ofType, samplesOf, schemaOf } from './probe.ts';
import { rangeOf } from './range.ts';
import { compareUnions } from './unions.ts';
import { JSON_TYPES, type ValueSet, valueSetOf } from './value-set.ts';

/** The two versions of the schemas for one value. */
interface Versions {
  whole: Sides<Schema>;
  parts: Sides<Schema[]>;
  direction: Direction;
}

/** What both versions accept of one type. The listed values are those that they do accept. */
interface Slice {
  type: JsonType;
  sets: Sides<ValueSet>;
}

const MOST_NAMED = 5;

/** Compares the schemas for one value, type by type. */
export function compareValues(schemas: Sides<Schema[]>, context: Context): Difference {
  const { direction } = context;
  const { before, after } = mapSides(schemas, alternativesOf);
  if (!before || !after) return undecided(schemas, 'has too many alternatives to compare');
  const whole = mapSides(schemas, allOf);
  const parts = mapSides({ before, after }, (all) => [
    ...new Set(all.flatMap((each) => each.parts)),
  ]);
  const versions = { whole, parts, direction };
  const slices = JSON_TYPES.map((type) => sliceOf({ before, after }, type, versions));
  const claims = [...compareTypes(slices, versions), ...compareAnnotations(schemas)];
  const found: Difference = { claims, links: [] };
  for (const slice of slices.filter((each) => has(each, 'before') && has(each, 'after'))) {
    const { claims, links } = compareSlice(slice, versions, context);
    found.claims.push(...claims);
    found.links.push(...links);
  }
  return found;
}

export function undecided(schemas: Sides<Schema[]>, detail: string): Difference {
  const claim: Claim = { ...siteOfKeywords(schemas), kind: 'other', effect: 'undecided', detail };
  return { claims: [claim], links: [] };
}

function sliceOf(all: Sides<Alternative[]>, type: JsonType, { whole, direction }: Versions): Slice {
  const sets = mapSides(all, (alternatives) => valueSetOf(alternatives, type, direction));
  // A value that one version lists may be one that the other rejects for fitting two branches.
  const listed = [...new Set([...sets.before.listed, ...sets.after.listed])];
  for (const side of ['before', 'after'] as const) {
    sets[side].listed = listed.filter((value) => isValid(whole[side], value, direction));
  }
  return { type, sets };
}

function has({ sets }: Slice, side: Side): boolean {
  return sets[side].open.length + sets[side].listed.length > 0;
}

function* valuesOf({ type, sets }: Slice, side: Side, direction: Direction): Iterable<Json> {
  yield* sets[side].listed;
  for (const each of sets[side].open) yield* samplesOf(schemaOf(each, ofType(type)), direction);
}

function compareTypes(slices: Slice[], { parts, direction }: Versions): Claim[] {
  return WAYS.flatMap(({ effect, from, to }): Claim[] => {
    const lost = slices.filter((slice) => has(slice, from) && !has(slice, to));
    if (lost.length === 0) return [];
    function* candidates(): Iterable<Json> {
      for (const slice of lost) yield* valuesOf(slice, from, direction);
    }
    const claim = { ...siteOfKeywords(parts, 'type'), effect, candidates };
    if (lost.every(({ type }) => type === 'null')) {
      const detail = to === 'after' ? 'can no longer be null' : 'can now be null';
      return [{ ...claim, kind: 'null', detail }];
    }
    const types = {
      before: describeTypes(slices, 'before'),
      after: describeTypes(slices, 'after'),
    };
    return [{ ...claim, kind: 'type', detail: wentFrom('type', types) }];
  });
}

function describeTypes(slices: Slice[], side: Side): string {
  const present = slices.filter((slice) => has(slice, side));
  if (present.length === slices.length) return 'any';
  const names = present.map(({ type, sets }) => {
    const { open, listed } = sets[side];
    if (type !== 'number') return type;
    const isWhole = open.every((each) => rangeOf(each).isWhole);
    return isWhole && (listed as JsonNumber[]).every(isInteger) ? 'integer' : type;
  });
  return names.join(' or ') || 'no value at all';
}

function compareSlice(slice: Slice, versions: Versions, context: Context): Difference {
  const { type, sets } = slice;
  const { whole, parts } = versions;
  const alternatives = mapSides(sets, ({ open }) => open);
  if (alternatives.before.length === 0 || alternatives.after.length === 0) {
    const claims = WAYS.flatMap((way) => compareLists(slice, way, versions));
    return { claims: explainedByBounds(claims, slice, versions, context), links: [] };
  }
  const site = siteOfKeywords(parts, 'oneOf', 'anyOf', 'discriminator');
  const { claims, links } = compareUnions({ type, alternatives, whole, site }, context);
  return { claims: [...claims, ...WAYS.flatMap((way) => lostValues(slice, way, versions))], links };
}

/** Where at least one version has few enough values to list. */
function compareLists(slice: Slice, way: Way, versions: Versions): Claim[] {
  const { effect, from, to } = way;
  if (slice.sets[from].open.length === 0) return lostValues(slice, way, versions);
  const { listed } = slice.sets[to];
  function* candidates(): Iterable<Json> {
    yield* valuesOf(slice, from, versions.direction);
    // The sampler's favourite values may all be on the list.
    for (const value of listed) {
      if (typeof value === 'string') yield `${value.slice(0, -1)}z`;
      if (typeof value === 'number') yield* [value + 1, value - 1];
    }
  }
  const detail = `is ${to === 'after' ? 'now' : 'no longer'} limited to ${nameValues(listed)}`;
  return [{ ...siteOfKeywords(versions.parts, 'enum'), kind: 'enum', effect, detail, candidates }];
}

function lostValues({ sets }: Slice, { effect, from, to }: Way, { parts }: Versions): Claim[] {
  const kept = new Set(sets[to].listed);
  const lost = sets[from].listed.filter((value) => !kept.has(value));
  if (lost.length === 0) return [];
  const detail = `${to === 'after' ? 'no longer' : 'now'} allows ${nameValues(lost)}`;
  return [
    { ...siteOfKeywords(parts, 'enum'), kind: 'enum', effect, detail, candidates: () => lost },
  ];
}

/** A short range is compared as a list, but where no `enum` is written its keywords read better. */
function explainedByBounds(
  claims: Claim[],
  { type }: Slice,
  { parts }: Versions,
  context: Context,
): Claim[] {
  const isPlain = (part: Schema): boolean => !(part.enum ?? part.oneOf ?? part.anyOf);
  if (claims.length === 0 || type === 'boolean') return claims;
  if (![...parts.before, ...parts.after].every(isPlain)) return claims;
  const sides = mapSides(parts, (list) => ({ parts: list }));
  const reasons = compareBranches(sides, type, context).claims;
  return claims.flatMap((claim) => {
    const own = reasons.filter(({ effect }) => effect === claim.effect);
    return own.length > 0 ? own : claim;
  });
}

function nameValues(values: Json[]): string {
  const named = values.slice(0, MOST_NAMED).map((value) => previewJson(value, 60));
  const rest = values.length - named.length;
  return rest > 0 ? `${named.join(', ')} and ${rest} more` : named.join(', ');
}
