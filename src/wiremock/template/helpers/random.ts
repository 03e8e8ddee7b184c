import { randomUUID } from 'node:crypto';
import { checkItems } from '../budget.ts';
import { type Call, complaint, type Helpers } from '../call.ts';
import { integerOf, javaDouble, textOf } from '../values.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
const PRINTABLE = String.fromCharCode(...Array.from({ length: 95 }, (_, at) => 32 + at));
const ALPHABETS = new Map([
  ['ALPHANUMERIC', LETTERS + DIGITS],
  ['ALPHABETIC', LETTERS],
  ['NUMERIC', DIGITS],
  ['HEXADECIMAL', `${DIGITS}abcdef`],
  ['ALPHANUMERIC_AND_SYMBOLS', PRINTABLE.slice(1, -1)],
]);

function below(count: number): number {
  return Math.floor(Math.random() * count);
}

function randomValue({ options: { type = 'ALPHANUMERIC', length = 36, uppercase } }: Call): string {
  const alphabet = ALPHABETS.get(textOf(type)) ?? PRINTABLE;
  const draw = (): string => alphabet.charAt(below(alphabet.length));
  const text =
    type === 'UUID'
      ? randomUUID()
      : Array.from({ length: checkItems(integerOf(length)) }, draw).join('');
  return uppercase === true ? text.toUpperCase() : text.toLowerCase();
}

/** The upper bound is left out. */
function between(lower: number, upper: number): number {
  if (!(lower < upper)) throw new Error('"upper" must be greater than "lower"');
  return lower + Math.random() * (upper - lower);
}

function pickRandom({ parameters, options }: Call): unknown {
  const [first] = parameters;
  if (first == null) {
    return complaint(
      'Must specify either a single list argument or a set of single value arguments.',
    );
  }
  const items: unknown[] = [...(Array.isArray(first) ? first : parameters)];
  const count = integerOf(options.count ?? 0);
  if (count <= 0 && items.length === 0) throw new Error('the list is empty');
  if (count <= 0) return items[below(items.length)];
  for (let at = 0; at < Math.min(count, items.length); at++) {
    const other = at + below(items.length - at);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items.slice(0, count);
}

export const RANDOM_HELPERS: Helpers = {
  randomValue,
  pickRandom,
  randomInt: ({ options: { lower = -(2 ** 31), upper = 2 ** 31 - 1 } }) =>
    Math.floor(between(integerOf(lower), integerOf(upper))),
  randomDecimal: ({ options: { lower = Number.MIN_VALUE, upper = Number.MAX_VALUE } }) =>
    javaDouble(between(Number(textOf(lower)), Number(textOf(upper)))),
};
