import { ExactNumber, isNumber, isObject, type Json, member } from '../../base/json.ts';
import { javaText } from '../java-text.ts';
import { checkLength } from './budget.ts';

/** Gives a value the text that Java would print for it. */
export function printedAs<Shape extends object>(value: Shape, text: () => string): Shape {
  return Object.defineProperty(value, Symbol.toPrimitive, { value: text, configurable: true });
}

export function hasOwnText(value: unknown): boolean {
  return typeof value === 'object' && value !== null && Symbol.toPrimitive in value;
}

/** What a template prints: nothing for a missing value, and otherwise Java's `toString`. */
export function textOf(value: unknown): string {
  return value == null ? '' : javaString(value);
}

export function javaString(value: unknown): string {
  if (hasOwnText(value)) return String(value);
  if (isNumber(value)) return javaText(value);
  if (typeof value !== 'object' || value === null) return String(value ?? null);
  if (Array.isArray(value)) return `[${joinBounded(value, ', ', javaString)}]`;
  const entry = ([key, item]: [string, unknown]): string => `${key}=${javaString(item)}`;
  return `{${joinBounded(Object.entries(value), ', ', entry)}}`;
}

export function joinBounded<Item>(
  items: Item[],
  separator: string,
  print: (item: Item, at: number) => string,
): string {
  let text = '';
  for (const [at, item] of items.entries()) {
    text += (at > 0 ? separator : '') + print(item, at);
    checkLength(text.length);
  }
  return text;
}

export function isTruthy(value: unknown): boolean {
  if (isNumber(value)) return Number(value) !== 0;
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** A Java double, which prints with a fraction even when it is whole. */
export function javaDouble(value: number): ExactNumber {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  const decimal = digits.includes('.') ? digits : `${digits}.0`;
  return new ExactNumber(exponent === undefined ? decimal : `${decimal}E${Number(exponent)}`);
}

export function integerOf(value: unknown): number {
  if (isNumber(value)) return Math.trunc(Number(value));
  if (typeof value === 'string' && /^[+-]?\d+$/.test(value)) return Number(value);
  throw new Error(`${JSON.stringify(javaString(value))} is not an integer`);
}

/** The order in which a Java `HashMap` gives these entries back. */
export function inHashOrder<Item>(entries: [string, Item][]): [string, Item][] {
  let buckets = 16;
  while (entries.length > buckets * 0.75) buckets *= 2;
  const placed = entries.map((entry) => {
    const hash = entry[0].split('').reduce((sum, unit) => (sum * 31 + unit.charCodeAt(0)) | 0, 0);
    return { entry, bucket: (hash ^ (hash >>> 16)) & (buckets - 1) };
  });
  return placed.sort((left, right) => left.bucket - right.bucket).map(({ entry }) => entry);
}

const multiValues = new WeakSet<object>();

/** WireMock's list of values that prints as the first of them. */
export function listOrSingle(values: unknown[]): unknown[] {
  const list = printedAs([...values], () => textOf(values[0]));
  multiValues.add(list);
  return list;
}

/** Reads data only: nothing inherited, and nothing of a string, a number or a function. */
export function propertyOf(value: unknown, key: string): unknown {
  if (Array.isArray(value)) return listProperty(value, key);
  if (typeof value === 'string') return key === 'empty' ? value === '' : undefined;
  if (value instanceof Date) return key === 'time' ? value.getTime() : undefined;
  return isObject(value) ? member(value, key) : undefined;
}

function listProperty(list: unknown[], key: string): unknown {
  if (/^\d+$/.test(key)) return list[Number(key)];
  if (key === 'length' || key === 'size') return list.length;
  if (key === 'empty') return list.length === 0;
  if (!multiValues.has(list)) return undefined;
  // WireMock counts back from the last value, so that -1 is the one before it.
  if (/^-\d+$/.test(key)) return list[list.length - 1 + Number(key)];
  if (key === 'single') return list.length === 1;
  if (key === 'first') return list[0];
  return key === 'last' ? list.at(-1) : undefined;
}

/** A value as Jackson sees it. */
export function asJson(value: unknown): Json {
  if (Array.isArray(value)) {
    return multiValues.has(value) && value.length === 1 ? asJson(value[0]) : value.map(asJson);
  }
  if (value instanceof Date) return String(value);
  if (!isObject(value)) return (value ?? null) as Json;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asJson(item)]));
}
