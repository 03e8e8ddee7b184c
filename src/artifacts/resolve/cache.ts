import { hash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import { isObject, type Json } from '../../base/json.ts';
import { writeAtomically } from '../maven/repository.ts';
import { type ArchiveEntry, checkEntries, unsafeEntry } from './archive.ts';
import { readZip } from './zip.ts';

/**
 * `content/<digest>/` holds unpacked files, and `sources/<hash of an address>/` what is known of
 * one repository. All is written aside and renamed into place, so processes share it with no lock.
 */
export interface Cache {
  root: string;
}

const FORMAT_FOLDER = 'v1';
const DAY_MILLISECONDS = 24 * 60 * 60 * 1000;

export function openCache(folder: string | undefined, cwd: string): Cache {
  const chosen = folder || process.env.STUBWRIGHT_CACHE || join(userCacheFolder(), 'stubwright');
  return { root: resolve(cwd, chosen, FORMAT_FOLDER) };
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}

export function sourceFolder(cache: Cache, address: string): string {
  return join(cache.root, 'sources', hash('sha256', address).slice(0, 32));
}

/** A record that is missing or damaged is empty. */
export function readRecord(file: string): Record<string, Json | undefined> {
  try {
    const record: Json = JSON.parse(readFileSync(file, 'utf8'));
    return isObject(record) ? record : {};
  } catch {
    return {};
  }
}

export function writeRecord(cache: Cache, file: string, record: object): void {
  try {
    writeAtomically(file, JSON.stringify(record));
  } catch (error) {
    throw explained(cache, error);
  }
}

/** The folder of this content, if each file is still there at its size. */
export function cachedContent(cache: Cache, digest: string): string | undefined {
  const home = join(cache.root, 'content', digest);
  const { sizes } = readRecord(join(home, 'listing.json'));
  const folder = join(home, 'files');
  if (!isObject(sizes) || !existsSync(folder)) return undefined;
  const isWhole = Object.entries(sizes).every(
    ([path, size]) => statSync(join(folder, path), { throwIfNoEntry: false })?.size === size,
  );
  return isWhole ? folder : undefined;
}

export async function storeJar(
  cache: Cache,
  jar: Buffer,
  source: string,
): Promise<{ digest: string; folder: string }> {
  const digest = hash('sha256', jar);
  const folder =
    cachedContent(cache, digest) ??
    (await storeContent(cache, digest, readZip(jar, source), source));
  return { digest, folder };
}

export async function storeContent(
  cache: Cache,
  digest: string,
  entries: ArchiveEntry[],
  source: string,
): Promise<string> {
  checkEntries(entries, source);
  const home = join(cache.root, 'content', digest);
  await withDraft(cache, (draft) => {
    mkdirSync(join(draft, 'files'));
    for (const entry of entries) writeEntry(join(draft, 'files'), entry, source);
    const sizes = Object.fromEntries(entries.map(({ path, size }) => [path, size]));
    writeFileSync(join(draft, 'listing.json'), JSON.stringify({ sizes }));
    moveIntoPlace(draft, home, () => cachedContent(cache, digest) !== undefined);
  });
  return join(home, 'files');
}

/** Gives `work` a new folder on the cache's file system, and removes what is left of it. */
export async function withDraft<Result>(
  cache: Cache,
  work: (draft: string) => Result | Promise<Result>,
): Promise<Result> {
  const drafts = join(cache.root, 'drafts');
  let holder: string | undefined;
  try {
    mkdirSync(drafts, { recursive: true });
    removeStale(drafts);
    holder = mkdtempSync(join(drafts, 'run-'));
    // The holder is private to its maker; a folder inside it gets the usual permissions.
    mkdirSync(join(holder, 'draft'));
    return await work(join(holder, 'draft'));
  } catch (error) {
    throw explained(cache, error);
  } finally {
    if (holder) rmSync(holder, { recursive: true, force: true });
  }
}

/** Another process may have got there first, with the same content: then that stays. */
export function moveIntoPlace(draft: string, home: string, isWhole: () => boolean): void {
  mkdirSync(dirname(home), { recursive: true });
  try {
    if (existsSync(home) && !isWhole()) renameSync(home, `${draft}-damaged`);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
  try {
    renameSync(draft, home);
  } catch (error) {
    if (!isWhole()) throw error;
  }
}

/** Removes what has not been touched for a day, which no live run can be at work on. */
export function removeStale(folder: string): void {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    const touched = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
    if (Date.now() - touched > DAY_MILLISECONDS) rmSync(path, { recursive: true, force: true });
  }
}

function writeEntry(folder: string, entry: ArchiveEntry, source: string): void {
  const file = join(folder, entry.path);
  const content = entry.read();
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content, { flag: 'wx' });
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code === 'ENAMETOOLONG') throw unsafeEntry(source, entry.path, 'has too long a name');
    if (!['EEXIST', 'ENOTDIR', 'EISDIR'].includes(code)) throw error;
    const isRepeat =
      existsSync(file) && statSync(file).isFile() && readFileSync(file).equals(content);
    if (!isRepeat) throw unsafeEntry(source, entry.path, 'clashes with another entry');
  }
}

function explained(cache: Cache, error: unknown): unknown {
  if (codeOf(error) === undefined) return error;
  return new StubwrightError({
    code: 'cache-unwritable',
    message: `Cannot write to the cache in ${dirname(cache.root)}: ${messageOf(error)}.`,
    hint: 'Check its permissions and the free space, or name another folder in STUBWRIGHT_CACHE.',
  });
}
