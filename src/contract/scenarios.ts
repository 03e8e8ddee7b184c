import { posix } from 'node:path';
import type { Finding } from '../base/finding.ts';
import type { HttpContract } from './model.ts';

const NUMBERED = /^\d+_/;

/** Makes a scenario of the numbered files in each folder. The contracts of one file share a step. */
export function assignScenarios(contracts: HttpContract[]): Finding[] {
  const folders = new Map<string, HttpContract[]>();
  for (const contract of contracts) {
    // An ignored contract has no stub, so the steps after it could never be reached.
    if (contract.ignored || !NUMBERED.test(fileName(contract))) continue;
    const folder = posix.dirname(contract.relativeFile);
    folders.set(folder, [...(folders.get(folder) ?? []), contract]);
  }
  return [...folders].flatMap(([folder, members]) => chain(folder, members));
}

function fileName(contract: HttpContract): string {
  return posix.basename(contract.relativeFile);
}

function chain(folder: string, members: HttpContract[]): Finding[] {
  const byText = [...new Set(members.map(fileName))].sort();
  if (byText.length < 2) return [];
  const steps = [...byText].sort(
    (left, right) => Number.parseInt(left, 10) - Number.parseInt(right, 10),
  );
  const name = folder === '.' ? 'Scenario' : `Scenario_${folder}`;
  for (const contract of members) {
    const step = steps.indexOf(fileName(contract));
    contract.scenario = { name, step, isLast: step === steps.length - 1 };
  }
  const at = steps.findIndex((file, index) => file !== byText[index]);
  const moved = members.find((contract) => fileName(contract) === byText[at]);
  if (!moved) return [];
  return [
    {
      code: 'contract-scenario-order',
      severity: 'info',
      message: `${byText[at]} answers after ${steps[at]}. Spring Cloud Contract sorts names as text, and puts it before.`,
      hint: 'Pad the numbers with zeros, so that both orders are the same.',
      contract: moved.name,
      ...moved.locate([]),
    },
  ];
}
