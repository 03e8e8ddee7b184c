import { isNumber, member } from '../../../base/json.ts';
import {
  anyArgument,
  closureArgument,
  integerArgument,
  mapArgument,
  textArgument,
} from './arguments.ts';
import { applyBinary, convert, distinct, putAll, range } from './operators.ts';
import { joinText } from './text.ts';
import { callOnText } from './text-methods.ts';
import {
  areEqual,
  type Call,
  Closure,
  GString,
  HostObject,
  isTruthy,
  type Value,
} from './values.ts';

type Table<Target> = Record<string, (target: Target, call: Call) => Value>;

/** The closure's result for each item. It walks a copy, as the closure may add to the list. */
function results(list: Value[], call: Call): Value[] {
  const closure = closureArgument(call);
  return [...list].map((item) => closure.invoke([item]));
}

function flatten(value: Value, call: Call): Value[] {
  return call.run.nested(() =>
    Array.isArray(value) ? value.flatMap((item) => flatten(item, call)) : [value],
  );
}

const LIST: Table<Value[]> = {
  collect: results,
  collectMany: (list, call) =>
    results(list, call).reduce<Value>((all, more) => applyBinary('+', all, more, call.run), []),
  collectEntries(list, call) {
    const map = new Map<string, Value>();
    for (const entry of call.args.length > 0 ? results(list, call) : list) {
      const pair = { ...call, args: Array.isArray(entry) ? entry : [entry] };
      if (Array.isArray(entry)) map.set(textArgument(pair), anyArgument(pair, 1));
      else putAll(map, mapArgument(pair), call.run);
    }
    return map;
  },
  each(list, call) {
    results(list, call);
    return list;
  },
  eachWithIndex(list, call) {
    for (const [index, item] of [...list].entries()) closureArgument(call).invoke([item, index]);
    return list;
  },
  findAll: (list, call) => list.filter((item) => isTruthy(closureArgument(call).invoke([item]))),
  find: (list, call) => list.find((item) => isTruthy(closureArgument(call).invoke([item]))) ?? null,
  join(list, call) {
    const separator = call.args[0] ?? '';
    return joinText(
      list.flatMap((item, at) => (at === 0 ? [item] : [separator, item])),
      call.run,
    );
  },
  withIndex: (list) => list.map((item, index) => [item, index]),
  add: (list, call) => list.push(anyArgument(call)) > 0,
  get: (list, call) => list[integerArgument(call)] ?? null,
  contains: (list, call) => list.some((item) => areEqual(item, anyArgument(call), call.run)),
  take: (list, call) => list.slice(0, integerArgument(call)),
  first: (list) => list[0] ?? null,
  last: (list) => list.at(-1) ?? null,
  size: (list) => list.length,
  isEmpty: (list) => list.length === 0,
  reverse: (list) => [...list].reverse(),
  toList: (list) => [...list],
  toSet: (list, call) => distinct(list, call.run),
  flatten,
};

function entryResults(map: Map<string, Value>, call: Call): Value[] {
  const closure = closureArgument(call);
  return [...map].map(([key, value]) => {
    const entry = new Map<string, Value>(Object.entries({ key, value }));
    return closure.invoke(closure.parameterCount > 1 ? [key, value] : [entry]);
  });
}

const MAP: Table<Map<string, Value>> = {
  collect: entryResults,
  each(map, call) {
    entryResults(map, call);
    return map;
  },
  get: (map, call) => map.get(textArgument(call)) ?? null,
  put(map, call) {
    map.set(textArgument(call), anyArgument(call, 1));
    call.run.setPlace(map, textArgument(call), call.place(1));
    return null;
  },
  putAll: (map, call) => putAll(map, mapArgument(call), call.run),
  remove(map, call) {
    const removed = map.get(textArgument(call)) ?? null;
    map.delete(textArgument(call));
    return removed;
  },
  clone: (map, call) => putAll(new Map(), map, call.run),
  containsKey: (map, call) => map.has(textArgument(call)),
  keySet: (map) => [...map.keys()],
  values: (map) => [...map.values()],
  size: (map) => map.size,
  isEmpty: (map) => map.size === 0,
};

/** The methods that are casts. */
const CASTS: Record<string, string> = {
  toString: 'String',
  toInteger: 'Integer',
  toLong: 'Long',
  toDouble: 'Double',
  toBigDecimal: 'BigDecimal',
};

/** Undefined where the value has no such method. */
export function callMethod(target: Value, call: Call): Value | undefined {
  const { name, run } = call;
  const cast = member(CASTS, name);
  if (cast) return convert(target, cast, run);
  if (name === 'equals') return areEqual(target, anyArgument(call), run);
  if (target instanceof HostObject) return target.members.call?.(call);
  if (target instanceof Closure) return name === 'call' ? target.invoke(call.args) : undefined;
  if (typeof target === 'string' || target instanceof GString) return callOnText(target, call);
  if (isNumber(target) && name === 'times') {
    results(range(0, Math.max(Number(target), 0), false, run) ?? [], call);
    return null;
  }
  if (target instanceof Map) {
    run.spendOnText(target.size);
    return member(MAP, name)?.(target, call);
  }
  if (!Array.isArray(target)) return undefined;
  run.spend(name === 'add' || name === 'get' || name === 'size' ? 1 : target.length);
  return member(LIST, name)?.(target, call);
}
