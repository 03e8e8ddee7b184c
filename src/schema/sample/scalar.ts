import type { Json } from '../../base/json.ts';
import { branchesOf } from '../composition.ts';
import type { Schema, SchemaType } from '../model.ts';
import { authoredValues } from './examples.ts';
import type { Place, Run } from './model.ts';
import { numberCandidates } from './number.ts';
import { stringCandidates } from './string.ts';
import { booleanFor } from './values/booleans.ts';
import { fieldAt } from './values/field.ts';
import { numberFor } from './values/numbers.ts';
import { stringFor } from './values/strings.ts';

/**
 * Values to try, the most fitting first. The author's examples lead, but a later item of a list
 * repeats them only where the field's name suggests nothing else.
 */
export function* scalarCandidates(
  type: SchemaType,
  parts: Schema[],
  place: Place,
  run: Run,
): Iterable<Json> {
  const authored = authoredValues(parts, place);
  yield* authored.slice(place.variant);
  const listed = parts.find((part) => part.enum)?.enum;
  if (listed) {
    yield* rotate(listed.filter(showsSomething), place.variant);
    yield* listed.filter((value) => !showsSomething(value));
    return;
  }
  const format = parts.find((part) => part.format)?.format;
  const field = fieldAt(
    standsForEntity(parts) ? { ...place, name: `${place.name}_id` } : place,
    format,
    run,
  );
  if (type === 'string') {
    const fitting = stringFor(field);
    if (fitting === undefined) yield* authored;
    yield* stringCandidates(fitting, parts, field);
  } else if (type === 'boolean') {
    yield* [...authored, booleanFor(field), !booleanFor(field)];
  } else if (type !== 'null') {
    const fitting = numberFor(field, type === 'integer');
    if (fitting === undefined) yield* authored;
    yield* numberCandidates(fitting ?? field.between(1, 20), type === 'integer', parts, place);
  }
}

/** A scalar that may be expanded into a named object is that object's id. */
function standsForEntity(parts: Schema[]): boolean {
  return parts.flatMap(branchesOf).some((branch) => branch.name && branch.properties?.has('id'));
}

function showsSomething(value: Json): boolean {
  return value !== null && value !== '';
}

function rotate(values: Json[], steps: number): Json[] {
  const start = steps % Math.max(values.length, 1);
  return [...values.slice(start), ...values.slice(0, start)];
}
