import { type Json, jsonEqual } from '../../base/json.ts';
import type { Schema } from '../model.ts';

interface Pair {
  left: Schema;
  right: Schema;
  differs: boolean;
  /** The pairs that hold this one, and so differ if it does. */
  holders: Pair[];
}

type Visit = (left: Schema, right: Schema) => void;

const IGNORED = new Set(['name', 'origin', 'title', 'examples', 'xml']);
const DATA = new Set(['type', 'enum', 'required', 'default', 'exact', 'dependentRequired']);

/** Whether two graphs are laid out alike, names aside. Each pair of schemas is looked at once. */
export function createSameness(): (left: Schema, right: Schema) => boolean {
  const pairs = new Map<Schema, Map<Schema, Pair>>();

  const enter = (left: Schema, right: Schema, fresh: Pair[]): Pair => {
    const byRight = pairs.get(left) ?? new Map<Schema, Pair>();
    const known = byRight.get(right);
    if (known) return known;
    const pair = { left, right, differs: false, holders: [] };
    pairs.set(left, byRight.set(right, pair));
    if (left !== right) fresh.push(pair);
    return pair;
  };

  return (left, right) => {
    const fresh: Pair[] = [];
    const root = enter(left, right, fresh);
    for (const pair of fresh) {
      const children: [Schema, Schema][] = [];
      if (!hasSameKeywords(pair.left, pair.right, (...child) => children.push(child))) {
        markDifferent(pair);
        continue;
      }
      for (const [one, other] of children) {
        const child = enter(one, other, fresh);
        if (child.differs) markDifferent(pair);
        else child.holders.push(pair);
      }
    }
    return !root.differs;
  };
}

function markDifferent(start: Pair): void {
  const waiting = [start];
  for (const pair of waiting) {
    if (pair.differs) continue;
    pair.differs = true;
    for (const holder of pair.holders) waiting.push(holder);
  }
}

function hasSameKeywords(left: Schema, right: Schema, visit: Visit): boolean {
  for (const key of Object.keys(right) as (keyof Schema)[]) {
    if (left[key] === undefined && right[key] !== undefined && !IGNORED.has(key)) return false;
  }
  for (const key of Object.keys(left) as (keyof Schema)[]) {
    if (left[key] === right[key] || IGNORED.has(key)) continue;
    if (right[key] === undefined || !isAlike(key, left[key], right[key], visit)) return false;
  }
  return true;
}

function isAlike(key: string, left: unknown, right: unknown, visit: Visit): boolean {
  if (DATA.has(key)) return jsonEqual(asJson(left), asJson(right));
  if (typeof left !== 'object') return false;
  if (key === 'discriminator') return hasSameKeywords(left as Schema, right as Schema, visit);
  if (left instanceof Map || Array.isArray(left)) {
    const others = new Map<unknown, Schema>((right as Map<unknown, Schema>).entries());
    for (const [place, child] of left.entries()) {
      const other = others.get(place);
      if (!other) return false;
      others.delete(place);
      visit(child, other);
    }
    return others.size === 0;
  }
  visit(left as Schema, right as Schema);
  return true;
}

function asJson(value: unknown): Json {
  return value instanceof Map ? Object.fromEntries(value) : (value as Json);
}
