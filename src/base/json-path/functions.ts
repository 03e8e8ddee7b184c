import { isNumber, isObject, type Json, numberFromText } from '../json.ts';
import { valueText } from '../json-text.ts';

/** Gives undefined where Jayway fails, as for the sum of no numbers. */
type PathFunction = (value: Json, parameters: Json[]) => Json | undefined;

const FUNCTIONS = {
  length: lengthOf,
  size: lengthOf,
  min: aggregate((numbers) => numbers.reduce((least, next) => Math.min(least, next))),
  max: aggregate((numbers) => numbers.reduce((most, next) => Math.max(most, next))),
  sum: aggregate(sum),
  avg: aggregate(mean),
  stddev: aggregate((numbers) => Math.sqrt(mean(numbers.map((n) => n * n)) - mean(numbers) ** 2)),
  keys: (value) => (isObject(value) ? Object.keys(value) : null),
  first: (value) => itemAt(value, 0),
  last: (value) => itemAt(value, -1),
  index: (value, [index]) => (isNumber(index) ? itemAt(value, Number(String(index))) : undefined),
  append: (value, parameters) => (Array.isArray(value) ? [...value, ...parameters] : value),
  concat: (value, parameters) => {
    const texts = Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];
    return [...texts, ...parameters.flat()].map(valueText).join('');
  },
} satisfies Record<string, PathFunction>;

export type FunctionName = keyof typeof FUNCTIONS;

export function isFunctionName(name: string): name is FunctionName {
  return Object.hasOwn(FUNCTIONS, name);
}

export function callFunction(
  name: FunctionName,
  value: Json,
  parameters: Json[],
): Json | undefined {
  return FUNCTIONS[name](value, parameters);
}

/** A string has no length in Jayway. */
function lengthOf(value: Json): Json {
  if (Array.isArray(value)) return value.length;
  return isObject(value) ? Object.keys(value).length : null;
}

/** Counting from the end never reaches the first item in Jayway, not even with `last()`. */
function itemAt(value: Json, index: number): Json | undefined {
  return Array.isArray(value) && index > -value.length ? value.at(index) : undefined;
}

function aggregate(compute: (numbers: number[]) => number): PathFunction {
  return (value, parameters) => {
    const candidates = [...(Array.isArray(value) ? value : []), ...parameters.flat()];
    const numbers = candidates.filter(isNumber).map((number) => Number(String(number)));
    const result = numbers.length > 0 ? compute(numbers) : Number.NaN;
    if (!Number.isFinite(result)) return undefined;
    // Java prints a whole double with a fraction, which shows where the result is compared as text.
    return numberFromText(Number.isInteger(result) ? result.toFixed(1) : String(result));
  };
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, next) => total + next, 0);
}

function mean(numbers: number[]): number {
  return sum(numbers) / numbers.length;
}
