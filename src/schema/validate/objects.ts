import type { Json, JsonObject } from '../../base/json.ts';
import { isLeftOut, type Scope } from '../composition.ts';
import { amongPeers, isExcused } from '../direction.ts';
import { NOTHING, type Schema } from '../model.ts';
import { namedPropertySchemas } from '../pattern.ts';
import {
  addBelow,
  checkCount,
  type Failure,
  failure,
  missingProperty,
  type Outcome,
  type Run,
} from './failure.ts';

export function checkObject(scope: Scope, object: JsonObject, failures: Failure[], run: Run): void {
  const { schema } = scope;
  const names = Object.keys(object);
  checkRequired(scope, object, failures, run);
  checkCount(schema, 'Properties', names.length, failures);
  for (const name of names) {
    addBelow(failures, name, checkProperty(scope, name, object[name] as Json, run));
    if (schema.propertyNames) addBelow(failures, name, checkName(schema.propertyNames, name, run));
  }
}

export function checkUnevaluatedProperties(
  rest: Schema,
  object: JsonObject,
  { applied, failures }: Outcome,
  run: Run,
): void {
  const [owner = rest] = applied;
  for (const [name, value] of Object.entries(object)) {
    const evaluates = (part: Schema): boolean =>
      part.additionalProperties !== undefined ||
      (part !== owner && part.unevaluatedProperties !== undefined) ||
      namedPropertySchemas(part, name).length > 0;
    if (applied.some(evaluates)) continue;
    const found =
      rest === NOTHING
        ? [notAllowed(owner, 'unevaluatedProperties', name, applied)]
        : run.evaluatePart(rest, value).failures;
    addBelow(failures, name, found);
  }
}

function checkRequired(scope: Scope, object: JsonObject, failures: Failure[], run: Run): void {
  const { schema } = scope;
  const isMissing = (name: string): boolean =>
    !Object.hasOwn(object, name) && !isExcused(name, scope, run.direction);
  for (const name of schema.required ?? []) {
    if (isMissing(name)) failures.push(missingProperty(schema, name));
  }
  for (const [trigger, names] of schema.dependentRequired ?? []) {
    if (!Object.hasOwn(object, trigger)) continue;
    for (const property of names.filter(isMissing)) {
      const describe = (): string => `must have the property "${property}" beside "${trigger}"`;
      failures.push({ ...failure(schema, 'dependentRequired', describe), property });
    }
  }
}

function checkProperty(scope: Scope, name: string, value: Json, run: Run): Failure[] {
  const { schema } = scope;
  const declared = schema.properties?.get(name);
  if (declared && run.direction === 'response' && isLeftOut(declared, 'response')) {
    return [failure(declared, 'writeOnly', () => 'is writeOnly, so it must not be in a response')];
  }
  const select = (object: Schema): Schema | undefined => object.properties?.get(name);
  const hasParts = typeof value === 'object';
  const named = namedPropertySchemas(schema, name).map((part) =>
    hasParts && part === declared ? amongPeers(part, select, scope, run.direction) : part,
  );
  if (named.length > 0) return named.flatMap((part) => run.evaluatePart(part, value).failures);
  const rest = schema.additionalProperties;
  if (rest === NOTHING) return [notAllowed(schema, 'additionalProperties', name, [schema])];
  return rest ? run.evaluatePart(rest, value).failures : [];
}

function checkName(names: Schema, name: string, run: Run): Failure[] {
  return run
    .evaluatePart(names, name)
    .failures.map((found) =>
      failure(found.schema, 'propertyNames', () => `has a name that ${found.describe()}`),
    );
}

function notAllowed(schema: Schema, keyword: string, property: string, parts: Schema[]): Failure {
  const allowed = parts.flatMap((part) => [...(part.properties?.keys() ?? [])]);
  const describe = (): string => 'is not a declared property, and the schema allows no others';
  return { ...failure(schema, keyword, describe), property, allowed };
}
