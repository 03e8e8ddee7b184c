import { plural } from '../../base/plural.ts';
import { convertContracts } from '../../contract/convert/convert.ts';
import { CONTRACTS_FOLDER } from '../../project/discover.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { REPORT_FLAGS } from '../flags.ts';
import { printReport } from '../output.ts';
import { showProgress } from '../progress.ts';

export const command: Command = {
  usage: '[DIR] --to yaml|ts --out DIR [flags]',
  flags: ['to', 'out', 'contracts', ...REPORT_FLAGS],
  examples: [
    ['convert src/test/resources/contracts --to yaml --out contracts', 'Leave Groovy behind'],
    ['convert --to ts --out typed --fail-on warning', 'Fail unless all is carried over'],
  ],
  run,
};

async function run({ positionals, settings }: Invocation): Promise<ExitCode> {
  const { to, out } = settings;
  if (positionals.length > 1) throw usageError('convert takes one folder or file.');
  if (to !== 'yaml' && to !== 'ts') {
    const message = to ? `convert cannot write "${to}".` : 'convert needs a format.';
    throw usageError(message, 'Add --to yaml or --to ts.');
  }
  if (!out) throw usageError('convert needs an output folder.', 'Add --out DIR.');

  showProgress('Converting');
  const source = positionals[0] ?? settings.contracts ?? CONTRACTS_FOLDER;
  const { findings, ...summary } = await convertContracts(source, out, to);
  const headline = `Wrote ${plural(summary.contracts, 'contract')} to ${out}; ${summary.exact} read back the same.`;
  return printReport({ command: 'convert', findings, summary, headline }, settings);
}
