import { isNumber, isObject } from '../../../base/json.ts';
import { ascending } from '../../../base/order.ts';
import { compileJavaRegex } from '../../../base/regex/compile.ts';
import {
  assignOrGive,
  type Call,
  complaint,
  type Helper,
  type Helpers,
  requiredText,
} from '../call.ts';
import { isTruthy, javaString, joinBounded, propertyOf, textOf } from '../values.ts';

function branch({ block }: Call, holds: boolean): string | undefined {
  return holds ? block?.body() : block?.otherwise();
}

function each({ parameters: [subject], options, block }: Call): string | undefined {
  const isList = Array.isArray(subject);
  const entries = isList
    ? [...subject.entries()]
    : Object.entries(isObject(subject) ? subject : {});
  if (!block || entries.length === 0) return block?.otherwise();
  const base = Number(options.base ?? 0);
  return joinBounded<[number | string, unknown]>(entries, '', ([name, item], at) => {
    const index = base + at;
    const key = isList ? index : name;
    const data = {
      key,
      index,
      index_1: index + 1,
      first: at === 0 ? 'first' : '',
      last: at === entries.length - 1 ? 'last' : '',
      odd: index % 2 === 0 ? '' : 'odd',
      even: index % 2 === 0 ? 'even' : '',
    };
    return block.body({ context: item, parameters: [item, key], data });
  });
}

function within({ parameters: [context], block }: Call): string | undefined {
  return isTruthy(context) ? block?.body({ context, parameters: [context] }) : block?.otherwise();
}

/** A block that is named after a value and not a helper. */
export function section(call: Call): string | undefined {
  const [value] = call.parameters;
  if (Array.isArray(value)) return each(call);
  return typeof value === 'boolean' ? branch(call, value) : within(call);
}

/** Gives true or false inline, and chooses a branch as a block. */
function condition(holds: (parameters: unknown[]) => boolean): Helper {
  return (call) => {
    const result = holds(call.parameters);
    if (call.block) return branch(call, result);
    return (result ? call.options.yes : call.options.no) ?? result;
  };
}

/** WireMock's own conditions pass over an `else`. */
function search(finds: (subject: unknown, wanted: unknown) => boolean, usage: string): Helper {
  return ({ parameters, block }) => {
    if (parameters.length < 2)
      return complaint(`You must specify ${usage} and the regular expression`);
    const isFound = finds(parameters[0], parameters[1]);
    if (!block) return isFound;
    return isFound ? block.body() : '';
  };
}

function contains(subject: unknown, wanted: unknown): boolean {
  if (subject == null || wanted == null) return false;
  if (typeof wanted !== 'string') throw new Error('only a string can be looked for');
  return (Array.isArray(subject) ? subject : textOf(subject)).includes(wanted);
}

/** Nothing is converted: 1 is not '1', and a query's list of values is not its first value. */
function equals(left: unknown, right: unknown): boolean {
  if (isNumber(left) && isNumber(right)) return Number(left) === Number(right);
  if (left instanceof Date && right instanceof Date) return compare([left, right]) === 0;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, at) => equals(item, right[at]));
  }
  if (!isObject(left) || !isObject(right)) return (left ?? null) === (right ?? null);
  const keys = Object.keys(left);
  const isShared = (key: string): boolean => equals(left[key], propertyOf(right, key));
  return keys.length === Object.keys(right).length && keys.every(isShared);
}

function compare([left, right]: unknown[]): number {
  if (typeof left === 'string' && typeof right === 'string') {
    return ascending(left, right);
  }
  if (isNumber(left) && isNumber(right)) return Number(left) - Number(right);
  if (left instanceof Date && right instanceof Date) return left.getTime() - right.getTime();
  if (typeof left === 'boolean' && typeof right === 'boolean') return +left - +right;
  throw new Error(`${javaString(left)} and ${javaString(right)} cannot be compared`);
}

/** The key is a path. Where it leads nowhere, Java gives the subject back. */
function lookup({ parameters: [subject, key] }: Call): unknown {
  const steps = [...textOf(key).matchAll(/\[([^\][]+)\]|[^./]+/g)];
  return steps.map(([bare, quoted]) => quoted ?? bare).reduce(propertyOf, subject) ?? subject;
}

function val(call: Call): unknown {
  const { parameters, options } = call;
  return assignOrGive(call, options.assign, parameters[0] ?? options.or ?? options.default);
}

export const LOGIC_HELPERS: Helpers = {
  if: (call) => branch(call, isTruthy(call.parameters[0])),
  unless: (call) => branch(call, !isTruthy(call.parameters[0])),
  each,
  with: within,
  lookup,
  assign: (call) => assignOrGive(call, requiredText(call.parameters[0]), call.block?.body() ?? ''),
  val,
  eq: condition(([left, right]) => equals(left, right)),
  neq: condition(([left, right]) => !equals(left, right)),
  gt: condition((pair) => compare(pair) > 0),
  gte: condition((pair) => compare(pair) >= 0),
  lt: condition((pair) => compare(pair) < 0),
  lte: condition((pair) => compare(pair) <= 0),
  not: condition(([value]) => !isTruthy(value)),
  and: condition((values) => values.every(isTruthy)),
  or: condition((values) => values.some(isTruthy)),
  contains: search(contains, 'the string or array to be matched'),
  matches: search(
    (value, regex) => value != null && compileJavaRegex(textOf(regex)).test(textOf(value)),
    'the string to be matched',
  ),
};
