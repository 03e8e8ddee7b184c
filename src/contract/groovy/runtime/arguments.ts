import { isNumber } from '../../../base/json.ts';
import { plainText } from './text.ts';
import { type Call, Closure, describe, HostObject, type Members, type Value } from './values.ts';

/** Gives undefined where the arguments are not for this method, so that the search goes on. */
export type Method = (call: Call) => Value | undefined;
export type Methods = Record<string, Method>;

export function wrongArgument(call: Call, index: number, wanted: string): Error {
  call.run.at = call.place(index).value;
  const message = `${call.name}() needs ${wanted} here, but gets ${describe(call.args[index])}.`;
  return call.run.invalid(message, `Pass ${wanted}.`);
}

export function anyArgument(call: Call, index = 0): Value {
  const value = call.args[index];
  if (value === undefined) throw wrongArgument(call, index, 'a value');
  return value;
}

export function textArgument(call: Call, index = 0): string {
  const value = call.args[index] ?? null;
  if (value === null || value instanceof Closure) throw wrongArgument(call, index, 'text');
  return plainText(value, call.run);
}

export function integerArgument(call: Call, index = 0): number {
  const value = call.args[index];
  if (!isNumber(value) || !Number.isSafeInteger(value))
    throw wrongArgument(call, index, 'a whole number');
  return Number(value);
}

export function closureArgument(call: Call, index = 0): Closure {
  const value = call.args[index];
  if (!(value instanceof Closure)) throw wrongArgument(call, index, 'a { … } block');
  return value;
}

export function mapArgument(call: Call, index = 0): Map<string, Value> {
  const value = call.args[index];
  if (!(value instanceof Map)) throw wrongArgument(call, index, 'a map');
  return value;
}

export function membersOf(methods: Methods, constants: Record<string, Value> = {}): Members {
  const table = new Map(Object.entries(methods));
  const values = new Map(Object.entries(constants));
  return {
    call: (call) => table.get(call.name)?.(call),
    get: (name) => values.get(name),
    names: [...table.keys(), ...values.keys()],
  };
}

export function hostObject(
  label: string,
  methods: Methods,
  constants?: Record<string, Value>,
): HostObject {
  return new HostObject(label, membersOf(methods, constants));
}
