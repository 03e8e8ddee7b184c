import { isNumber, type JsonNumber, jsonEqual } from '../../../base/json.ts';
import type { Place, Run } from './run.ts';

/** All that a script can hold. It reaches members through tables alone, never through JavaScript. */
export type Value =
  | null
  | boolean
  | JsonNumber
  | string
  | Value[]
  | Map<string, Value>
  | GString
  | Closure
  | HostObject;

export interface Call {
  name: string;
  args: Value[];
  /** Where the name is written, and where the argument at `index` is. */
  place(index?: number): Place;
  run: Run;
}

/** Each gives undefined for a name that it does not have. */
export interface Members {
  call?(call: Call): Value | undefined;
  get?(name: string): Value | undefined;
  set?(call: Call): Value | undefined;
  /** Offered when a name is misspelt. */
  names?: Iterable<string>;
  /** Without it, the object stays whole inside a string. */
  text?: string;
}

/** An object of the DSL or the JDK. */
export class HostObject {
  readonly label: string;
  readonly members: Members;

  constructor(label: string, members: Members = {}) {
    this.label = label;
    this.members = members;
  }
}

export class Pattern extends HostObject {
  readonly source: string;

  constructor(source: string, otherMethods?: Members['call']) {
    super('a pattern', {
      call: (call) => (call.name === 'pattern' ? source : otherMethods?.(call)),
    });
    this.source = source;
  }
}

export class Bytes extends HostObject {
  readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    const call = ({ name }: Call): Value | undefined =>
      name === 'encodeBase64' ? bytes.toString('base64') : undefined;
    super('bytes', { call });
    this.bytes = bytes;
  }
}

/** Text with embedded objects that have no one text, such as a value with two sides. */
export class GString {
  readonly parts: (string | HostObject)[];

  constructor(parts: (string | HostObject)[]) {
    this.parts = parts;
  }
}

export class Closure {
  /** The closure's calls and properties go to `delegate` first. */
  readonly invoke: (args: Value[], delegate?: HostObject) => Value;
  readonly parameterCount: number;

  constructor(invoke: Closure['invoke'], parameterCount: number) {
    this.invoke = invoke;
    this.parameterCount = parameterCount;
  }
}

export function describe(value: Value | undefined): string {
  if (value === undefined) return 'nothing';
  if (value instanceof HostObject) return value.label;
  if (value instanceof Closure) return 'a closure';
  if (value instanceof GString) return 'text with a dynamic value in it';
  if (value instanceof Map) return 'a map';
  if (Array.isArray(value)) return 'a list';
  if (isNumber(value)) return 'a number';
  return typeof value === 'string' ? 'text' : String(value);
}

export function isTruthy(value: Value): boolean {
  if (isNumber(value)) return Number(String(value)) !== 0;
  if (value instanceof Map) return value.size > 0;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

export function areEqual(left: Value | undefined, right: Value | undefined, run: Run): boolean {
  return run.nested(() => {
    if (isNumber(left) && isNumber(right)) return jsonEqual(left, right);
    if (Array.isArray(left) && Array.isArray(right)) {
      return (
        left.length === right.length && left.every((item, at) => areEqual(item, right[at], run))
      );
    }
    if (left instanceof Map && right instanceof Map) {
      if (left.size !== right.size) return false;
      return [...left].every(([key, item]) => areEqual(item, right.get(key), run));
    }
    if (typeof left === 'string') run.spendOnText(left.length);
    return left === right;
  });
}
