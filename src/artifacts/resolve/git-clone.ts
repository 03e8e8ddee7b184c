import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Cache,
  moveIntoPlace,
  readRecord,
  removeStale,
  sourceFolder,
  withDraft,
  writeRecord,
} from './cache.ts';
import type { GitAddress } from './git-address.ts';
import { git, gitFailure } from './git-command.ts';
import type { SourceContext } from './source.ts';

/** A bare repository with one commit. Nothing is checked out, so no filter or attribute acts. */
export interface Clone {
  folder: string;
  commit: string;
}

const FETCHED_REF = 'refs/stubs/head';

/** The newest commit, fetched unless it is cached. Offline, the last one fetched, if any. */
export async function currentClone(
  address: GitAddress,
  { cache, offline }: SourceContext,
): Promise<Clone | undefined> {
  const home = sourceFolder(cache, `git ${address.url}#${address.ref ?? ''}`);
  const record = join(home, 'head.json');
  const clones = join(home, 'clones');
  const cachedClone = (commit: unknown): Clone | undefined => {
    if (typeof commit !== 'string') return undefined;
    const folder = join(clones, commit);
    return isWhole(folder) ? { folder, commit } : undefined;
  };
  const last = readRecord(record).commit;
  if (offline && !address.isLocal) return cachedClone(last);
  const head = await findHead(address);
  const clone = cachedClone(head.commit) ?? (await fetchClone(address, head.ref, clones, cache));
  if (clone.commit !== last) writeRecord(cache, record, { commit: clone.commit });
  return clone;
}

function isWhole(folder: string): boolean {
  return existsSync(join(folder, 'HEAD'));
}

async function findHead(address: GitAddress): Promise<{ ref: string; commit?: string }> {
  const listing = await git(address, ['ls-remote', '--', address.url]);
  const lines = listing.toString().matchAll(/^([\da-f]+)\t(.+)$/gm);
  const commits = new Map(Array.from(lines, ([, commit, ref = '']) => [ref, commit]));
  const names = address.ref
    ? [`refs/heads/${address.ref}`, `refs/tags/${address.ref}`]
    : ['HEAD', 'refs/heads/master', 'refs/heads/main'];
  const ref = names.find((name) => commits.has(name));
  if (ref !== undefined) return { ref, commit: commits.get(`${ref}^{}`) ?? commits.get(ref) };
  const branches = [...commits.keys()].flatMap(
    (name) => /^refs\/heads\/(.+)/.exec(name)?.[1] ?? [],
  );
  const missing = address.ref ? `branch or tag "${address.ref}"` : 'default branch';
  const known = branches.slice(0, 20).join(', ') || 'none';
  throw gitFailure(address, `it has no ${missing} (its branches: ${known})`);
}

function fetchClone(
  address: GitAddress,
  ref: string,
  clones: string,
  cache: Cache,
): Promise<Clone> {
  return withDraft(cache, async (draft) => {
    const inDraft = `--git-dir=${draft}`;
    await git(address, ['init', '--quiet', '--bare', '--template=', draft]);
    const options = ['--quiet', '--depth=1', '--no-tags', '--no-recurse-submodules'];
    await git(address, [inDraft, 'fetch', ...options, '--', address.url, `${ref}:${FETCHED_REF}`]);
    const printed = await git(address, [inDraft, 'rev-parse', `${FETCHED_REF}^{commit}`]);
    const commit = printed.toString().trim();
    const folder = join(clones, commit);
    if (existsSync(clones)) removeStale(clones);
    moveIntoPlace(draft, folder, () => isWhole(folder));
    return { folder, commit };
  });
}
