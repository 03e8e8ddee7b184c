import { isObject, type Json } from '../../base/json.ts';
import type { Schema } from '../model.ts';
import { enumFailure, type Failure, failure, type Outcome, typeFailure } from './failure.ts';

/** The outcome of a `oneOf` or `anyOf`, given that of each branch. */
export function judgeBranches(
  schema: Schema,
  keyword: 'oneOf' | 'anyOf',
  value: Json,
  outcomes: Outcome[],
): Outcome {
  const passed = outcomes.filter((outcome) => outcome.failures.length === 0);
  if (passed.length === 0) return explainMiss(schema, value, outcomes);
  const applied = passed.flatMap((outcome) => outcome.applied);
  if (keyword === 'anyOf' || passed.length === 1) return { applied, failures: [] };
  const describe = (): string => {
    const names = passed.map((outcome) => {
      const index = outcomes.indexOf(outcome);
      return schema.oneOf?.[index]?.name ?? `alternative ${index + 1}`;
    });
    return `must fit exactly one of its alternatives (oneOf), but fits ${names.join(' and ')}`;
  };
  return { applied, failures: [failure(schema, keyword, describe)] };
}

/** Reports the branch that the author most likely meant, not the failures of all. */
function explainMiss(schema: Schema, value: Json, outcomes: Outcome[]): Outcome {
  const rightType = outcomes.filter((outcome) => !ownFailure(outcome, 'type'));
  if (rightType.length === 0) {
    const types = outcomes.flatMap((outcome) => ownFailure(outcome, 'type')?.types ?? []);
    return { applied: [], failures: [typeFailure(schema, [...new Set(types)], value)] };
  }
  if (rightType.length > 1 && rightType.every((outcome) => ownFailure(outcome, 'enum'))) {
    const allowed = rightType.flatMap((outcome) => ownFailure(outcome, 'enum')?.allowed ?? []);
    return { applied: [], failures: [enumFailure(schema, [...new Set(allowed)], value)] };
  }
  const ranked = rightType.map((outcome) => ({
    outcome,
    wrongTags: outcome.failures.filter(isWrongTag).length,
    known: countKnownProperties(outcome, value),
  }));
  ranked.sort(
    (left, right) =>
      left.wrongTags - right.wrongTags ||
      right.known - left.known ||
      left.outcome.failures.length - right.outcome.failures.length,
  );
  return (ranked[0] as { outcome: Outcome }).outcome;
}

function ownFailure({ failures }: Outcome, keyword: string): Failure | undefined {
  return failures.find((found) => found.keyword === keyword && found.path.length === 0);
}

/** A property with one allowed value tells branches apart, even with no discriminator. */
function isWrongTag({ keyword, path, allowed }: Failure): boolean {
  return keyword === 'enum' && path.length === 1 && allowed?.length === 1;
}

function countKnownProperties({ applied }: Outcome, value: Json): number {
  if (!isObject(value)) return 0;
  const isKnown = (name: string): boolean => applied.some((part) => part.properties?.has(name));
  return Object.keys(value).filter(isKnown).length;
}
