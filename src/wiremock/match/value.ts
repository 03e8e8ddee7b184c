import type { Json, Path } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import type { ValuePattern } from '../model.ts';

/** What an operator looks at: one header value, say, or the body. Parsed at most once. */
export class Value {
  /** Undefined where the value is absent. */
  readonly text: string | undefined;
  readonly bytes: Buffer | undefined;
  #parsed: { json: Json | undefined } | undefined;

  constructor(text: string | undefined, bytes?: Buffer) {
    this.text = text;
    this.bytes = bytes;
  }

  /** Undefined where the value is absent or not JSON. */
  get json(): Json | undefined {
    this.#parsed ??= { json: this.text === undefined ? undefined : tryParseJson(this.text) };
    return this.#parsed.json;
  }
}

export const ABSENT = new Value(undefined);

export type ValueTest = (value: Value) => boolean;

/** One place in a JSON value that fails a pattern. */
export interface JsonDifference {
  /** A JSONPath expression where the pattern gave one. */
  at: Path | string;
  expected: { value: Json } | { pattern: ValuePattern } | { rule: string };
  actual: Json | undefined;
}

export interface Operator {
  /** Keys that may stand beside the operator's own. */
  options?: string[];
  /** Throws where the operand is unusable. */
  compile(pattern: ValuePattern, compileNested: (pattern: ValuePattern) => ValueTest): ValueTest;
  /** Where a JSON value that failed the pattern goes wrong. */
  explain?(pattern: ValuePattern, json: Json): JsonDifference[];
}
