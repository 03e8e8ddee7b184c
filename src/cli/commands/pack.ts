import { join, posix } from 'node:path';
import { jarPath } from '../../artifacts/maven/layout.ts';
import { writeAtomically } from '../../artifacts/maven/repository.ts';
import { writeJar } from '../../artifacts/pack/jar.ts';
import { describeNpmPackage, writeNpmPackage } from '../../artifacts/pack/npm.ts';
import { explainingFailure } from '../../base/output-folder.ts';
import type { Command, ExitCode, Invocation } from '../command.ts';
import { printReport } from '../output.ts';
import { PACKING_FLAGS, packProject, requireId } from '../packing.ts';

const DEFAULT_OUT = 'build';

export const command: Command = {
  usage: '[SPEC...] --id G:A:V --out DIR [flags]',
  flags: ['id', 'out', 'npm', 'npmName', ...PACKING_FLAGS],
  examples: [
    ['pack --id com.example:orders:1.4.0', `Write ${DEFAULT_OUT}/orders-1.4.0-stubs.jar`],
    ['pack --id com.example:orders:1.4.0 --npm --npm-name @shop/orders-stubs', 'For npm publish'],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const { out = DEFAULT_OUT, npmName, npm = npmName !== undefined } = settings;
  const id = requireId('pack', settings);
  const npmPackage = npm ? describeNpmPackage(id, npmName) : undefined;
  const { archive, findings, summary } = await packProject(invocation, id);
  const report = { command: 'pack', findings, summary };
  if (!archive) return printReport({ ...report, headline: 'Nothing was written.' }, settings);

  const { files, description } = archive;
  const file = join(out, npmPackage?.fileName ?? posix.basename(jarPath(id)));
  const bytes = npmPackage ? writeNpmPackage(npmPackage, id, files) : writeJar(files);
  explainingFailure(out, () => writeAtomically(file, bytes));
  const headline = `Packed ${description} in ${file}.`;
  return printReport({ ...report, summary: { ...summary, file }, headline }, settings);
}
