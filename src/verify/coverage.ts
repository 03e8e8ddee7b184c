import type { Finding } from '../base/finding.ts';
import { findResponse, successResponse } from '../spec/lookup.ts';
import type { Operation } from '../spec/model.ts';

// Type aliases, as an interface is not assignable to the JSON of a report's summary.
export type Share = { covered: number; total: number; percent: number };

export type OperationCoverage = {
  operation: string;
  /** Whether a passing case saw it succeed. */
  covered: boolean;
  statuses: { status: string; covered: boolean }[];
};

export type Coverage = { operations: Share; statuses: Share; byOperation: OperationCoverage[] };

/** `seen` has the statuses that the passing cases of each operation got. */
export function measureCoverage(
  operations: Operation[],
  seen: ReadonlyMap<Operation | undefined, number[]>,
): Coverage {
  const byOperation = operations.map((operation): OperationCoverage => {
    const got = seen.get(operation) ?? [];
    const reached = new Set(got.map((status) => findResponse(operation, status)?.status));
    const best = successResponse(operation)?.status ?? '';
    const onlyFails = /^[45]/.test(best);
    return {
      operation: operation.key,
      covered: onlyFails ? reached.has(best) : got.some(isSuccess),
      statuses: operation.responses.map(({ status }) => ({
        status,
        // A `default` that stands for the success is not covered by a refusal.
        covered: reached.has(status) && (status !== best || onlyFails || got.some(isSuccess)),
      })),
    };
  });
  const statuses = shareOf(byOperation.flatMap((each) => each.statuses));
  return { operations: shareOf(byOperation), statuses, byOperation };
}

function isSuccess(status: number): boolean {
  return status < 400;
}

function shareOf(items: { covered: boolean }[]): Share {
  const covered = items.filter((item) => item.covered).length;
  const total = items.length;
  // Rounded down, so that 100 means all.
  return { covered, total, percent: total === 0 ? 0 : Math.floor((covered * 1000) / total) / 10 };
}

export function checkCoverage({ statuses }: Coverage, minimum = 0): Finding[] {
  if (statuses.percent >= minimum) return [];
  const { covered, total, percent } = statuses;
  const message = `Passing cases cover ${covered} of ${total} declared statuses (${percent}%), and ${minimum}% are required.`;
  const hint = 'Add contracts or real "parameters", or pass --negative and --allow-writes.';
  return [{ code: 'coverage-too-low', severity: 'error', message, hint }];
}
