import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Finding, hasErrors, operationsOf, type Severity } from '../base/finding.ts';
import { previewJson } from '../base/json-text.ts';
import { plural } from '../base/plural.ts';
import {
  countBySeverity,
  isFailing,
  type RenderOptions,
  type Report,
  type ReportCase,
  type Share,
} from './model.ts';

const MOST_OPERATIONS_NAMED = 8;
const LONGEST_WITNESS = 600;
const SEVERITY_RANKS: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

export const SEVERITY_TITLES: Record<Severity, string> = {
  error: 'Errors',
  warning: 'Warnings',
  info: 'Notes',
};

export const NOT_RUN = 'Not run, as the producer or the broker was not available.';

/** A case fails with no error of its own only in an outage, which has one finding for all. */
export function wasNotRun({ outcome, findings }: ReportCase): boolean {
  return outcome === 'failed' && !hasErrors(findings);
}

/** `contracts/a.yaml:7:9`, or an empty string. */
export function placeOf({ file, line, column }: Finding): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** The same for a finding of a case and for its copy among the report's findings. */
export function identityOf(finding: Finding): string {
  const { code, contract, operation, message } = finding;
  return JSON.stringify([code, placeOf(finding), contract, operation, message]);
}

/** The contract, consumer and operations that a finding concerns, or an empty string. */
export function contextOf(finding: Finding): string {
  const { contract, consumer } = finding;
  const reached = operationsOf(finding);
  const unnamed = reached.length - MOST_OPERATIONS_NAMED;
  const parts = [
    contract && `contract "${contract}"`,
    consumer && `consumer ${consumer}`,
    ...reached.slice(0, MOST_OPERATIONS_NAMED),
    unnamed > 0 && `and ${unnamed} more`,
  ];
  return parts.filter(Boolean).join(', ');
}

/** What proves a finding, and what to do about it. */
export function notesOf({ witness, curl, hint }: Finding): [label: string, text: string][] {
  const notes: [string, string | undefined][] = [
    ['witness', witness === undefined ? undefined : previewJson(witness, LONGEST_WITNESS)],
    ['repeat', curl],
    ['hint', hint],
  ];
  return notes.filter((note): note is [string, string] => Boolean(note[1]));
}

/** A finding as plain lines, without its place. */
export function plainText(finding: Finding): string {
  const context = contextOf(finding);
  const notes = notesOf(finding).map(([label, text]) => `${label}: ${text}`);
  return [finding.message, ...(context ? [`in ${context}`] : []), ...notes].join('\n');
}

export function tallyOf({ findings }: Report): string {
  const { errors, warnings } = countBySeverity(findings);
  return `${plural(errors, 'error')}, ${plural(warnings, 'warning')}`;
}

export function verdictOf({ findings }: Report, { failOn }: RenderOptions): 'passed' | 'failed' {
  return findings.some((finding) => isFailing(finding, failOn)) ? 'failed' : 'passed';
}

/** `3 of 4 statuses (75%)`. */
export function describeShare({ covered, total, percent }: Share, noun: string): string {
  return `${covered} of ${total} ${noun} (${percent}%)`;
}

/** The consumers that an error concerns, in order, each with the errors of its contracts by name. */
export function affectedConsumers(
  findings: Finding[],
): { consumer: string; contracts: Map<string, Finding[]> }[] {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const byConsumer = groupBy(errors, ({ consumer }) => consumer);
  return [...byConsumer.keys()].sort().map((consumer) => ({
    consumer,
    contracts: groupBy(byConsumer.get(consumer) ?? [], ({ contract }) => contract),
  }));
}

/** Groups in the order of first appearance. An item with no key is in none. */
export function groupBy<Item>(
  items: Item[],
  keyOf: (item: Item) => string | undefined,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return groups;
}

export function worstFirst(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => SEVERITY_RANKS[a.severity] - SEVERITY_RANKS[b.severity]);
}

/** A finding's file as a code host names it. A URL, a git ref or a file outside has no such name. */
export function repositoryPath({ file }: Finding, root: string): string | undefined {
  if (file === undefined || (file.includes(':') && !existsSync(file))) return undefined;
  const path = relative(root, resolve(file));
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, '/');
}
