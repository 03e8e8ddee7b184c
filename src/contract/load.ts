import { basename, posix, relative, resolve, sep } from 'node:path';
import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import type { Path } from '../base/json.ts';
import type { BuiltContract } from './definition/build.ts';
import { kindOfPath, listFiles } from './list-files.ts';
import type { Contract, ContractInfo, HttpContract, MessageContract } from './model.ts';
import { type ContractFile, readContractFile, refuseFormat } from './read-file.ts';
import { assignScenarios } from './scenarios.ts';

export type NamedFiles = Pick<BuiltContract, 'dataFiles' | 'bodyFiles'>;

export interface LoadedContracts {
  /** By file, then as written. A contract with an error is left out. */
  contracts: HttpContract[];
  messages: MessageContract[];
  /** Those left out whose values could all be read, so that a spec can still judge them. */
  drafts: HttpContract[];
  findings: Finding[];
  /** The contract files, and the data files that they name. */
  files: string[];
  /** The data files of each of `contracts` and `messages`, in the order of reading. */
  filesOf: Map<Contract, NamedFiles>;
  /** The places below `request` whose examples were generated from a matcher. */
  generatedIn: Map<Contract, Path[]>;
}

export interface LoadOptions {
  /** The unpacked archive that holds the folder. No code is run, and nothing outside it is read. */
  archive?: string;
}

/** Reads every contract below a folder, or in one file. Each call reads the disk afresh. */
export async function loadContracts(
  folder: string,
  options: LoadOptions = {},
): Promise<LoadedContracts> {
  const findings: Finding[] = [];
  const read = await readFiles(folder, findings, options);
  const dataFiles = new Set(read.flatMap(({ built }) => built.flatMap((one) => one.dataFiles)));
  const files = read.map(({ file }) => file).filter((file) => !dataFiles.has(resolve(file)));
  const drafts: HttpContract[] = [];
  const filesOf = new Map<Contract, NamedFiles>();
  const generatedIn = new Map<Contract, Path[]>();
  const names = new Map<string, ContractInfo>();
  for (const entry of read) {
    const skipped = reasonsToSkip(entry, dataFiles.has(resolve(entry.file)));
    findings.push(...(skipped ?? entry.findings));
    if (skipped) continue;
    for (const {
      contract,
      message,
      draft,
      info,
      findings: own,
      generated,
      ...named
    } of entry.built) {
      findings.push(...own.sort(byPlace));
      if (!info) continue;
      const { name, findings: duplicates } = claimName(info, names);
      findings.push(...duplicates);
      if (draft) drafts.push({ ...draft, name });
      const whole = contract ?? message;
      if (!whole) continue;
      const renamed = { ...whole, name };
      filesOf.set(renamed, named);
      generatedIn.set(renamed, generated ?? []);
    }
  }
  const contracts = [...filesOf.keys()].filter((one) => one.kind === 'http');
  const messages = [...filesOf.keys()].filter((one) => one.kind === 'message');
  findings.push(...assignScenarios(contracts));
  const allFiles = [...files, ...dataFiles];
  return { contracts, messages, drafts, findings, files: allFiles, filesOf, generatedIn };
}

async function readFiles(
  path: string,
  findings: Finding[],
  { archive }: LoadOptions,
): Promise<ContractFile[]> {
  const kind = kindOfPath(path);
  if (kind === undefined) {
    const message = `Cannot read the contracts: there is no folder or file ${path}.`;
    throw new StubwrightError({
      code: 'file-unreadable',
      message,
      hint: 'Check the path.',
      file: path,
    });
  }
  if (kind === 'file')
    return [(await readContractFile(path, basename(path), archive)) ?? refuseFormat(path)];
  const read: ContractFile[] = [];
  for (const file of listFiles(path, (finding) => findings.push(finding), archive)) {
    const entry = await readContractFile(file, relative(path, file).split(sep).join('/'), archive);
    if (entry) read.push(entry);
  }
  return read;
}

/** Undefined for a file of contracts. Only plain data that a contract names goes unmentioned. */
function reasonsToSkip(entry: ContractFile, isData: boolean): Finding[] | undefined {
  const skip = (message: string, hint: string): Finding[] => [
    {
      code: 'contract-file-skipped',
      severity: 'warning',
      message,
      hint,
      file: entry.file,
      line: 1,
    },
  ];
  if (isData) {
    if (!entry.built.some(({ contract, message }) => contract ?? message)) return [];
    const message = 'The file is a valid contract, but is taken as data because a body names it.';
    return skip(message, 'Give the body a file of its own, with another ending such as .txt.');
  }
  if (entry.findings.length > 0) return undefined;
  if (entry.built.length === 0)
    return skip('The file holds no contract.', 'Write one, or delete the file.');
  if (entry.resemblesContract || !/\.json$/i.test(entry.file)) return undefined;
  const message = 'The file has no "request" or "response", and no contract names it as a body.';
  return skip(message, 'Name it in a bodyFromFile, or move it out of the contracts folder.');
}

function byPlace(left: Finding, right: Finding): number {
  return (left.line ?? 0) - (right.line ?? 0) || (left.column ?? 0) - (right.column ?? 0);
}

/** Names become file and test names, so a second use in a folder gets a number. */
function claimName(
  info: ContractInfo,
  names: Map<string, ContractInfo>,
): { name: string; findings: Finding[] } {
  const keyOf = (name: string): string => JSON.stringify([posix.dirname(info.relativeFile), name]);
  const first = names.get(keyOf(info.name));
  let { name } = info;
  for (let count = 2; names.has(keyOf(name)); count++) name = `${info.name}_${count}`;
  names.set(keyOf(name), info);
  if (!first) return { name, findings: [] };
  const place = `${first.relativeFile}:${first.locate(['name']).line ?? 1}`;
  const finding: Finding = {
    code: 'contract-duplicate-name',
    severity: 'warning',
    message: `The name "${info.name}" is taken by ${place}, so this contract is called "${name}".`,
    hint: 'Give each contract in a folder a name of its own.',
    contract: name,
    ...info.locate(['name']),
  };
  return { name, findings: [finding] };
}
