import type { Finding } from '../base/finding.ts';
import type { JsonObject } from '../base/json.ts';

/** What a command has to say, ready for any format. */
export interface Report {
  command: string;
  findings: Finding[];
  /** The command's own counts, for the `summary` of a JSON report. */
  summary: JsonObject;
  /** The outcome in a sentence, for people. */
  headline: string;
  /** What ran, passed ones too. Their findings are also in `findings`. */
  cases?: ReportCase[];
}

export interface ReportCase {
  name: string;
  operation?: string;
  outcome: 'passed' | 'failed' | 'skipped';
  findings: Finding[];
  milliseconds: number;
}

export interface SeverityCounts {
  errors: number;
  warnings: number;
  infos: number;
}

export function countBySeverity(findings: readonly Finding[]): SeverityCounts {
  const count = (severity: string): number =>
    findings.filter((finding) => finding.severity === severity).length;
  return { errors: count('error'), warnings: count('warning'), infos: count('info') };
}
