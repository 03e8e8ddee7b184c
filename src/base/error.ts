import type { Finding } from './finding.ts';

/** The work cannot go on, for a reason that the user can mend. The CLI prints no stack for it. */
export class StubwrightError extends Error {
  override readonly name = 'StubwrightError';
  readonly finding: Finding;

  constructor(details: Omit<Finding, 'severity'>, options?: ErrorOptions) {
    super(describeFinding(details), options);
    this.finding = { ...details, severity: 'error' };
  }
}

/** A finding on one line, for the message of a thrown error. */
export function describeFinding(finding: Omit<Finding, 'severity'>): string {
  const place = [finding.file, finding.line, finding.column].filter((part) => part !== undefined);
  const prefix = place.length > 0 ? `${place.join(':')}: ` : '';
  const suffix = finding.hint === undefined ? '' : ` (${finding.hint})`;
  return `${prefix}${finding.message}${suffix}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a Node.js system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const hasCode = typeof error === 'object' && error !== null && 'code' in error;
  return hasCode && typeof error.code === 'string' ? error.code : undefined;
}
