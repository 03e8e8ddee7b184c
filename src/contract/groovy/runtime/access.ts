import { nearest } from '../../../base/suggest.ts';
import type { Expression, Node } from '../syntax/tree.ts';
import { callMethod } from './methods.ts';
import type { Run } from './run.ts';
import {
  askOwners,
  delegatesOf,
  findClass,
  type Scope,
  unknownClass,
  unknownName,
  variablesWith,
} from './scope.ts';
import { plainText } from './text.ts';
import { type Call, Closure, describe, HostObject, type Value } from './values.ts';

/** `evaluate`, passed in as it uses this file in turn. */
type Evaluate = (node: Expression, scope: Scope) => Value;

function findName(name: string, scope: Scope): Value | undefined {
  const variables = variablesWith(name, scope);
  if (variables) return variables.get(name);
  if (name === 'delegate') return delegatesOf(scope)[0];
  return (
    askOwners(name, scope, (owner, key) => owner.members.get?.(key)) ??
    findClass(name, scope.script)
  );
}

export function readName(name: string, scope: Scope): Value {
  const value = findName(name, scope);
  if (value !== undefined) return value;
  throw /^[A-Z][a-z]/.test(name) ? unknownClass(name, scope.script) : unknownName(name, scope);
}

/** The class that a chain such as `java.util.regex.Pattern` names, if it is such a chain. */
function qualifiedClass(node: Node<'property'>, scope: Scope): HostObject | undefined {
  if (!/^[A-Z]/.test(node.name)) return undefined;
  let path = node.name;
  let root = node.target;
  for (; root.kind === 'property' && /^[a-z]/.test(root.name); root = root.target)
    path = `${root.name}.${path}`;
  if (root.kind !== 'name' || !/^[a-z]/.test(root.name)) return undefined;
  if (findName(root.name, scope) !== undefined) return undefined;
  const found = findClass(`${root.name}.${path}`, scope.script);
  if (!found) throw unknownClass(`${root.name}.${path}`, scope.script);
  return found;
}

export function readProperty(node: Node<'property'>, scope: Scope, evaluate: Evaluate): Value {
  const { run } = scope.script;
  const { name, nameAt } = node;
  const type = qualifiedClass(node, scope);
  if (type) return type;
  const target = evaluate(node.target, scope);
  if (target === null && node.isSafe) return null;
  if (target instanceof Map) return target.get(name) ?? null;
  run.at = nameAt;
  const getter = `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;
  const value =
    (target instanceof HostObject ? target.members.get?.(name) : undefined) ??
    callMethod(target, callOf(getter, nameAt, [], run));
  if (value === undefined) throw unknownMember(target, name, run);
  return value;
}

export function readIndex(target: Value, index: Value, run: Run): Value {
  if (target instanceof Map) return target.get(plainText(index, run)) ?? null;
  const isSequence = Array.isArray(target) || typeof target === 'string';
  if (isSequence && typeof index === 'number') return target.at(index) ?? null;
  throw run.unsupported(`Indexing ${describe(target)} with ${describe(index)}`);
}

export function callOf(name: string, at: number, args: Value[], run: Run): Call {
  const place: Call['place'] = (index = 0) => ({
    key: at,
    value: run.placeOf(args, index)?.value ?? at,
  });
  return { name, args, place, run };
}

export function makeCall(
  callee: Expression,
  args: () => Value[],
  scope: Scope,
  evaluate: Evaluate,
): Value {
  const { run } = scope.script;
  if (callee.kind === 'name') return callName(callOf(callee.name, callee.at, args(), run), scope);
  const isMethod = callee.kind === 'property';
  const target = evaluate(isMethod ? callee.target : callee, scope);
  if (target === null && isMethod && callee.isSafe) return null;
  const call = isMethod
    ? callOf(callee.name, callee.nameAt, args(), run)
    : callOf('call', callee.at, args(), run);
  run.at = call.place().key;
  const result = callMethod(target, call);
  if (result === undefined) throw unknownMember(target, `${call.name}()`, run);
  return result;
}

function callName(call: Call, scope: Scope): Value {
  call.run.at = call.place().key;
  const variable = variablesWith(call.name, scope)?.get(call.name);
  if (variable instanceof Closure) return variable.invoke(call.args);
  const result = askOwners(call.name, scope, (owner, name) =>
    owner.members.call?.({ ...call, name }),
  );
  if (result !== undefined) return result;
  if (call.name === 'println' || call.name === 'print') return null;
  throw unknownName(call.name, scope);
}

export function assign(node: Node<'assign'>, scope: Scope, evaluate: Evaluate): Value {
  const { run, globals } = scope.script;
  const { target } = node;
  const value = evaluate(node.value, scope);
  const args = [value];
  const place = { key: target.at, value: node.value.at };
  run.setPlace(args, 0, place);
  const set = (owner: HostObject, name: string): Value | undefined =>
    owner.members.set?.(callOf(name, target.at, args, run));
  run.at = target.at;
  if (target.kind === 'name') {
    const variables = variablesWith(target.name, scope);
    if (variables || askOwners(target.name, scope, set) === undefined)
      (variables ?? globals).set(target.name, value);
    return value;
  }
  if (target.kind !== 'property' && target.kind !== 'index')
    throw run.unsupported('This assignment');
  const owner = evaluate(target.target, scope);
  const key =
    target.kind === 'property' ? target.name : plainText(evaluate(target.index, scope), run);
  if (owner instanceof Map) {
    owner.set(key, value);
    run.setPlace(owner, key, place);
  } else if (!(owner instanceof HostObject) || set(owner, key) === undefined) {
    throw run.unsupported(`Setting "${key}" of ${describe(owner)}`);
  }
  return value;
}

function unknownMember(target: Value, name: string, run: Run): Error {
  const names = target instanceof HostObject ? (target.members.names ?? []) : [];
  const similar = nearest(name.replace('()', ''), names);
  return run.unsupported(`${name} of ${describe(target)}`, similar && `Did you mean "${similar}"?`);
}
