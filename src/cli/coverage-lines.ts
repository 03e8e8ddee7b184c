import { describeShare } from '../report/details.ts';
import type { Coverage } from '../verify/coverage.ts';

const MOST_LISTED = 20;

/** The totals, and the statuses that each operation lacks. */
export function coverageLines(coverage: Coverage, verbose = false): string[] {
  const { operations, statuses, byOperation } = coverage;
  const gaps = byOperation.flatMap((each) => {
    const lacking = each.statuses.filter(({ covered }) => !covered).map(({ status }) => status);
    return lacking.length > 0 ? `  ${each.operation} lacks ${lacking.join(', ')}` : [];
  });
  const shown = verbose ? gaps : gaps.slice(0, MOST_LISTED);
  const rest = gaps.length - shown.length;
  return [
    `Coverage: ${describeShare(operations, 'operations')}, ${describeShare(statuses, 'statuses')}.`,
    ...shown,
    ...(rest > 0 ? [`  … and ${rest} more; --verbose shows all.`] : []),
  ];
}
