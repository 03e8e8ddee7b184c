import { posix } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import type { Contract } from '../../contract/model.ts';
import { writeYamlContract } from '../../contract/yaml/write.ts';
import { checkConsumerName, foldersFor, sourceFolders } from './consumer-folders.ts';
import type { ArchiveFiles } from './jar.ts';

/**
 * The files below `contracts/`. Text bodies are inline and bytes are in `.bin` files, so that no
 * runner takes a body for a mapping or a contract.
 */
export function contractFiles(contracts: Contract[]): { files: ArchiveFiles; findings: Finding[] } {
  const files: ArchiveFiles = new Map();
  const findings = contracts.flatMap(checkConsumerName);
  const groups = groupByFile(contracts);
  for (const [path, members] of groups) {
    const documents = members.map((contract) => writeYamlContract(contract, { portable: true }));
    files.set(path, Buffer.from(documents.map(({ text }) => text).join('---\n')));
    for (const { files: bodies, losses } of documents) {
      for (const [name, bytes] of bodies) files.set(posix.join(posix.dirname(path), name), bytes);
      findings.push(...losses.map(asPackLoss));
    }
  }
  return { files, findings: [...findings, ...splitScenarios(groups)] };
}

/** A file keeps its stem, which numbers the steps of a scenario. */
function groupByFile(contracts: Contract[]): Map<string, Contract[]> {
  const groups = new Map<string, Contract[]>();
  const taken = new Map<string, string>();
  for (const contract of contracts) {
    const { relativeFile, consumer } = contract;
    const name = posix.basename(relativeFile).replace(/(?:\.contract)?\.\w+$/i, '');
    const stem = [...foldersFor(sourceFolders(contract), consumer), name].join('/');
    // `a.groovy` and `A.yaml` need two names, also where a file system ignores case.
    const isFree = (path: string): boolean =>
      (taken.get(path.toLowerCase()) ?? relativeFile) === relativeFile;
    let path = `${stem}.yml`;
    for (let count = 2; !isFree(path); count += 1) path = `${stem}_${count}.yml`;
    taken.set(path.toLowerCase(), relativeFile);
    groups.set(path, [...(groups.get(path) ?? []), contract]);
  }
  return groups;
}

/** Numbered files make a chain only within one folder, and each consumer has a folder of its own. */
function splitScenarios(groups: Map<string, Contract[]>): Finding[] {
  const folders = new Map<string, string>();
  const split = new Map<string, Finding>();
  for (const [path, members] of groups) {
    for (const contract of members) {
      if (contract.kind !== 'http' || !contract.scenario) continue;
      const { name } = contract.scenario;
      const folder = posix.dirname(path);
      const first = folders.get(name) ?? folder;
      folders.set(name, first);
      if (first === folder || split.has(name)) continue;
      split.set(name, {
        code: 'pack-loss',
        severity: 'warning',
        message:
          'The steps of this scenario have different consumers, so their packed YAML lies in different folders and makes no chain.',
        hint: "Give all steps the same consumer. The mappings keep the chain, but one consumer's part of it may never be reached.",
        contract: contract.name,
        ...contract.locate(['consumer']),
      });
    }
  }
  return [...split.values()];
}

function asPackLoss(loss: Finding): Finding {
  const hint =
    'Only the packed YAML differs: HTTP mappings are made from the original. To end the warning, write this part as YAML can.';
  return { ...loss, code: 'pack-loss', hint };
}
