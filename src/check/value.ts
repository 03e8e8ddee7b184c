import { formatPath, isObject, type Json, type Path, valueAt } from '../base/json.ts';
import { nearest, suggest } from '../base/suggest.ts';
import type { Schema } from '../schema/model.ts';
import { undeclaredFields } from '../schema/undeclared.ts';
import { type Violation, validate } from '../schema/validate.ts';
import { bodyCode, directionOf, type Problem, type Side } from './problem.ts';

/** A body's value against its schema: violations, then fields that the schema never names. */
export function checkBodyValue(schema: Schema, value: Json, side: Side): Problem[] {
  const violations = validate(schema, value, directionOf(side));
  const refused = new Set(violations.map((violation) => formatPath(subjectOf(violation))));
  const undeclared = undeclaredFields(schema, value, directionOf(side)).filter(
    ({ path }) => !refused.has(formatPath(path)),
  );
  return [
    ...violations.map(
      (violation): Problem => ({
        code: bodyCode(side, 'invalid'),
        severity: 'error',
        message: `The ${side} body at ${formatPath(violation.path)} ${violation.message}.`,
        hint: violationHint(violation, value),
        path: [side, 'body', ...subjectOf(violation)],
        part: isSurplus(violation) ? 'key' : 'value',
        missing: violation.keyword === 'required',
      }),
    ),
    ...undeclared.map(
      ({ path, declared }): Problem => ({
        code: 'field-undeclared',
        severity: 'warning',
        message: `The spec does not declare ${formatPath(path)} in the ${side} body.`,
        hint: suggest(String(path.at(-1)), declared) ?? 'Declare it in the spec, or remove it.',
        path: [side, 'body', ...path],
        part: 'key',
      }),
    ),
  ];
}

export function isSurplus({ keyword }: Violation): boolean {
  return keyword === 'additionalProperties' || keyword === 'unevaluatedProperties';
}

/** The place that a violation is about: for a missing or surplus field, that field. */
export function subjectOf({ path, property }: Violation): Path {
  return property === undefined || path.at(-1) === property ? path : [...path, property];
}

export function violationHint(violation: Violation, root: Json): string | undefined {
  const { keyword, property, allowed, schema, path } = violation;
  const value = valueAt(root, path);
  const declared = [...(schema.properties?.keys() ?? [])];
  if (allowed && typeof value === 'string') {
    const match = nearest(value, allowed.map(String));
    return match === undefined ? undefined : `Did you mean "${match}"?`;
  }
  if (property === undefined) return undefined;
  if (isSurplus(violation)) return suggest(property, declared);
  if (keyword !== 'required' || !isObject(value)) return undefined;
  const strays = Object.keys(value).filter((key) => !declared.includes(key));
  const misspelt = nearest(property, strays);
  return misspelt === undefined ? undefined : `Is "${misspelt}" meant to be "${property}"?`;
}
