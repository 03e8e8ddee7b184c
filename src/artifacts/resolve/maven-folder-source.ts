import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes } from '../../base/text-file.ts';
import { isSafeName, type StubId } from '../id.ts';
import { artifactFolder, jarPath, LOCAL_METADATA_FILE } from '../maven/layout.ts';
import { openRepository } from '../maven/repository.ts';
import { storeJar } from './cache.ts';
import { verifyChecksums } from './checksums.ts';
import { namesIn } from './folders.ts';
import { type Build, findBuild } from './maven-build.ts';
import type { Offer, Source, SourceContext } from './source.ts';

/** A Maven repository on this machine. Its folders are listed, so it needs no metadata. */
export function mavenFolderSource(root: string, id: StubId, { cache }: SourceContext): Source {
  const repository = openRepository(root);
  const home = join(root, artifactFolder(id));

  function offerOf({ path, updated }: Build): Offer {
    const file = join(root, path);
    return {
      source: file,
      updated: updated ?? statSync(file).mtime.toISOString().replace(/\D/g, '').slice(0, 14),
      async open() {
        const jar = readBytes(file);
        // `mvn install` replaces a jar, and leaves the checksums of an earlier download beside it.
        const isInstalled = existsSync(join(home, LOCAL_METADATA_FILE));
        const findings = isInstalled ? [] : await verifyChecksums(repository, path, jar);
        return { folder: (await storeJar(cache, jar, file)).folder, findings };
      },
    };
  }

  return {
    name: home,
    async versions() {
      const holdsJar = (version: string): boolean =>
        namesIn(join(home, version)).some((name) => name.endsWith('.jar'));
      return namesIn(home).filter(isSafeName).filter(holdsJar);
    },
    async offers(version) {
      const plain = { path: jarPath({ ...id, version }) };
      const build = await findBuild(repository, { ...id, version });
      const builds = build.path === plain.path ? [build] : [build, plain];
      return builds.filter(({ path }) => existsSync(join(root, path))).map(offerOf);
    },
  };
}
