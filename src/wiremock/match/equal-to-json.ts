import {
  isNumber,
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  member,
  type Path,
} from '../../base/json.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import type { ValuePattern } from '../model.ts';
import { jsonOperand } from './operand.ts';
import type { JsonDifference, Operator } from './value.ts';

/** Where a comparison notes what it finds. Without one it stops at the first difference. */
interface Trail {
  path: Path;
  differences: JsonDifference[];
}

type Comparison = (actual: Json | undefined, trail?: Trail) => boolean;
type Accepts = (actual: Json | undefined) => boolean;

const PLACEHOLDER = /^[$#]\{json-unit\.([a-z-]+)\}(.*)$/s;
const NAMED_MATCHER = /^[$#]\{json-unit\.matches:/;
const PLACEHOLDERS: Record<string, Accepts> = {
  ignore: (actual) => actual !== undefined,
  'ignore-element': () => true,
  'any-string': (actual) => typeof actual === 'string',
  'any-boolean': (actual) => typeof actual === 'boolean',
  'any-number': isNumber,
};

export const equalToJson: Operator = {
  options: ['ignoreArrayOrder', 'ignoreExtraElements'],
  compile(pattern) {
    const compare = compileComparison(jsonOperand(pattern.equalToJson), pattern);
    return ({ json }) => json !== undefined && compare(json);
  },
  explain(pattern, json) {
    const trail: Trail = { path: [], differences: [] };
    compileComparison(jsonOperand(pattern.equalToJson), pattern)(json, trail);
    return trail.differences;
  },
};

function compileComparison(expected: Json, options: ValuePattern): Comparison {
  if (Array.isArray(expected)) return compileArray(expected, options);
  if (isObject(expected)) return compileObject(expected, options);
  const accepts = compilePlaceholder(expected) ?? ((actual) => jsonEqual(expected, actual));
  return (actual, trail) => accepts(actual) || differ(trail, { value: expected }, actual);
}

function compilePlaceholder(expected: Json): Accepts | undefined {
  if (typeof expected === 'string' && NAMED_MATCHER.test(expected)) {
    throw new Error(`"${expected}" names a Java matcher, which WireMock does not have either`);
  }
  const [, name, rest = ''] = (typeof expected === 'string' && PLACEHOLDER.exec(expected)) || [];
  // The one placeholder that json-unit knows only with a dollar sign.
  if (name === undefined || expected === '#{json-unit.ignore-element}') return undefined;
  if (name !== 'regex') return rest === '' ? member(PLACEHOLDERS, name) : undefined;
  const regex = compileJavaRegex(rest);
  return (actual) => typeof actual === 'string' && regex.test(actual);
}

function compileObject(expected: JsonObject, options: ValuePattern): Comparison {
  const members = Object.entries(expected).map(([key, value]) => ({
    key,
    compare: compileComparison(value, options),
  }));
  return (actual, trail) => {
    if (!isObject(actual)) return differ(trail, { value: expected }, actual);
    let equal = true;
    for (const { key, compare } of members) {
      equal = compare(member(actual, key), below(trail, key)) && equal;
      if (!equal && !trail) return false;
    }
    if (options.ignoreExtraElements) return equal;
    const extra = Object.keys(actual).find((key) => !Object.hasOwn(expected, key));
    return extra === undefined
      ? equal
      : differ(below(trail, extra), { rule: 'absent' }, actual[extra]);
  };
}

function compileArray(expected: Json[], options: ValuePattern): Comparison {
  const items = expected.map((item) => compileComparison(item, options));
  const length = `${options.ignoreExtraElements ? 'at least ' : ''}${items.length}`;
  return (actual, trail) => {
    if (!Array.isArray(actual)) return differ(trail, { value: expected }, actual);
    const surplus = actual.length - items.length;
    if (surplus < 0 || (surplus > 0 && !options.ignoreExtraElements)) {
      return differ(trail, { rule: `an array of length ${length}` }, actual);
    }
    if (options.ignoreArrayOrder) {
      return pairsUp(items, actual) || differ(trail, { value: expected }, actual);
    }
    return items.every((compare, at) => compare(actual[at], below(trail, at)));
  };
}

/** Whether each comparison can have an item of its own. A greedy choice would miss some. */
function pairsUp(comparisons: Comparison[], items: Json[]): boolean {
  const owners = new Map<number, Comparison>();
  const place = (compare: Comparison, tried: Set<number>): boolean => {
    const free = items.findIndex((item, at) => !owners.has(at) && compare(item));
    const taken = free >= 0 ? free : displace(compare, tried);
    if (taken !== undefined) owners.set(taken, compare);
    return taken !== undefined;
  };
  const displace = (compare: Comparison, tried: Set<number>): number | undefined => {
    for (const [at, owner] of owners) {
      if (tried.has(at) || !compare(items[at])) continue;
      tried.add(at);
      if (place(owner, tried)) return at;
    }
    return undefined;
  };
  return comparisons.every((compare) => place(compare, new Set()));
}

function below(trail: Trail | undefined, step: string | number): Trail | undefined {
  return trail && { path: [...trail.path, step], differences: trail.differences };
}

function differ(
  trail: Trail | undefined,
  expected: JsonDifference['expected'],
  actual: Json | undefined,
): false {
  trail?.differences.push({ at: trail.path, expected, actual });
  return false;
}
