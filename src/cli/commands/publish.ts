import { coordinatesOf } from '../../artifacts/pack/coordinates.ts';
import { writeJar } from '../../artifacts/pack/jar.ts';
import { openDestination } from '../../artifacts/publish/destination.ts';
import { publishJar } from '../../artifacts/publish/publish.ts';
import { openCache } from '../../artifacts/resolve/cache.ts';
import { forgetDownload } from '../../artifacts/resolve/http-source.ts';
import type { Finding } from '../../base/finding.ts';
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

const REPLACED: Finding = {
  code: 'publish-replaced',
  severity: 'info',
  message: 'A release was replaced. Other machines that have fetched it keep their copy.',
  hint: 'There, delete the cache: STUBWRIGHT_CACHE, or else ~/.cache/stubwright on Linux.',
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
  const { path, changed, replaced } = await publishJar(destination, id, jar, {
    force: settings.force,
  });
  const repository = destination.repository.location;
  if (replaced && destination.repository.folder === undefined) {
    forgetDownload(openCache(undefined, process.cwd()), repository, id);
    findings.push(REPLACED);
  }
  const headline = changed
    ? `Published ${coordinatesOf(id)} to ${repository}: ${archive.description}.`
    : `${repository} already has ${coordinatesOf(id)} with the same content.`;
  const details = { ...summary, repository, path, changed };
  return printReport({ ...report, summary: details, headline }, settings);
}
