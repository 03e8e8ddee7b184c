import type { Finding } from '../../base/finding.ts';
import type { HttpContract } from '../../contract/model.ts';
import type { LoadedSpec } from '../../spec/load.ts';
import { type BrokenContract, isCause, judgeContracts, nameContract } from './broken-contracts.ts';
import { findChanges, type SharedChange } from './changes.ts';
import type { NamedFinding, Pair } from './model.ts';
import { RULES, type Rule } from './rules.ts';

const MOST_CONTRACTS_NAMED = 5;

export interface SpecDiff {
  findings: NamedFinding[];
  changes: number;
  brokenContracts: number;
}

/** Every change from one spec to the next, judged, and the contracts that the changes break. */
export function diffSpecs(specs: Pair<LoadedSpec>, contracts: HttpContract[] = []): SpecDiff {
  const changes = findChanges(specs);
  const apis = { before: specs.before.api, after: specs.after.api };
  const { broken, findings } = judgeContracts(contracts, apis);
  return {
    findings: [...changes.map((change) => describe(change, broken)), ...findings],
    changes: changes.length,
    brokenContracts: broken.length,
  };
}

function describe(change: SharedChange, broken: BrokenContract[]): NamedFinding {
  const { code, message, origin, sharedName } = change;
  const { severity, remedy }: Rule = RULES[code];
  const operations = [...change.operations];
  const suspects = severity === 'info' ? [] : broken;
  const victims = suspects
    .filter((each) => change.reaches.some((reach) => isCause(reach, each)))
    .map(({ contract }) => contract);
  const soleVictim = victims.length === 1 ? victims[0] : undefined;
  const finding: Finding = {
    code,
    severity,
    message: message + listVictims(victims),
    ...origin.document.locate(origin.path, 'key'),
    operation: operations[0],
    operations: operations.length > 1 ? operations : undefined,
    witness: severity === 'error' ? change.schemaChange?.witness?.() : undefined,
    contract: soleVictim?.name,
    consumer: soleVictim?.consumer,
    hint: remedy,
  };
  const standsAlone = sharedName !== undefined || /^(?:operation|base-path)-removed$/.test(code);
  return { finding, name: sharedName ?? message, standsAlone };
}

function listVictims(contracts: HttpContract[]): string {
  if (contracts.length === 0) return '';
  const names = contracts.slice(0, MOST_CONTRACTS_NAMED).map(nameContract).join(', ');
  const others = contracts.length - MOST_CONTRACTS_NAMED;
  const noun = contracts.length === 1 ? 'contract' : 'contracts';
  return ` This breaks the ${noun} ${names}${others > 0 ? ` and ${others} more` : ''}.`;
}
