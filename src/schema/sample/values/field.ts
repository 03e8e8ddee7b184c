import { hashText } from '../../../base/random.ts';
import type { Place, Run } from '../model.ts';

/** What is known of a field when a value is chosen for it. */
export interface Field {
  /** In snake case: `created_at` for `createdAt`. */
  name: string;
  /** The names of the enclosing object, in snake case. */
  owner: string;
  format?: string;
  seed: string;
  variant: number;
  /** The HTTP status that the enclosing object reports. */
  status: number;
  inResponseBody: boolean;
  /** An integer of this field's own. The next item of a list gets the next one. */
  between(min: number, max: number): number;
  /** One of `choices`, the same for every field of the object. */
  shared<Choice>(choices: readonly Choice[]): Choice;
}

export type Rule<Value> = [name: RegExp, value: (field: Field) => Value];

export function fieldAt(place: Place, format: string | undefined, run: Run): Field {
  const { owner, ownerSeed, variant } = place;
  const seed = `${ownerSeed}/${place.name}`;
  const reportsError = /error|problem|(?<!de)fault|exception/i.test(owner);
  const status = reportsError || place.depth <= 1 ? run.status : undefined;
  return {
    name: snakeCase(place.name),
    owner,
    format: format?.toLowerCase(),
    seed,
    variant,
    status: Math.max(status ?? 200, reportsError ? 400 : 0),
    inResponseBody: run.direction === 'response' && place.depth > 0,
    between: (min, max) => min + ((hashText(seed) + variant) % (max - min + 1)),
    shared: <Choice>(choices: readonly Choice[]) =>
      choices[(hashText(ownerSeed) + variant) % choices.length] as Choice,
  };
}

export function snakeCase(name: string): string {
  if (/^[a-z]+(?:_[a-z]+)*$/.test(name)) return name;
  const split = name.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4').toLowerCase();
  return split.replace(/[^a-z\d]+/g, '_').replace(/^_|_$/g, '');
}

/** Matches names that end in one of the words, or in its plural. */
export function ending(words: string): RegExp {
  return new RegExp(`(?:^|_)(?:${words})(?:e?s)?(?:_?\\d)?$`);
}

/** Matches names that hold one of the words anywhere. */
export function holding(words: string): RegExp {
  return new RegExp(`(?:^|_)(?:${words})(?:_|$)`);
}

/** The value of the first rule that knows the field's name and has one. */
export function applyRules<Value>(
  rules: Rule<Value | undefined>[],
  field: Field,
): Value | undefined {
  for (const [name, value] of rules) {
    const result = name.test(field.name) ? value(field) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}

/** The next item of a list gets the next choice. */
export function oneOf(...choices: string[]): (field: Field) => string {
  return (field) => choices[field.variant % choices.length] ?? '';
}
