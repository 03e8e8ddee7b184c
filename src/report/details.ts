import { existsSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Finding, Severity } from '../base/finding.ts';
import { previewJson } from '../base/json-text.ts';
import { plural } from '../base/plural.ts';
import { countBySeverity, type Report } from './model.ts';

const MOST_OPERATIONS_NAMED = 8;
const LONGEST_WITNESS = 600;
const SEVERITY_RANKS: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** `contracts/a.yaml:7:9`, or an empty string. */
export function placeOf({ file, line, column }: Finding): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** The contract, consumer and operations that a finding concerns, or an empty string. */
export function contextOf({ contract, consumer, operation, operations }: Finding): string {
  const reached = operations ?? (operation === undefined ? [] : [operation]);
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

export function worstFirst(findings: Finding[]): Finding[] {
  return findings.toSorted((a, b) => SEVERITY_RANKS[a.severity] - SEVERITY_RANKS[b.severity]);
}

/** A finding's file as a code host names it. A URL, a git ref or a file outside has no such name. */
export function repositoryPath({ file }: Finding, root: string): string | undefined {
  if (file === undefined || (file.includes(':') && !existsSync(file))) return undefined;
  const path = relative(root, resolve(file));
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.replaceAll(sep, '/');
}
