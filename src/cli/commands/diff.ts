import { maskUrl } from '../../base/credentials.ts';
import type { Finding } from '../../base/finding.ts';
import { plural } from '../../base/plural.ts';
import type { HttpContract } from '../../contract/model.ts';
import { applyAccepted, printEntries } from '../../drift/diff/accept.ts';
import { readAcceptFile } from '../../drift/diff/accept-file.ts';
import { diffSpecs } from '../../drift/diff/diff.ts';
import { discoverContracts } from '../../project/discover.ts';
import { loadSpec } from '../../spec/load.ts';
import type { Api } from '../../spec/model.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { PROJECT_FLAGS, REPORT_FLAGS } from '../flags.ts';
import { fails, printReport } from '../output.ts';
import { clearProgress, showProgress } from '../progress.ts';

export const command: Command = {
  usage: 'OLD NEW [flags]',
  flags: ['accept', 'printAccept', ...PROJECT_FLAGS, ...REPORT_FLAGS],
  examples: [
    ['diff origin/main:openapi.yaml openapi.yaml', 'What this branch breaks'],
    ['diff old.yaml new.yaml --print-accept >> stubwright.accept.yaml', 'Record intended breaks'],
  ],
  run,
};

const SEVERITIES = ['error', 'warning', 'info'];

async function run({ positionals, settings }: Invocation): Promise<ExitCode> {
  const [oldSource, newSource, surplus] = positionals;
  if (oldSource === undefined || newSource === undefined || surplus !== undefined) {
    const hint = 'Each is a file, a URL or GITREF:path, as in: diff main:openapi.yaml openapi.yaml';
    throw usageError('diff needs two specs: the old one, then the new one.', hint);
  }
  showProgress('Reading');
  const entries = readAcceptFile(settings.accept);
  const before = await loadSpec(oldSource, settings);
  const after = await loadSpec(newSource, settings);
  const loaded = await readContracts(settings.contracts ?? discoverContracts(), before.api);

  showProgress('Comparing');
  const {
    findings: found,
    changes,
    brokenContracts,
  } = diffSpecs({ before, after }, loaded.contracts);
  const { open, accepted, unusedEntries } = applyAccepted(found, entries ?? []);
  if (settings.printAccept) {
    clearProgress();
    const failing = open.filter(({ finding }) => fails([finding], settings));
    process.stdout.write(printEntries(failing, entries === undefined));
    return 0;
  }

  const judged = open.map(({ finding }) => finding);
  const findings = [...loaded.findings, ...judged, ...unusedEntries, ...accepted].sort(
    (left, right) => SEVERITIES.indexOf(left.severity) - SEVERITIES.indexOf(right.severity),
  );
  const breaking = judged.filter(
    ({ severity, code }) => severity === 'error' && code !== 'contract-broken',
  ).length;
  const contracts = loaded.contracts.length;
  const summary = { changes, breaking, accepted: accepted.length, contracts, brokenContracts };
  const headline = [
    changes === 0 ? 'No change.' : `${plural(changes, 'change')}, ${breaking} breaking.`,
    contracts > 0 && `${brokenContracts} of ${plural(contracts, 'contract')} broken.`,
    breaking > 0 && 'Record intended breaks with --print-accept.',
  ]
    .filter(Boolean)
    .join(' ');
  const subject = `${maskUrl(oldSource)} → ${maskUrl(newSource)}`;
  return printReport({ command: 'diff', findings, summary, headline, subject }, settings);
}

async function readContracts(
  folder: string | undefined,
  api: Api,
): Promise<{ contracts: HttpContract[]; findings: Finding[] }> {
  if (folder === undefined) return { contracts: [], findings: [] };
  const { loadContracts } = await import('../../contract/load.ts');
  const { fitToSpecs } = await import('../../check/fit/contracts.ts');
  const loaded = await loadContracts(folder);
  return { contracts: fitToSpecs(loaded, [api]), findings: loaded.findings };
}
