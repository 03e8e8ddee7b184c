import { isObject, type Json } from '../../base/json.ts';
import { branchesOf, conjuncts } from '../composition.ts';
import type { Schema } from '../model.ts';
import type { Place, Run } from './model.ts';

/** What the author offers for a place: examples, then defaults. Empty values show nothing. */
export function authoredValues(parts: readonly Schema[], place: Place): Json[] {
  if (place.ignoreExamples) return [];
  const values = parts.flatMap((part) => part.examples ?? []);
  for (const part of parts) if (part.default !== undefined) values.push(part.default);
  return values.filter((value) => !isEmpty(value));
}

function isEmpty(value: Json): boolean {
  if (Array.isArray(value)) return value.every(isEmpty);
  return isObject(value) ? Object.keys(value).length === 0 : value === null || value === '';
}

/** The example of one `allOf` member is left out: it lacks the fields of the others. */
export function containerExamples(parts: readonly Schema[], place: Place, run: Run): Json[] {
  if (run.minimal) return [];
  const whole = parts.filter((part) => {
    if (part.examples === undefined && part.default === undefined) return false;
    const covered = [part, ...branchesOf(part)].flatMap(conjuncts);
    return parts.every((other) => !other.properties || covered.includes(other));
  });
  const values = authoredValues(whole, place).filter(
    (value) => isObject(value) || Array.isArray(value),
  );
  const isFreeForm = !parts.some((part) => part.properties ?? part.items);
  return isFreeForm ? values : values.slice(place.variant);
}
