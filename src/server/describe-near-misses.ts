import type { Difference } from '../wiremock/match/differences.ts';
import type { NearMiss } from './near-misses.ts';
import { stubName } from './stub.ts';

/** Lines for people: each stub that was missed, and below it how. */
export function describeNearMisses(misses: NearMiss[]): string[] {
  return misses.flatMap(({ stub, differences }) => [
    `missed "${stubName(stub)}"`,
    ...describeDifferences(differences),
  ]);
}

export function describeDifferences(differences: Difference[]): string[] {
  return differences.map(
    ({ field, expected, actual }) => `  ${field}: expected ${expected}, got ${actual}`,
  );
}
