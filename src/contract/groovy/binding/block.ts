import { member } from '../../../base/json.ts';
import { anyArgument, closureArgument, type Methods, wrongArgument } from '../runtime/arguments.ts';
import { type Call, HostObject, type Value } from '../runtime/values.ts';

/** What a block has written so far, under the YAML format's keys. */
export type Fields = Map<string, Value>;

export type Setter = (fields: Fields, call: Call) => void;

/** One kind of `{ … }` block of the DSL. */
export interface Block {
  label: string;
  /** Called with arguments, or assigned to as properties. */
  setters?: Record<string, Setter>;
  /** Called with no argument, or assigned to. Each sets the key of its name. */
  flags?: string[];
  methods?: Methods;
  constants?: Record<string, Value>;
}

/** Runs the closure at `index` of the call as a block that writes to `fields`. */
export function runBlock(block: Block, fields: Fields, call: Call, index = 0): Fields {
  const { label, setters = {}, flags = [], methods = {}, constants = {} } = block;
  const set = (inner: Call): Value | undefined => {
    const setter = inner.args.length > 0 ? member(setters, inner.name) : undefined;
    if (setter) setter(fields, inner);
    else if (flags.includes(inner.name)) put(fields, inner.name, inner.args[0] ?? true, inner);
    else return undefined;
    return null;
  };
  const delegate = new HostObject(label, {
    set,
    call: (inner) => (set(inner) === null ? null : member(methods, inner.name)?.(inner)),
    get: (name) => member(constants, name),
    get names(): string[] {
      return [...flags, ...[setters, methods, constants].flatMap(Object.keys)];
    },
  });
  closureArgument(call, index).invoke([delegate], delegate);
  return fields;
}

export function put(fields: Fields, key: string, value: Value, call: Call, index = 0): void {
  fields.set(key, value);
  call.run.setPlace(fields, key, call.place(index));
}

/** The mapping under `key`, made on first use. */
export function fieldsAt(fields: Fields, key: string, call: Call): Fields {
  const existing = fields.get(key);
  if (existing instanceof Map) return existing;
  const created: Fields = new Map();
  put(fields, key, created, call);
  return created;
}

export function refuseArgumentsPast(count: number, call: Call): void {
  if (call.args.length > count) throw wrongArgument(call, count, 'no further argument');
}

/** Setters that store their one argument under their own name. */
export function plainSetters(...names: string[]): Record<string, Setter> {
  return Object.fromEntries(names.map((name) => [name, storeAs(name)]));
}

function storeAs(key: string): Setter {
  return (fields, call) => {
    refuseArgumentsPast(1, call);
    put(fields, key, anyArgument(call), call);
  };
}

/** A setter that opens a block. As in Spring Cloud Contract, a second one replaces the first. */
export function opens(key: string, block: Block): Setter {
  return (fields, call) => put(fields, key, runBlock(block, new Map(), call), call);
}
