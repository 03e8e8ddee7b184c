import { locate, type Origin } from '../base/document.ts';
import type { FindingSink } from '../base/finding.ts';
import type { Json } from '../base/json.ts';

/** A sampled value, with a finding where it breaks its schema. */
export function reportedValue(
  { value, problem }: { value: Json; problem?: { message: string; origin?: Origin } },
  origin: Origin,
  report: FindingSink,
): Json {
  if (problem) {
    report({
      code: 'stub-value-invalid',
      severity: 'warning',
      message: `The stub sends a value that breaks its schema. ${problem.message}`,
      hint: 'Mend the schema if nothing can satisfy it, or add a valid example.',
      ...locate(problem.origin ?? origin),
    });
  }
  return value;
}
