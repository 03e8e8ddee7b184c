import { isObject, type Json, member, type Path } from '../../base/json.ts';
import type { JsonPattern } from '../model.ts';

const ANYTHING: JsonPattern = { kind: 'anything' };
const STEP = /\.?\[\s*(?:'([^'\\]*)'|"([^"\\]*)"|(\d+|\*))\s*\]|\.([^.[\]()*\s]+)/gy;

/** The keys and indexes of a JSONPath with no filter, scan or function. `[*]` counts as 0. */
export function plainSteps(text: string): Path | undefined {
  const matches = [...text.slice(1).matchAll(STEP)];
  if (matches.map(([written]) => written).join('') !== text.slice(1)) return undefined;
  return matches.map(([, single, double, index, name]) => {
    if (index !== undefined) return index === '*' ? 0 : Number(index);
    return single ?? double ?? name ?? '';
  });
}

/** A copy of `root` with a new value. Undefined where what is there leaves no room for it. */
export function plant(
  root: Json | undefined,
  [step, ...rest]: Path,
  value: Json,
): Json | undefined {
  if (step === undefined) return value;
  if (typeof step === 'number') {
    const list = root ?? [];
    if (!Array.isArray(list) || step > list.length) return undefined;
    const item = plant(list[step], rest, value);
    return item === undefined ? undefined : [...list.slice(0, step), item, ...list.slice(step + 1)];
  }
  const object = root ?? {};
  if (!isObject(object)) return undefined;
  const inner = plant(member(object, step), rest, value);
  return inner === undefined ? undefined : { ...object, [step]: inner };
}

/** Leaves the value at a path to a rule. With `grow`, the way there is made where it is missing. */
export function release(
  pattern: JsonPattern | undefined,
  [step, ...rest]: Path,
  grow = false,
): JsonPattern {
  if (step === undefined) return ANYTHING;
  const parent = pattern ?? emptyFor(step);
  if (parent.kind === 'object') {
    const inner = parent.members.get(String(step));
    if (inner || grow) parent.members.set(String(step), release(inner, rest, grow));
  } else if (parent.kind === 'array') {
    const inner = parent.items[Number(step)];
    if (inner || grow) parent.items[Number(step)] = release(inner, rest, grow);
  }
  return parent;
}

function emptyFor(step: string | number): JsonPattern {
  if (typeof step === 'number') return { kind: 'array', items: [] };
  return { kind: 'object', members: new Map() };
}
