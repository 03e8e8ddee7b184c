import { nearest } from '../../../base/suggest.ts';
import type { Run } from './run.ts';
import type { HostObject, Value } from './values.ts';

/** The variables of a block, and the object that its other names go to. */
export interface Scope {
  variables: Map<string, Value>;
  parent?: Scope;
  delegate?: HostObject;
  script: Script;
}

export interface Script {
  run: Run;
  /** The classes that stand in for the JVM's, by their simple names. */
  classes: ReadonlyMap<string, HostObject>;
  /** Qualified names, by the name that the script uses. */
  imports: Map<string, string>;
  /** The classes of `import static Class.*`. */
  staticImports: string[];
  /** The variables that are assigned with no declaration, and the script's methods. */
  globals: Map<string, Value>;
}

const LIBRARY_PACKAGE = /^(?:java|javax|jakarta|groovy|org\.springframework|org\.apache)\./;

export function innerScope(parent: Scope, delegate?: HostObject): Scope {
  return { variables: new Map(), parent, delegate, script: parent.script };
}

/** The variables among which `name` is declared. */
export function variablesWith(name: string, scope: Scope): Map<string, Value> | undefined {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (at.variables.has(name)) return at.variables;
  }
  return scope.script.globals.has(name) ? scope.script.globals : undefined;
}

/** From the innermost outwards. */
export function delegatesOf(scope: Scope): HostObject[] {
  const delegates: HostObject[] = [];
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (at.delegate) delegates.push(at.delegate);
  }
  return delegates;
}

/** A user's class is never taken for the library's class of the same name. */
export function findClass(name: string, { classes, imports }: Script): HostObject | undefined {
  const qualified = imports.get(name) ?? name;
  if (qualified.includes('.') && !LIBRARY_PACKAGE.test(qualified)) return undefined;
  return classes.get(qualified.slice(qualified.lastIndexOf('.') + 1));
}

/** The first answer that a class with a static import, or else a delegate, gives for a bare name. */
export function askOwners(
  name: string,
  scope: Scope,
  ask: (owner: HostObject, name: string) => Value | undefined,
): Value | undefined {
  const { script } = scope;
  const imported = script.imports.get(name);
  script.run.spend(script.staticImports.length);
  for (const path of imported
    ? [imported]
    : script.staticImports.map((type) => `${type}.${name}`)) {
    const dot = path.lastIndexOf('.');
    const owner = findClass(path.slice(0, dot), script);
    const answer = owner && ask(owner, path.slice(dot + 1));
    if (answer !== undefined) return answer;
  }
  for (const delegate of delegatesOf(scope)) {
    const answer = ask(delegate, name);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

export function unknownName(name: string, scope: Scope): Error {
  const { run, imports, staticImports } = scope.script;
  const imported = imports.get(name);
  if (imported) return run.unsupported(imported);
  const delegates = delegatesOf(scope);
  const similar = nearest(
    name,
    delegates.flatMap(({ members }) => [...(members.names ?? [])]),
  );
  const foreign = staticImports.find((type) => !findClass(type, scope.script));
  if (foreign && !similar) return run.unsupported(`${name}, which may come from ${foreign},`);
  const place = delegates[0] ? ` in ${delegates[0].label}` : '';
  if (similar === name) {
    return run.invalid(
      `"${name}" cannot be used like this${place}.`,
      `Check the arguments of ${name}().`,
    );
  }
  const hint = similar
    ? `Did you mean "${similar}"?`
    : 'Declare it, or move it to the block that has it.';
  return run.invalid(`"${name}" is not known${place}.`, hint);
}

export function unknownClass(name: string, { run, imports }: Script): Error {
  return run.unsupported(`The class ${imports.get(name) ?? name}`);
}
