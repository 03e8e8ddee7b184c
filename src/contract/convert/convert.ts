import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { readBytes } from '../../base/text-file.ts';
import { kindOfPath } from '../list-files.ts';
import { loadContracts } from '../load.ts';
import { compareContracts } from './compare.ts';
import { type ConversionPlan, isWithin, planConversion, type TargetFormat } from './plan.ts';

export interface Conversion {
  findings: Finding[];
  /** The paths of the files that the output holds. */
  files: string[];
  contracts: number;
  /** How many of them read back the same as their originals. */
  exact: number;
}

/** Writes the contracts of a folder or file in another format, then reads them back to compare. */
export async function convertContracts(
  source: string,
  out: string,
  format: TargetFormat,
): Promise<Conversion> {
  const isFile = kindOfPath(source) === 'file';
  if (!isFile && isWithin(source, out)) {
    const message = `The output folder ${out} is in the contracts folder, which would hold each contract twice.`;
    throw new StubwrightError({ code: 'usage', message, hint: 'Give --out a folder beside it.' });
  }
  const loaded = await loadContracts(source);
  const plan = planConversion(isFile ? dirname(source) : source, loaded, format);
  writeNewFiles(out, plan);
  const lost = plan.targets.size > 0 ? await readBack(out, plan) : [];
  return {
    findings: [...loaded.findings, ...lost.flat()],
    files: [...plan.files.keys()].map((file) => join(out, file)),
    contracts: plan.targets.size,
    exact: lost.filter((findings) => findings.length === 0).length,
  };
}

function writeNewFiles(out: string, plan: ConversionPlan): void {
  const files = [...plan.files].map(
    ([name, text]) => [join(out, name), Buffer.from(text)] as const,
  );
  const [taken] =
    files.find(([file, bytes]) => existsSync(file) && !readBytes(file).equals(bytes)) ?? [];
  if (taken) throw unwritable(taken, 'it exists, with other content. Nothing was written');
  for (const [file, bytes] of files.filter(([path]) => !existsSync(path))) {
    try {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, bytes, { flag: 'wx' });
    } catch (error) {
      throw unwritable(file, messageOf(error));
    }
  }
}

function unwritable(file: string, reason: string): StubwrightError {
  return new StubwrightError({
    code: 'output-unwritable',
    message: `Cannot write ${file}: ${reason}.`,
    hint: 'Give --out a new folder that you may write to.',
    file,
  });
}

/** For each contract, what its converted form lacks. */
async function readBack(out: string, plan: ConversionPlan): Promise<Finding[][]> {
  const { contracts, messages, findings } = await loadContracts(out);
  const converted = new Map(
    [...contracts, ...messages].map((one) => [`${one.relativeFile}\n${one.name}`, one]),
  );
  return Array.from(plan.targets, ([original, target]): Finding[] => {
    const { name, locate } = original;
    const copy = converted.get(`${target}\n${name}`);
    if (copy) {
      const known = plan.lossesOf.get(original) ?? [];
      const isNew = (found: Finding): boolean =>
        !known.some(({ file, line }) => file === found.file && line === found.line);
      return [...known, ...compareContracts(original, copy).filter(isNew)];
    }
    const file = join(out, target);
    const errors = findings.filter((found) => found.severity === 'error' && found.file === file);
    const cause = errors.find(({ contract = name }) => contract === name);
    const message = `The converted contract in ${file} cannot be read back. ${cause?.message ?? ''}`;
    const hint = 'Mend that file, or keep this contract as it is.';
    const code = 'convert-failed';
    return [
      { code, severity: 'error', message: message.trim(), hint, contract: name, ...locate([]) },
    ];
  });
}
