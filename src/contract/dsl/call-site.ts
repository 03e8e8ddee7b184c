import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DYNAMIC, type Dynamic, type DynamicForm } from '../definition/dynamic.ts';

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));
const FRAME = /^\s*at (?:async )?(?:[^(]*? \()?(.+):(\d+):\d+\)?$/;

/** Stacks are turned into text only when a finding needs a place. */
const traces = new WeakMap<object, Error>();

export function rememberCallSite<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) traces.set(value, new Error());
  return value;
}

/** The line of the user's code that made `value`. Transpiling keeps lines, but not columns. */
export function callSiteOf(value: unknown): { file: string; line: number } | undefined {
  const trace = typeof value === 'object' && value !== null ? traces.get(value) : undefined;
  for (const frame of trace?.stack?.split('\n') ?? []) {
    const [, place, line] = FRAME.exec(frame) ?? [];
    const file = place?.startsWith('file:') ? fileURLToPath(place) : place;
    if (file !== undefined && dirname(file) !== OWN_FOLDER) return { file, line: Number(line) };
  }
  return undefined;
}

export function dynamic<Form extends DynamicForm>(form: Form): Dynamic<Form['kind']> {
  const value = {
    [DYNAMIC]: form,
    toString(): never {
      throw new TypeError('A matcher cannot be part of a plain string. Use text`…` to join them.');
    },
  };
  return rememberCallSite(value) as unknown as Dynamic<Form['kind']>;
}
