import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { CONTRACTS_FOLDER, discoverSpec } from '../../project/discover.ts';
import { scaffoldFiles } from '../../project/scaffold.ts';
import { loadSpec } from '../../spec/load.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { PROJECT_FLAGS } from '../flags.ts';
import { printReport } from '../output.ts';

export const command: Command = {
  usage: '[SPEC] [flags]',
  flags: [...PROJECT_FLAGS, 'format'],
  examples: [
    ['init', 'Start from openapi.yaml; no file is overwritten'],
    ['init docs/api.yaml --contracts test/contracts', 'Name the spec and the contracts folder'],
  ],
  run,
};

async function run({ positionals, configuredSpecs, settings }: Invocation): Promise<ExitCode> {
  if (positionals.length > 1) throw usageError('init takes one spec.');
  const source = positionals[0] ?? configuredSpecs[0] ?? discoverSpec();
  const api = source === undefined ? undefined : (await loadSpec(source, settings)).api;
  const { files, findings } = scaffoldFiles(api, {
    ...settings,
    contracts: settings.contracts ?? CONTRACTS_FOLDER,
    configFile: settings.config,
  });

  const written: string[] = [];
  for (const [file, content] of files) {
    if (existsSync(file)) {
      findings.push(kept(file));
      continue;
    }
    writeNewFile(file, content);
    written.push(file);
  }
  const listing = written.map((file) => `Wrote ${file}\n`).join('');
  const headline = `${listing}Next: \`stubwright check\`, then \`stubwright mock\`.`;
  return printReport({ command: 'init', findings, summary: { written }, headline }, settings);
}

function kept(file: string): Finding {
  return { code: 'file-kept', severity: 'info', message: 'This file exists and was kept.', file };
}

function writeNewFile(file: string, content: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    const message = `Cannot write ${file}: ${messageOf(error)}.`;
    const hint = 'Run init in a folder that you may write to.';
    throw new StubwrightError({ code: 'output-unwritable', message, hint });
  }
}
