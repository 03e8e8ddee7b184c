import type { Finding } from '../base/finding.ts';

/** A stream of different faulty messages must not fill the memory. */
const MOST_FINDINGS = 10_000;

/** Adds a finding that arose after the start to a handle's list, unless it is there. */
export function addFinding(findings: Finding[], finding: Finding): void {
  if (findings.length >= MOST_FINDINGS) return;
  const text = JSON.stringify(finding);
  const isKnown = findings.some(
    (known) => known.message === finding.message && JSON.stringify(known) === text,
  );
  if (!isKnown) findings.push(finding);
}
