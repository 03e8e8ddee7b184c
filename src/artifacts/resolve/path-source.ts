import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { readBytes } from '../../base/text-file.ts';
import type { StubId } from '../id.ts';
import { artifactFolder } from '../maven/layout.ts';
import { storeJar } from './cache.ts';
import { foldersBelow, namesIn } from './folders.ts';
import { mavenFolderSource } from './maven-folder-source.ts';
import { folderOffer, type Source, type SourceContext } from './source.ts';
import { findProducer } from './tree-layout.ts';

const STUB_FOLDERS = ['META-INF', 'mappings', 'contracts'];
const NAMED_PRODUCER = /^META-INF\/([^/]+\/[^/]+\/[^/]+)\/(?:mappings|contracts)\/$/;

/** A jar, a folder of stubs or a Maven repository. `stubs://` sets `isForAnyId`. */
export async function pathSource(
  path: string,
  id: StubId,
  context: SourceContext,
  isForAnyId: boolean,
): Promise<Source> {
  if (!existsSync(path)) return emptySource(`${path} (there is no such folder or file)`);
  if (statSync(path).isFile()) {
    const { folder } = await storeJar(context.cache, readBytes(path), path);
    return treeSource(folder, path, id, isForAnyId);
  }
  const maven = mavenFolderSource(path, id, context);
  if (isForAnyId) return treeSource(path, path, id, true);
  const isMaven = (await maven.versions()).length > 0 || !holdsStubs(path, id);
  return isMaven ? maven : treeSource(path, path, id, false);
}

function holdsStubs(root: string, id: StubId): boolean {
  const homes = [`${id.group}/${id.artifact}`, `${id.group}.${id.artifact}`, artifactFolder(id)];
  const versionFolders = homes.flatMap((home) =>
    namesIn(join(root, home)).map((version) => join(root, home, version)),
  );
  return [root, ...versionFolders].some((folder) =>
    STUB_FOLDERS.some((name) => existsSync(join(folder, name))),
  );
}

function treeSource(root: string, name: string, id: StubId, isForAnyId: boolean): Source {
  const folders = foldersBelow(root);
  const { home, byVersion } = findProducer(folders, id);
  if (byVersion.size > 0) {
    return {
      name,
      versions: async () => [...byVersion.keys()],
      async offers(version) {
        const folder = byVersion.get(version);
        return folder === undefined ? [] : [folderOffer(join(root, folder), name)];
      },
    };
  }
  const others = new Set(folders.flatMap((folder) => NAMED_PRODUCER.exec(folder)?.[1] ?? []));
  if (home === undefined && others.size > 0 && !isForAnyId) {
    return emptySource(`${name} (it holds ${[...others].join(', ').replaceAll('/', ':')})`);
  }
  const offer = folderOffer(join(root, home ?? ''), name);
  return { name, isUnversioned: true, versions: async () => [], offers: async () => [offer] };
}

function emptySource(name: string): Source {
  return { name, versions: async () => [], offers: async () => [] };
}
