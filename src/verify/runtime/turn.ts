import { hash, randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, rmdir, stat, utimes, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../base/error.ts';

const POLL_MILLISECONDS = 20;
const HEARTBEAT_MILLISECONDS = 5_000;
/** A worker thread can end while its process lives on. Long, as a hook may block its thread. */
const ABANDONED_MILLISECONDS = 300_000;
const TAKEN = /^(?:ENOTEMPTY|EEXIST|EPERM)$/;

/**
 * Waits until no other test file on this machine holds `key`, and returns the way to release it.
 *
 * The lock is a folder with one file that names its holder. It appears whole, by a rename that
 * fails while it has a holder, and clearing a dead holder's file cannot remove a live one's.
 */
export async function takeTurn(key: string): Promise<() => Promise<void>> {
  const name = hash('sha256', `${process.getuid?.()} ${key}`).slice(0, 16);
  const lock = join(tmpdir(), `stubwright-${name}.lock`);
  const holder = `${process.pid}-${randomUUID()}`;
  while (!(await tryLock(lock, holder))) {
    await sleep(POLL_MILLISECONDS);
    await clearAbandoned(lock);
  }
  const touch = (): Promise<void> =>
    utimes(join(lock, holder), new Date(), new Date()).catch(ignore);
  const heartbeat = setInterval(touch, HEARTBEAT_MILLISECONDS).unref();
  return async () => {
    clearInterval(heartbeat);
    await unlock(lock, holder);
  };
}

async function tryLock(lock: string, holder: string): Promise<boolean> {
  const draft = `${lock}-${holder}`;
  await mkdir(draft);
  await writeFile(join(draft, holder), '');
  try {
    await rename(draft, lock);
    return true;
  } catch (error) {
    await rm(draft, { recursive: true });
    if (TAKEN.test(codeOf(error) ?? '')) return false;
    throw error;
  }
}

async function unlock(lock: string, holder: string): Promise<void> {
  await rm(join(lock, holder), { force: true });
  // Fails where the next holder is already in.
  await rmdir(lock).catch(ignore);
}

async function clearAbandoned(lock: string): Promise<void> {
  const [holder] = (await readdir(lock).catch(ignore)) ?? [];
  if (holder === undefined) return rmdir(lock).catch(ignore);
  const stats = await stat(join(lock, holder)).catch(ignore);
  const silent = stats !== undefined && Date.now() - stats.mtimeMs > ABANDONED_MILLISECONDS;
  if (silent || !isAlive(Number.parseInt(holder, 10))) await unlock(lock, holder);
}

function isAlive(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

function ignore(): undefined {
  return undefined;
}
