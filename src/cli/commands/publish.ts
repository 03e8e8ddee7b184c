import { coordinatesOf } from '../../artifacts/pack/coordinates.ts';
import { writeJar } from '../../artifacts/pack/jar.ts';
import { openDestination } from '../../artifacts/publish/destination.ts';
import { publishJar } from '../../artifacts/publish/publish.ts';
import { type Command, type ExitCode, type Invocation, usageError } from '../command.ts';
import { printReport } from '../output.ts';
import { PACKING_FLAGS, packProject, requireId } from '../packing.ts';
import { showProgress } from '../progress.ts';

export const command: Command = {
  usage: '[SPEC...] --id G:A:V --repository R [flags]',
  flags: ['id', 'repository', 'force', ...PACKING_FLAGS],
  examples: [
    ['publish --id com.example:orders:1.5.0-SNAPSHOT', 'To the local Maven repository'],
    [
      'publish --id com.example:orders:1.4.0 --repository https://maven.example.com/releases',
      'Log in with STUBWRIGHT_REPOSITORY_USERNAME and _PASSWORD',
    ],
  ],
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { settings } = invocation;
  const id = requireId('publish', settings);
  const [location, ...others] = settings.repository ?? [];
  if (others.length > 0) {
    throw usageError('publish takes one repository.', 'Give --repository one folder or URL.');
  }
  const destination = openDestination(location);
  const { archive, findings, summary } = await packProject(invocation, id);
  const report = { command: 'publish', findings, summary };
  if (!archive) return printReport({ ...report, headline: 'Nothing was published.' }, settings);

  showProgress('Publishing');
  const jar = writeJar(archive.files);
  const { path, changed } = await publishJar(destination, id, jar, { force: settings.force });
  const repository = destination.repository.location;
  const headline = changed
    ? `Published ${coordinatesOf(id)} to ${repository}: ${archive.description}.`
    : `${repository} already has ${coordinatesOf(id)} with the same content.`;
  const details = { ...summary, repository, path, changed };
  return printReport({ ...report, summary: details, headline }, settings);
}
