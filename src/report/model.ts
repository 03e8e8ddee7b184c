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
  /** What was looked at, where the headline does not say. */
  subject?: string;
  /** What ran, passed ones too. Their findings are also in `findings`. */
  cases?: ReportCase[];
  coverage?: ReportCoverage;
}

export interface Share {
  covered: number;
  total: number;
  percent: number;
}

export interface ReportCoverage {
  operations: Share;
  statuses: Share;
  byOperation: { operation: string; statuses: { status: string; covered: boolean }[] }[];
}

export interface ReportCase {
  name: string;
  operation?: string;
  outcome: 'passed' | 'failed' | 'skipped';
  findings: Finding[];
  milliseconds: number;
}

export const FORMATS = ['text', 'json', 'junit', 'github', 'markdown', 'sarif', 'html'] as const;
export type Format = (typeof FORMATS)[number];

export interface RenderOptions {
  colour: boolean;
  /** Show every warning and note, however many there are of one code. */
  verbose: boolean;
  failOn?: 'error' | 'warning';
  /** The repository's folder, where the paths in annotations start. */
  root: string;
}

export function isFailing({ severity }: Finding, failOn: RenderOptions['failOn']): boolean {
  return severity === 'error' || severity === failOn;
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
