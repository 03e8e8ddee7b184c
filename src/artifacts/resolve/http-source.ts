import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import { isSafeName, type StubId } from '../id.ts';
import { artifactFolder, METADATA_FILE } from '../maven/layout.ts';
import { readArtifactMetadata } from '../maven/metadata.ts';
import type { Repository } from '../maven/repository.ts';
import { isSnapshot } from '../maven/version.ts';
import {
  type Cache,
  cachedContent,
  readRecord,
  sourceFolder,
  storeJar,
  writeRecord,
} from './cache.ts';
import { verifyChecksums } from './checksums.ts';
import { type Build, findBuild } from './maven-build.ts';
import { folderOffer, type Offer, type Source, type SourceContext } from './source.ts';

export function httpSource(
  repository: Repository,
  id: StubId,
  { cache, offline }: SourceContext,
): Source {
  const { location } = repository;
  const records = recordFolder(cache, location, id);

  function cached(version: string): (Offer & Build) | undefined {
    const { digest, path, updated } = readRecord(join(records, version));
    if (typeof digest !== 'string' || typeof path !== 'string') return undefined;
    const folder = cachedContent(cache, digest);
    if (folder === undefined) return undefined;
    const offer = folderOffer(folder, `${location}/${path}`);
    return { ...offer, path, updated: typeof updated === 'string' ? updated : undefined };
  }

  async function download(
    version: string,
    build: Build,
  ): Promise<{ folder: string; findings: Finding[] } | undefined> {
    const jar = await repository.read(build.path);
    if (!jar) return undefined;
    const findings = await verifyChecksums(repository, build.path, jar);
    const { digest, folder } = await storeJar(cache, jar, `${location}/${build.path}`);
    writeRecord(cache, join(records, version), { ...build, digest });
    return { folder, findings };
  }

  return {
    name: `${location}/${artifactFolder(id)}/${offline ? ' (offline: its cache only)' : ''}`,
    isRemote: true,
    hasCached: (version) => cached(version) !== undefined,
    async versions() {
      if (offline) {
        const names = existsSync(records) ? readdirSync(records) : [];
        return names.filter((name) => isSafeName(name) && cached(name));
      }
      const path = `${artifactFolder(id)}/${METADATA_FILE}`;
      const bytes = await repository.read(path);
      const versions = bytes ? readArtifactMetadata(bytes, `${location}/${path}`).versions : [];
      return versions.filter(isSafeName);
    },
    async offers(version) {
      const known = cached(version);
      if (known && (offline || !isSnapshot(version))) return [known];
      if (offline) return [];
      const build = await findBuild(repository, { ...id, version });
      // A snapshot without a timestamp may change under the same name.
      if (known && build.updated && build.path === known.path) return [known];
      const source = `${location}/${build.path}`;
      return [{ source, updated: build.updated, open: () => download(version, build) }];
    },
  };
}

/** Makes the next run download this version again. */
export function forgetDownload(cache: Cache, location: string, id: StubId): void {
  rmSync(join(recordFolder(cache, location, id), id.version), { force: true });
}

function recordFolder(cache: Cache, location: string, id: StubId): string {
  return join(sourceFolder(cache, location), id.group, id.artifact, `jar-${id.classifier}`);
}
