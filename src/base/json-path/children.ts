import { isObject, type Json, member, type Path } from '../json.ts';
import type { Step } from './model.ts';

export interface Selected {
  path: Path;
  value: Json;
}

/** A place that a path names. Its value is undefined where the document has nothing there. */
export interface Place {
  path: Path;
  value: Json | undefined;
}

export function isContainer(value: Json): boolean {
  return Array.isArray(value) || isObject(value);
}

export function childrenOf({ path, value }: Selected): Selected[] {
  if (Array.isArray(value)) return value.map((item, at) => ({ path: [...path, at], value: item }));
  if (!isObject(value)) return [];
  return Object.entries(value).map(([key, item]) => ({ path: [...path, key], value: item }));
}

export function memberOf({ path, value }: Selected, name: string): Place {
  return { path: [...path, name], value: isObject(value) ? member(value, name) : undefined };
}

export function itemOf({ path, value }: Selected, index: number): Place {
  if (!Array.isArray(value)) return { path: [...path, index], value: undefined };
  const position = index < 0 && -index <= value.length ? value.length + index : index;
  return { path: [...path, position], value: value[position] };
}

/** With both bounds, Jayway counts from one up to the other as written, so `[1:-1]` is empty. */
export function sliceIndexes({ from, to }: Step & { kind: 'slice' }, length: number): number[] {
  const fromStart = (bound: number): number => (bound < 0 ? Math.max(length + bound, 0) : bound);
  const hasBoth = from !== undefined && to !== undefined;
  const first = hasBoth ? Math.max(from, -length) : fromStart(from ?? 0);
  const end = Math.min(hasBoth ? to : fromStart(to ?? length), length);
  return Array.from({ length: Math.max(end - first, 0) }, (_, offset) => first + offset);
}
