import { isObject, type Json, type Path } from '../base/json.ts';
import { isLeftOut } from './composition.ts';
import type { Direction, Schema } from './model.ts';
import { partSchemas } from './navigate.ts';
import { namedPropertySchemas } from './pattern.ts';
import { startRun } from './validate/evaluate.ts';

export interface UndeclaredField {
  /** The field itself. */
  path: Path;
  /** The names that could stand in its place. */
  declared: string[];
}

/**
 * The fields that an open schema lets pass without declaring them, judged by the properties of all
 * `allOf` members and of the branches that the value takes.
 */
export function undeclaredFields(
  schema: Schema,
  value: Json,
  direction: Direction,
): UndeclaredField[] {
  const run = startRun(direction);
  const found: UndeclaredField[] = [];

  const visit = (schemas: Schema[], current: Json, path: Path): void => {
    if (schemas.length === 0 || !(isObject(current) || Array.isArray(current))) return;
    const parts = schemas.flatMap((part) => run.evaluatePart(part, current).applied);
    const entries = Array.isArray(current) ? current.entries() : Object.entries(current);
    for (const [key, child] of entries) {
      if (typeof key === 'string' && isUndeclared(key, parts)) {
        found.push({ path: [...path, key], declared: declaredNames(parts, direction) });
      }
      visit(partSchemas(parts, key), child, [...path, key]);
    }
  };

  visit([schema], value, []);
  return found;
}

function isUndeclared(name: string, parts: Schema[]): boolean {
  const isFreeForm = parts.every((part) => !part.properties?.size && !part.patternProperties?.size);
  // A schema that rules on other properties either welcomes them or has `validate` refuse them.
  const covers = (part: Schema): boolean =>
    (part.additionalProperties ?? part.unevaluatedProperties) !== undefined ||
    part.required?.includes(name) ||
    part.discriminator?.propertyName === name ||
    namedPropertySchemas(part, name).length > 0;
  return !isFreeForm && !parts.some(covers);
}

function declaredNames(parts: Schema[], direction: Direction): string[] {
  const properties = parts.flatMap((part) => [...(part.properties ?? [])]);
  const usable = properties.filter(([, property]) => !isLeftOut(property, direction));
  return [...new Set(usable.map(([name]) => name))];
}
