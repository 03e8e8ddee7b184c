import { hash } from 'node:crypto';
import type { StubId } from '../id.ts';
import { type ArchiveEntry, checkEntries } from './archive.ts';
import { cachedContent, storeContent } from './cache.ts';
import { type GitAddress, parseGitAddress } from './git-address.ts';
import { type Clone, currentClone } from './git-clone.ts';
import { git, gitFailure } from './git-command.ts';
import type { Source, SourceContext } from './source.ts';
import { findProducer, gitCandidates } from './tree-layout.ts';

type TreeFile = Omit<ArchiveEntry, 'read'> & { blob: string };

interface Tree {
  clone: Clone;
  files: TreeFile[];
  byVersion: Map<string, string>;
}

export function gitSource(location: string, id: StubId, context: SourceContext): Source {
  const address = parseGitAddress(location, context.cwd);
  const name = address.ref ? `${address.url}#${address.ref}` : address.url;
  const note = context.offline && !address.isLocal ? ' (offline: its cache only)' : '';
  let reading: Promise<Tree | undefined> | undefined;
  const tree = (): Promise<Tree | undefined> => {
    reading ??= readTree(address, id, context);
    return reading;
  };
  return {
    name: `the git repository ${name}${note}`,
    isRemote: !address.isLocal,
    versions: async () => [...((await tree())?.byVersion.keys() ?? [])],
    candidates: (versions) => gitCandidates(id.version, versions),
    async offers(version) {
      const found = await tree();
      const prefix = found?.byVersion.get(version);
      if (!found || prefix === undefined) return [];
      const source = `${address.url}#${found.clone.commit.slice(0, 12)}`;
      const files = found.files
        .filter(({ path }) => path.startsWith(prefix))
        .map((file) => ({ ...file, path: file.path.slice(prefix.length) }));
      const digest = hash('sha256', JSON.stringify(files));
      const store = async (): Promise<string> => {
        checkEntries(files, source);
        const entries = await readFiles(address, found.clone, files);
        return storeContent(context.cache, digest, entries, source);
      };
      const open = async (): Promise<{ folder: string; findings: [] }> => ({
        folder: cachedContent(context.cache, digest) ?? (await store()),
        findings: [],
      });
      return [{ source, open }];
    },
  };
}

async function readTree(
  address: GitAddress,
  id: StubId,
  context: SourceContext,
): Promise<Tree | undefined> {
  const clone = await currentClone(address, context);
  if (!clone) return undefined;
  const words = [`--git-dir=${clone.folder}`, 'ls-tree', '-r', '-z', '--long', '--full-tree'];
  const listing = (await git(address, [...words, clone.commit])).toString();
  const files = Array.from(
    listing.matchAll(/(\d+) \w+ (\w+) +(\S+)\t([^\0]+)\0/g),
    ([, mode = '', blob = '', size, path = '']): TreeFile => {
      // The other modes are those of symbolic links and submodules.
      return { path, blob, size: Number(size), isLink: !mode.startsWith('100') };
    },
  );
  const paths = files.map(({ path }) => path);
  return { clone, files, byVersion: findProducer(paths, id).byVersion };
}

async function readFiles(
  address: GitAddress,
  clone: Clone,
  files: TreeFile[],
): Promise<ArchiveEntry[]> {
  const blobs = files.map(({ blob }) => `${blob}\n`).join('');
  const output = await git(address, [`--git-dir=${clone.folder}`, 'cat-file', '--batch'], blobs);
  let next = 0;
  return files.map((file) => {
    const header = `${file.blob} blob ${file.size}\n`;
    const start = next + header.length;
    if (output.toString('latin1', next, start) !== header) {
      throw gitFailure(address, `its copy in ${clone.folder} is damaged, and can be deleted`);
    }
    next = start + file.size + 1;
    return { ...file, read: () => output.subarray(start, start + file.size) };
  });
}
