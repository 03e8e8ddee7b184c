import { type Field, holding } from './field.ts';

/** Flags that are off in the ordinary case. A client that pages must come to an end. */
const USUALLY_OFF = holding(
  'more|next|prev|previous|truncated|incomplete|deleted|disabled|archived|locked|blocked|suspended|expired|failed|errors?|cancell?ed|revoked|hidden|deprecated|draft|private|delinquent|overdue|banned|spam|dry_run|livemode',
);
const REPORTS_SUCCESS = /^(?:is_)?(?:ok|success|successful|succeeded|valid)$/;

export function booleanFor({ name, status, variant }: Field): boolean {
  if (REPORTS_SUCCESS.test(name)) return status < 400;
  if (name === 'error') return status >= 400;
  return !USUALLY_OFF.test(name) && variant % 2 === 0;
}
