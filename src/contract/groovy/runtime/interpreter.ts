import type { Expression, Node, Statement } from '../syntax/tree.ts';
import { assign, callOf, makeCall, readIndex, readName, readProperty } from './access.ts';
import { applyBinary, applyUnary, convert, putAll } from './operators.ts';
import type { Run } from './run.ts';
import { findClass, innerScope, type Scope, type Script, unknownClass } from './scope.ts';
import { joinText, plainText } from './text.ts';
import { Closure, describe, isTruthy, type Value } from './values.ts';

interface Outcome {
  value: Value;
  hasReturned?: boolean;
}

/** The value of the script's last statement. */
export function interpret(statements: Statement[], classes: Script['classes'], run: Run): Value {
  const script: Script = {
    run,
    classes,
    imports: new Map(),
    staticImports: [],
    globals: new Map(),
  };
  const scope: Scope = { variables: new Map(), script };
  // A method may be called above its declaration, and is not the script's value.
  const isMethod = ({ kind }: Statement): boolean => kind === 'method';
  const others = statements.filter((statement) => !isMethod(statement));
  return executeAll([...statements.filter(isMethod), ...others], scope).value;
}

function executeAll(statements: Statement[], scope: Scope): Outcome {
  let outcome: Outcome = { value: null };
  for (const statement of statements) {
    outcome = scope.script.run.nested(() => execute(statement, scope));
    if (outcome.hasReturned) break;
  }
  return outcome;
}

function execute(statement: Statement, scope: Scope): Outcome {
  const { script } = scope;
  switch (statement.kind) {
    case 'expression':
      return { value: evaluate(statement.value, scope) };
    case 'return':
      return {
        value: statement.value ? evaluate(statement.value, scope) : null,
        hasReturned: true,
      };
    case 'variable': {
      const value = statement.value ? evaluate(statement.value, scope) : null;
      scope.variables.set(statement.name, value);
      return { value };
    }
    case 'method':
      if (script.globals.has(statement.name)) {
        script.run.at = statement.value.at;
        throw script.run.unsupported('A second method of one name', 'Rename one.');
      }
      script.globals.set(statement.name, evaluate(statement.value, scope));
      return { value: null };
    case 'import': {
      const { path, alias = path.slice(path.lastIndexOf('.') + 1), isStatic } = statement;
      if (alias !== '*') script.imports.set(alias, path);
      else if (isStatic) script.staticImports.push(path.slice(0, -2));
      return { value: null };
    }
    case 'if': {
      const holds = isTruthy(evaluate(statement.condition, scope));
      return executeAll(holds ? statement.ifTrue : statement.ifFalse, innerScope(scope));
    }
    case 'for':
      for (const item of itemsOf(statement.source, scope)) {
        const inner = innerScope(scope);
        inner.variables.set(statement.name, item);
        const outcome = executeAll(statement.body, inner);
        if (outcome.hasReturned) return outcome;
      }
      return { value: null };
  }
}

function evaluate(node: Expression, scope: Scope): Value {
  const { run } = scope.script;
  run.at = node.at;
  return run.nested(() => evaluateNode(node, scope, run));
}

function evaluateNode(node: Expression, scope: Scope, run: Run): Value {
  const inner = (child: Expression): Value => evaluate(child, scope);
  switch (node.kind) {
    case 'literal':
      return node.value;
    case 'template':
      return joinText(
        node.parts.map((part) => (typeof part === 'string' ? part : inner(part))),
        run,
      );
    case 'list':
      return evaluateList(node.items, scope);
    case 'spread':
      return itemsOf(node.value, scope);
    case 'map':
      return evaluateMap(node, scope);
    case 'name':
      return readName(node.name, scope);
    case 'property':
      return readProperty(node, scope, evaluate);
    case 'index':
      return readIndex(inner(node.target), inner(node.index), run);
    case 'call':
      return makeCall(node.callee, () => evaluateList(node.args, scope), scope, evaluate);
    case 'new':
      return construct(node, scope);
    case 'closure':
      return createClosure(node, scope);
    case 'unary':
      return applyUnary(node.operator, inner(node.value), run);
    case 'binary': {
      const left = inner(node.left);
      if (node.operator === '?:') return isTruthy(left) ? left : inner(node.right);
      if (node.operator === '||') return isTruthy(left) || isTruthy(inner(node.right));
      if (node.operator === '&&') return isTruthy(left) && isTruthy(inner(node.right));
      return applyBinary(node.operator, left, inner(node.right), run);
    }
    case 'cast':
      return convert(inner(node.value), node.type, run);
    case 'ternary':
      return inner(isTruthy(inner(node.condition)) ? node.ifTrue : node.ifFalse);
    case 'assign':
      return assign(node, scope, evaluate);
  }
}

function itemsOf(node: Expression, scope: Scope): Value[] {
  const { run } = scope.script;
  const value = evaluate(node, scope);
  if (!Array.isArray(value))
    throw run.unsupported(`Walking over ${describe(value)}`, 'Use a list.');
  run.spend(value.length);
  return [...value];
}

function evaluateList(nodes: Expression[], scope: Scope): Value[] {
  const list: Value[] = [];
  for (const node of nodes) {
    const value = evaluate(node, scope);
    for (const item of node.kind === 'spread' && Array.isArray(value) ? value : [value]) {
      scope.script.run.setPlace(list, list.length, { key: node.at, value: node.at });
      list.push(item);
    }
  }
  return list;
}

function evaluateMap({ entries }: Node<'map'>, scope: Scope): Value {
  const { run } = scope.script;
  const map = new Map<string, Value>();
  for (const entry of entries) {
    const key = entry.key ? plainText(evaluate(entry.key, scope), run) : '';
    const value = evaluate(entry.value, scope);
    if (entry.key) {
      map.set(key, value);
      run.setPlace(map, key, { key: entry.key.at, value: entry.value.at });
    } else if (value instanceof Map) putAll(map, value, run);
    else throw run.invalid(`"*:" needs a map, but gets ${describe(value)}.`, 'Pass a map.');
  }
  return map;
}

function construct({ type, args, at }: Node<'new'>, scope: Scope): Value {
  const { script } = scope;
  const call = findClass(type, script)?.members.call;
  const made = call?.(callOf('new', at, evaluateList(args, scope), script.run));
  if (made !== undefined) return made;
  script.run.at = at;
  throw unknownClass(type, script);
}

function createClosure({ parameters, body }: Node<'closure'>, scope: Scope): Closure {
  const invoke: Closure['invoke'] = (given, delegate) => {
    const inner = innerScope(scope, delegate);
    const [first] = given;
    const isPacked =
      given.length === 1 && (parameters?.length ?? 0) > 1 && !parameters?.[1]?.fallback;
    const args = isPacked && Array.isArray(first) ? first : given;
    // `${it}` runs a block with no argument, which must not hide the `it` around it.
    if (!parameters && first !== undefined) inner.variables.set('it', first);
    for (const [index, { name, fallback }] of (parameters ?? []).entries()) {
      const isLeftOut = index >= args.length && fallback;
      inner.variables.set(name, isLeftOut ? evaluate(fallback, inner) : (args[index] ?? null));
    }
    return scope.script.run.nested(() => executeAll(body, inner).value);
  };
  return new Closure(invoke, parameters?.length ?? 1);
}
