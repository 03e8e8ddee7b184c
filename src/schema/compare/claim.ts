import type { Origin } from '../../base/document.ts';
import type { Json } from '../../base/json.ts';
import type { Direction, Schema } from '../model.ts';
import type { Alternative } from './alternatives.ts';
import type { SchemaChange } from './model.ts';

export type Side = 'before' | 'after';
export type Sides<Value> = Record<Side, Value>;

/** One way for the versions to differ: `from` accepts a value that `to` rejects. */
export interface Way {
  effect: 'narrowed' | 'widened';
  from: Side;
  to: Side;
}

export const NARROWED: Way = { effect: 'narrowed', from: 'before', to: 'after' };
export const WIDENED: Way = { effect: 'widened', from: 'after', to: 'before' };
export const WAYS = [NARROWED, WIDENED];

/** Where a change is written down. */
export interface Site {
  /** The schemas that hold the keyword, or would. They give a change its identity. */
  holders: Sides<Schema | undefined>;
  origin?: Origin;
  keyword?: string;
  schemaName?: string;
}

/** A change at one value, whatever root leads there. */
export interface Claim extends Site, Pick<SchemaChange, 'kind' | 'effect' | 'detail' | 'property'> {
  /** The property that it is about. */
  key?: string;
  /** On an undecided one, the effect for which no value was found. */
  suspected?: Way['effect'];
  /** Values that may show it. Left out where any such value is too large to show. */
  candidates?(): Iterable<Json>;
}

/** Leads from a pair of containers to the schemas of one of their parts. */
export interface Link {
  containers: Sides<Alternative>;
  schemas: Sides<Schema[]>;
  key: string | number;
  /** Set where the key is one of many that the schemas apply to. */
  isAnyKey?: boolean;
  schemaName?: string;
}

/** What differs at one value, and where to look next. */
export interface Difference {
  claims: Claim[];
  links: Link[];
}

export interface Context {
  direction: Direction;
  isSame(left: Schema, right: Schema): boolean;
  /** The claims of a difference and of all below it. Undefined where that nests too deeply. */
  claimsWithin(difference: Difference): Claim[] | undefined;
  differenceOf(schemas: Sides<Schema[]>): Difference;
}

export function mapSides<From, To>(sides: Sides<From>, map: (value: From) => To): Sides<To> {
  return { before: map(sides.before), after: map(sides.after) };
}

export function partsOf(sides: Sides<Alternative>): Sides<Schema[]> {
  return mapSides(sides, ({ parts }) => parts);
}

/** The site of the first part that `holds` picks, in the new version if it has one. */
export function siteOf(parts: Sides<Schema[]>, holds: (part: Schema) => unknown): Site {
  const picks = (part: Schema): boolean => part.origin !== undefined && Boolean(holds(part));
  const found = mapSides(parts, (list) => list.find(picks));
  const holderIn = (side: Side, other: Side): Schema | undefined => {
    const name = found[other] && ownerName(parts[other], found[other]);
    const namesake = parts[side].find((part) => name !== undefined && part.name === name);
    return found[side] ?? namesake ?? parts[side].find((part) => part.origin);
  };
  const [before, after] = [holderIn('before', 'after'), holderIn('after', 'before')];
  return {
    holders: { before, after },
    origin: (after ?? before)?.origin,
    schemaName: after && ownerName(parts.after, after),
  };
}

export function siteOfKeywords(parts: Sides<Schema[]>, ...keywords: (keyof Schema)[]): Site {
  const keywordOf = (part?: Schema): string | undefined =>
    keywords.find((keyword) => part?.[keyword] !== undefined);
  const site = siteOf(parts, keywordOf);
  return { ...site, keyword: keywordOf(site.holders.after) };
}

/** The name of a part, or of the named part inside which it is written. */
function ownerName(parts: Schema[], { name, origin }: Schema): string | undefined {
  const encloses = (outer: Origin | undefined): boolean =>
    outer?.document === origin?.document &&
    outer?.path.every((step, at) => origin?.path[at] === step) === true;
  return name ?? parts.find((part) => part.name !== undefined && encloses(part.origin))?.name;
}

/** "maxLength went from 100 to 50", with undefined for a keyword that is not there. */
export function wentFrom(keyword: string, { before, after }: Sides<unknown>): string {
  if (before === undefined) return `${keyword} ${after} was added`;
  if (after === undefined) return `${keyword} ${before} was removed`;
  return `${keyword} went from ${before} to ${after}`;
}
