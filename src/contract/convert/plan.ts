import { isAbsolute, posix, relative, sep } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import { readBytes } from '../../base/text-file.ts';
import { printContract } from '../dsl/print.ts';
import type { KeptFiles } from '../kept-files.ts';
import type { LoadedContracts, NamedFiles } from '../load.ts';
import type { Contract } from '../model.ts';
import { writeYamlContract } from '../yaml/write.ts';

export type TargetFormat = 'yaml' | 'ts';

export interface ConversionPlan {
  /** By their paths below the output folder. */
  files: Map<string, string | Buffer>;
  /** The file that each contract goes to. */
  targets: Map<Contract, string>;
  lossesOf: Map<Contract, Finding[]>;
}

const ENDINGS: Record<TargetFormat, string> = { yaml: '.yaml', ts: '.contract.ts' };

/** One file for each file of contracts below `root`, in the same folder and with the same stem. */
export function planConversion(
  root: string,
  loaded: LoadedContracts,
  format: TargetFormat,
): ConversionPlan {
  const plan: ConversionPlan = { files: new Map(), targets: new Map(), lossesOf: new Map() };
  const bySource = new Map<string, Contract[]>();
  const keptFiles = new Map<Contract, KeptFiles>();
  for (const [contract, named] of loaded.filesOf) {
    bySource.set(contract.relativeFile, [...(bySource.get(contract.relativeFile) ?? []), contract]);
    keptFiles.set(contract, keepDataFiles(plan, root, contract, named));
  }
  for (const [source, contracts] of bySource) {
    const target = freeName(plan, source, ENDINGS[format]);
    const write = format === 'yaml' ? yamlFile : typeScriptFile;
    plan.files.set(target, write(contracts, keptFiles, plan));
    for (const contract of contracts) plan.targets.set(contract, target);
  }
  return plan;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** A file outside the folder has no place in the output, so the contract gets its content. */
function keepDataFiles(
  plan: ConversionPlan,
  root: string,
  contract: Contract,
  { dataFiles, bodyFiles = new Map() }: NamedFiles,
): KeptFiles {
  const kept: KeptFiles = { bodies: {}, parts: new Map() };
  const body = contract.kind === 'http' ? contract.request.body : undefined;
  const parts = body?.kind === 'multipart' ? body.parts : [];
  for (const file of dataFiles.filter((path) => isWithin(root, path))) {
    const bytes = readBytes(file);
    const target = relative(root, file).split(sep).join('/');
    const keep = (): string => {
      plan.files.set(target, bytes);
      return posix.relative(posix.dirname(contract.relativeFile), target);
    };
    for (const [block, named] of bodyFiles) if (named === file) kept.bodies[block] = keep();
    for (const { content } of parts) {
      if (Buffer.isBuffer(content) && content.equals(bytes)) kept.parts.set(content, keep());
    }
  }
  return kept;
}

/** `a.groovy` and `a.yml` cannot both become `a.yaml`. */
function freeName(plan: ConversionPlan, source: string, ending: string): string {
  const stem = source.replace(/(?:\.contract)?\.\w+$/i, '');
  let name = stem + ending;
  for (let count = 2; plan.files.has(name); count += 1) name = `${stem}_${count}${ending}`;
  return name;
}

function yamlFile(
  contracts: Contract[],
  keptFiles: Map<Contract, KeptFiles>,
  plan: ConversionPlan,
): string {
  const documents = contracts.map((contract) => {
    const written = writeYamlContract(contract, { kept: keptFiles.get(contract) });
    const folder = posix.dirname(contract.relativeFile);
    for (const [name, bytes] of written.files) plan.files.set(posix.join(folder, name), bytes);
    plan.lossesOf.set(contract, written.losses);
    return written.text;
  });
  return documents.join('---\n');
}

function typeScriptFile(contracts: Contract[], keptFiles: Map<Contract, KeptFiles>): string {
  const printed = contracts.map((contract) => printContract(contract, keptFiles.get(contract)));
  const names = [...new Set(printed.flatMap(({ imports }) => imports))].sort();
  const items = printed.map(({ code }) => `  ${code.replaceAll('\n', '\n  ')},\n`);
  const exported = printed.length === 1 ? printed[0]?.code : `[\n${items.join('')}]`;
  return `import { ${names.join(', ')} } from 'stubwright';\n\nexport default ${exported};\n`;
}
