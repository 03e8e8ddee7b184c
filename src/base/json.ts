/** A number that a JavaScript number would change, such as `2.0` or `9007199254740993`. */
export class ExactNumber {
  /** The number as written, in JSON syntax. */
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toString(): string {
    return this.text;
  }

  /** Lossy, for `JSON.stringify`. `stringifyJson` keeps the digits. */
  toJSON(): number {
    return Number(this.text);
  }
}

export type JsonNumber = number | ExactNumber;
export type Json = null | boolean | JsonNumber | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
}
export type JsonType = 'null' | 'boolean' | 'number' | 'string' | 'array' | 'object';

/** Keys and indexes from a root to a value. Never a dotted string: keys may hold dots. */
export type Path = readonly (string | number)[];

/** The number that JSON text spells: a plain one wherever that prints the same. */
export function numberFromText(text: string): JsonNumber {
  const plain = Number(text);
  return String(plain) === text ? plain : new ExactNumber(text);
}

export function isNumber(value: unknown): value is JsonNumber {
  return typeof value === 'number' || value instanceof ExactNumber;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !isNumber(value);
}

export function isTextList(value: Json): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

export function jsonType(value: Json): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  if (isNumber(value)) return 'number';
  return typeof value as 'boolean' | 'string' | 'object';
}

/** Reads an own member only, so that a key such as `constructor` is data like any other. */
export function member<Value>(object: Record<string, Value>, key: string): Value | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Writes an own member, also one called `__proto__`. */
export function setMember<Value>(object: Record<string, Value>, key: string, value: Value): void {
  if (key !== '__proto__') {
    object[key] = value;
    return;
  }
  const descriptor = { value, enumerable: true, writable: true, configurable: true };
  Object.defineProperty(object, key, descriptor);
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  let value = root;
  for (const segment of path) {
    if (Array.isArray(value)) value = /^\d+$/.test(`${segment}`) ? value[+segment] : undefined;
    else if (isObject(value)) value = member(value, String(segment));
    else return undefined;
  }
  return value;
}

/** A path as JSONPath, for messages: `$.items[0]['a.b']`. */
export function formatPath(path: Path): string {
  const steps = path.map((segment) => {
    if (typeof segment === 'number') return `[${segment}]`;
    if (/^[A-Za-z_][\w-]*$/.test(segment)) return `.${segment}`;
    return `['${segment.replace(/['\\]/g, '\\$&')}']`;
  });
  return `$${steps.join('')}`;
}

/** Deep equality with numbers compared by value and keys in any order. */
export function jsonEqual(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (isNumber(left) && isNumber(right)) return canonicalNumber(left) === canonicalNumber(right);
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, at) => jsonEqual(item, right[at]));
  }
  if (!isObject(left) || !isObject(right)) return false;
  const keys = Object.keys(left);
  if (keys.length !== Object.keys(right).length) return false;
  return keys.every((key) => jsonEqual(left[key], member(right, key)));
}

/** One spelling for each value: `1.20`, `12e-1` and `1.2` all give `12e-1`. */
export function canonicalNumber(value: JsonNumber): string {
  const parts = /^(-?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(String(value));
  if (!parts) return String(value);
  const [, sign, whole = '', fraction = '', exponent = '0'] = parts;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  if (end === 0) return '0';
  const scale = Number(exponent) - fraction.length + (digits.length - end);
  return `${sign}${digits.slice(0, end)}e${scale}`;
}

/** A copy with plain numbers only, for libraries and for users' code. */
export function toPlain(value: Json): unknown {
  if (value instanceof ExactNumber) return Number(value.text);
  if (Array.isArray(value)) return value.map(toPlain);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toPlain(item)]));
}
