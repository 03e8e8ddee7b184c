import { StubwrightError } from '../../base/error.ts';
import { formatStubId, type StubId } from '../id.ts';
import { matchingVersions } from '../maven/version.ts';
import type { Source } from './source.ts';

const MOST_VERSIONS_SHOWN = 20;

/** Lists each place with the versions that it has. */
export async function notFound(
  id: StubId,
  sources: Source[],
  { offline, hasRepositories }: { offline: boolean; hasRepositories: boolean },
): Promise<StubwrightError> {
  const places = await Promise.all(sources.map((source) => describePlace(source, id)));
  let hint = 'Check the id and the repositories, or have the producer publish this version.';
  if (!hasRepositories) hint = 'Check the id, give --repository, or install the npm package.';
  else if (offline) hint = 'Check the id, or run once without --offline to fill the cache.';
  return new StubwrightError({
    code: 'stubs-not-found',
    message: `No stubs were found for ${formatStubId(id)}. Looked in: ${places.join('; ')}.`,
    hint,
  });
}

async function describePlace(source: Source, id: StubId): Promise<string> {
  let versions: string[];
  try {
    versions = matchingVersions('+', await source.versions());
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    return `${source.name}, whose versions cannot be listed`;
  }
  if (versions.length === 0) return `${source.name}, which has no version`;
  const hidden = versions.length - MOST_VERSIONS_SHOWN;
  const shown = versions.slice(0, MOST_VERSIONS_SHOWN).join(', ');
  const more = hidden > 0 ? ` and ${hidden} lower` : '';
  const admitted = matchingVersions(id.version, versions).length > 0;
  const lack = admitted ? `, but no jar with the classifier "${id.classifier}"` : '';
  return `${source.name}, which has ${shown}${more}${lack}`;
}
