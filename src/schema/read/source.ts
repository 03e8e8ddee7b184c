import type { Origin } from '../../base/document.ts';
import type { Json, JsonObject, Path } from '../../base/json.ts';
import { previewJson } from '../../base/json-text.ts';
import type { Schema } from '../model.ts';

/** A value with its place. */
export type Located = Origin & { value: Json };

export interface Flaw {
  code: string;
  message: string;
  hint: string;
}

/** One schema object while it is read. */
export interface Source {
  raw: JsonObject;
  /** The schema for a value at `below`. It may still be empty: the graph fills in later. */
  child(value: Json, ...below: Path): Schema;
  warn(flaw: Flaw, ...below: Path): void;
}

/** Reports a keyword whose value cannot be used. */
export function ignoreKeyword(source: Source, keyword: string, expected: string): undefined {
  const value = previewJson(source.raw[keyword] ?? null, 40);
  const message = `"${keyword}" must be ${expected}, but is ${value}, so it is ignored.`;
  const hint = `Make it ${expected}, or remove it.`;
  source.warn({ code: 'schema-keyword-ignored', message, hint }, keyword);
}

/** Reports a keyword that is wrong as written, but whose meaning is plain. */
export function reinterpret(source: Source, keyword: string, message: string, hint: string): void {
  source.warn({ code: 'schema-keyword-reinterpreted', message, hint }, keyword);
}

/** Sets a keyword only where it has a value, so that schemas stay small and comparable. */
export function assign<Key extends keyof Schema>(
  schema: Schema,
  key: Key,
  value: Schema[Key] | undefined,
): void {
  if (value !== undefined) schema[key] = value;
}
