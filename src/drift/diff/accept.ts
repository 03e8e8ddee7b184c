import { type Finding, operationsOf } from '../../base/finding.ts';
import { stringifyYaml } from '../../base/yaml.ts';
import { ACCEPT_VERSION, type AcceptEntry } from './accept-file.ts';
import type { NamedFinding } from './model.ts';

export interface Acceptance {
  /** Those that no entry covers. */
  open: NamedFinding[];
  /** Turned into info, with their reasons. */
  accepted: Finding[];
  unusedEntries: Finding[];
}

export function applyAccepted(findings: NamedFinding[], entries: AcceptEntry[]): Acceptance {
  const open: NamedFinding[] = [];
  const accepted: Finding[] = [];
  const unused = new Set(entries);
  for (const named of findings) {
    const { finding, name } = named;
    const operations = operationsOf(finding);
    const matching = entries.filter(
      (entry) =>
        entry.code === finding.code &&
        entry.change === name.trim() &&
        (!entry.operations || operations.some((key) => covers(entry, key))),
    );
    for (const entry of matching) unused.delete(entry);
    const isCovered = operations.every((key) => matching.some((entry) => covers(entry, key)));
    if (matching.length === 0 || !isCovered) {
      open.push(named);
      continue;
    }
    const reasons = [...new Set(matching.map(({ reason }) => reason))].join(' ');
    const message = `${finding.message} Accepted: ${reasons}`;
    accepted.push({ ...finding, severity: 'info', message, hint: undefined });
  }
  return { open, accepted, unusedEntries: [...unused].map(describeUnused) };
}

/** Text to append to an accept file. The reasons are empty, so that it is refused until they are given. */
export function printEntries(findings: NamedFinding[], startsFile: boolean): string {
  const entries = findings.map(({ finding, name, standsAlone }) => {
    const operations = standsAlone ? [] : operationsOf(finding);
    const entry = {
      code: finding.code,
      change: name,
      ...(operations.length > 0 && { operations }),
    };
    return stringifyYaml([{ ...entry, reason: '' }]).replace(/^(?=.)/gm, '  ');
  });
  const heading = startsFile ? `version: ${ACCEPT_VERSION}\naccept:\n` : '';
  return heading + [...new Set(entries)].join('');
}

function covers({ operations }: AcceptEntry, operation: string): boolean {
  return operations?.includes(operation) ?? true;
}

function describeUnused({ code, change, location }: AcceptEntry): Finding {
  return {
    code: 'accept-unused',
    severity: 'warning',
    message: `No ${code} finding matches this entry: ${change}`,
    ...location,
    hint: 'Remove the entry, so that it cannot hide a later break.',
  };
}
