import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, StubwrightError } from './error.ts';

const STAGING_PREFIX = '.stubwright-staging-';
/** A live run touches its folder with every file. Process ids get reused, so age counts too. */
const ABANDONED_AFTER_MILLISECONDS = 60_000;

/**
 * Gives `work` a folder to write aside in, which is also the lock on `folder`. Each run makes its
 * own before it looks for others, so two never both go on, and a killed run blocks nobody.
 */
export function withStaging(folder: string, work: (staging: string) => void): void {
  const ownName = `${STAGING_PREFIX}${process.pid}`;
  const staging = join(folder, ownName);
  mkdirSync(staging, { recursive: true });
  try {
    for (const name of readdirSync(folder)) {
      if (!name.startsWith(STAGING_PREFIX) || name === ownName) continue;
      if (isInUse(folder, name)) throw concurrentRun(folder);
      rmSync(join(folder, name), { recursive: true, force: true });
    }
    work(staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

export function concurrentRun(folder: string): StubwrightError {
  return new StubwrightError({
    code: 'output-conflict',
    message: `Another run is writing to ${folder}. This one changed nothing.`,
    hint: 'Run again when it has ended, or give each run its own output folder.',
  });
}

function isInUse(folder: string, name: string): boolean {
  const touched = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (Date.now() - touched > ABANDONED_AFTER_MILLISECONDS) return false;
  try {
    // Signal 0 sends nothing: it only asks whether the process exists.
    return process.kill(Number(name.slice(STAGING_PREFIX.length)), 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}
