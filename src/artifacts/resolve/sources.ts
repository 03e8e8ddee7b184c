import type { StubId } from '../id.ts';
import { requireOneRecipient } from '../maven/credentials.ts';
import { localRepositoryFolder } from '../maven/layout.ts';
import { localPath, openRepository } from '../maven/repository.ts';
import { gitSource } from './git-source.ts';
import { httpSource } from './http-source.ts';
import { mavenFolderSource } from './maven-folder-source.ts';
import { npmSource } from './npm-source.ts';
import { pathSource } from './path-source.ts';
import type { Source, SourceContext } from './source.ts';

const STUBS_PREFIX = /^stubs:\/\//i;

/** With no location, only what is on this machine: there is no default remote repository. */
export async function openSources(
  locations: string[],
  id: StubId,
  context: SourceContext,
): Promise<Source[]> {
  if (locations.length === 0) {
    return [npmSource(id, context.cwd), mavenFolderSource(localRepositoryFolder(), id, context)];
  }
  if (!context.offline) requireOneRecipient(locations);
  return Promise.all([...new Set(locations)].map((location) => openSource(location, id, context)));
}

async function openSource(location: string, id: StubId, context: SourceContext): Promise<Source> {
  if (/^git(?::\/\/|\+)/i.test(location)) return gitSource(location, id, context);
  if (/^https?:/i.test(location)) return httpSource(openRepository(location), id, context);
  const path = localPath(location.replace(STUBS_PREFIX, ''), context.cwd);
  return pathSource(path, id, context, STUBS_PREFIX.test(location));
}
