import type { Json } from './json.ts';

export type Severity = 'error' | 'warning' | 'info';

/** A place in a file. Lines and columns count from 1. */
export interface Location {
  file: string;
  line?: number;
  column?: number;
}

/** One thing that a command found. JSON reports print findings as they are. */
export interface Finding extends Partial<Location> {
  /** A stable kebab-case id, listed under `docs/findings/`. */
  code: string;
  severity: Severity;
  message: string;
  /** Method and path template, such as `GET /projects/{projectId}`. */
  operation?: string;
  /** Every operation that the finding reaches, where a shared part is at fault. */
  operations?: string[];
  /** A value that proves a change: one version accepts it, and the other does not. */
  witness?: Json;
  /** A shell line that repeats the request. */
  curl?: string;
  /** How many exchanges showed it, where live traffic is grouped. */
  count?: number;
  /** The contract's name. */
  contract?: string;
  /** Who relies on that contract. */
  consumer?: string;
  /** What to do about it. */
  hint?: string;
}

export type FindingSink = (finding: Finding) => void;

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some((finding) => finding.severity === 'error');
}

export function operationsOf({ operation, operations }: Finding): string[] {
  return operations ?? (operation === undefined ? [] : [operation]);
}
