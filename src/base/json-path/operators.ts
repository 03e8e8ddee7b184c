import {
  ExactNumber,
  isNumber,
  isObject,
  type Json,
  type JsonNumber,
  jsonEqual,
  jsonType,
} from '../json.ts';
import { ascending } from '../order.ts';
import type { SafeRegex } from '../regex/compile.ts';
import { isContainer } from './children.ts';

/** Undefined where a path finds nothing. */
type Value = Json | undefined;

/** Undefined where Jayway refuses the operands, which fails the whole filter, even under `!`. */
export type Verdict = boolean | undefined;

const NUMERIC = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const OPERATORS = {
  '==': looselyEqual,
  '!=': (left, right) => !looselyEqual(left, right),
  '===': strictlyEqual,
  '!==': (left, right) => !strictlyEqual(left, right),
  '<': (left, right) => order(left, right) < 0,
  '<=': (left, right) => order(left, right) <= 0,
  '>': (left, right) => order(left, right) > 0,
  '>=': (left, right) => order(left, right) >= 0,
  in: isIn,
  nin: (left, right) => negate(isIn(left, right)),
  subsetof: onLists((left, right) => left.every((item) => isIn(item, right))),
  anyof: onLists((left, right) => left.some((item) => isIn(item, right))),
  noneof: onLists((left, right) => !left.some((item) => isIn(item, right))),
  contains,
  size: hasSize,
  empty: isEmpty,
} satisfies Record<string, (left: Value, right: Value) => Verdict>;

export type Operator = keyof typeof OPERATORS;

export function isOperator(text: string): text is Operator {
  return Object.hasOwn(OPERATORS, text);
}

export function compare(operator: Operator, left: Value, right: Value): Verdict {
  return OPERATORS[operator](left, right);
}

export function negate(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

/** One item of a list is enough. Null, objects and missing values count as the empty text. */
export function matchesRegex(value: Value, regex: SafeRegex): Verdict {
  if (Array.isArray(value) && !isFlatList(value)) return undefined;
  return [value].flat().some((item) => {
    const hasText = typeof item === 'string' || typeof item === 'boolean' || isNumber(item);
    return regex.test(hasText ? String(item) : '');
  });
}

/** The left side decides how a number and a string compare: `1 == '1.0'`, but `'1.0' != 1`. */
function looselyEqual(left: Value, right: Value): boolean {
  if (typeof left === 'string' && isNumber(right)) return left === String(right);
  if (isNumber(left) && typeof right === 'string') {
    return NUMERIC.test(right) && jsonEqual(left, new ExactNumber(right.replace(/^\+/, '')));
  }
  return left !== undefined && jsonEqual(left, right);
}

function strictlyEqual(left: Value, right: Value): boolean {
  if (left === undefined || right === undefined) return false;
  return jsonType(left) === jsonType(right) && jsonEqual(left, right);
}

/** NaN, which fails every comparison, unless both are numbers or both are strings. */
function order(left: Value, right: Value): number {
  if (isNumber(left) && isNumber(right)) return orderNumbers(left, right);
  if (typeof left !== 'string' || typeof right !== 'string') return Number.NaN;
  return ascending(left, right);
}

function orderNumbers(left: JsonNumber, right: JsonNumber): number {
  if (jsonEqual(left, right)) return 0;
  const gap = Number(String(left)) - Number(String(right));
  if (gap) return gap;
  // They round to the same double, so their digits decide.
  const [one, other] = [scientific(left), scientific(right)];
  if (one.sign !== other.sign) return one.sign - other.sign;
  return one.sign * (one.exponent - other.exponent || order(one.digits, other.digits));
}

function scientific(value: JsonNumber): { sign: number; exponent: number; digits: string } {
  const [mantissa = '', power = '0'] = String(value).split(/e/i);
  const [whole = '', fraction = ''] = mantissa.replace('-', '').split('.');
  const digits = (whole + fraction).replace(/^0+/, '');
  const sign = mantissa.startsWith('-') ? -1 : 1;
  const exponent = Number(power) + digits.length - fraction.length;
  return { sign: digits === '' ? 0 : sign, exponent, digits };
}

/** Jayway's list operators refuse a list that holds arrays or objects. */
function isFlatList(value: Value): value is Json[] {
  return Array.isArray(value) && !value.some(isContainer);
}

function isIn(left: Value, right: Value): Verdict {
  if (isFlatList(right)) return right.some((item) => looselyEqual(left, item));
  return isObject(right) ? false : undefined;
}

function onLists(
  test: (left: Json[], right: Json[]) => boolean,
): (left: Value, right: Value) => Verdict {
  return (left, right) => {
    if (!isFlatList(right)) return isObject(right) ? false : undefined;
    if (!isFlatList(left)) return isObject(left) ? false : undefined;
    return test(left, right);
  };
}

function contains(left: Value, right: Value): Verdict {
  if (typeof left === 'string' && typeof right === 'string') return left.includes(right);
  return Array.isArray(left) ? isIn(right, left) : false;
}

function hasSize(left: Value, right: Value): boolean {
  if (!isNumber(right) || (typeof left !== 'string' && !Array.isArray(left))) return false;
  // Java casts the number to a 32-bit integer.
  return left.length === (Number(String(right)) | 0);
}

function isEmpty(left: Value, right: Value): Verdict {
  if (isObject(left)) return undefined;
  if (typeof left !== 'string' && !Array.isArray(left)) return false;
  return typeof right === 'boolean' ? (left.length === 0) === right : undefined;
}
