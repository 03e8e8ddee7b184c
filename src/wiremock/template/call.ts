import type { Json } from '../../base/json.ts';
import type { Budget } from './budget.ts';
import { javaString } from './values.ts';

/** What the helpers of one rendering share. */
export interface Rendering {
  root: object;
  variables: Map<string, unknown>;
  /** JSON by its text, as many tags read the same body. */
  documents: Map<string, Json | undefined>;
  budget: Budget;
}

export interface BlockScope {
  context: unknown;
  /** The values for `as |a b|`. */
  parameters?: unknown[];
  /** `@index` and its like, without the `@`. */
  data?: Record<string, unknown>;
}

export interface Call {
  parameters: unknown[];
  options: Record<string, unknown>;
  context: unknown;
  rendering: Rendering;
  /** Missing for an inline tag. */
  block?: { body(scope?: BlockScope): string; otherwise(): string };
}

export type Helper = (call: Call) => unknown;
export type Helpers = Record<string, Helper>;

/** WireMock's helpers print most of their complaints into the response. */
export function complaint(message: string): string {
  return `[ERROR: ${message}]`;
}

/** The text of a value without which WireMock's helper fails. */
export function requiredText(value: unknown): string {
  if (value == null) throw new Error('a value is missing');
  return javaString(value);
}

/** The block's text, or else the first parameter's. */
export function inputText({ block, parameters }: Call): string {
  return block ? block.body() : requiredText(parameters[0]);
}

/** Keeps the value in the variable if one is named, and otherwise gives it. */
export function assignOrGive({ rendering }: Call, name: unknown, value: unknown): unknown {
  if (name == null) return value;
  rendering.variables.set(javaString(name), value);
  return undefined;
}
