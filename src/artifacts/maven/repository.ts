import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { percentDecode } from '../../base/http.ts';
import { readBytes } from '../../base/text-file.ts';
import { openHttpRepository } from './http-repository.ts';

/** Files by their path in Maven's layout. */
export interface Repository {
  /** An absolute path, or a URL without credentials: fit for messages. */
  location: string;
  /** Set where the repository is on this machine. */
  folder?: string;
  /** Gives `undefined` where there is no such file. */
  read(path: string): Promise<Buffer | undefined>;
  write(path: string, bytes: Uint8Array): Promise<void>;
}

/** `location` is a folder, a `file:` URL, or an HTTP or HTTPS URL. */
export function openRepository(location: string, cwd = process.cwd()): Repository {
  if (/^https?:/i.test(location)) return openHttpRepository(location);
  const folder = localPath(location, cwd);
  return {
    location: folder,
    folder,
    async read(path) {
      const file = join(folder, path);
      return existsSync(file) ? readBytes(file) : undefined;
    },
    async write(path, bytes) {
      const file = join(folder, path);
      try {
        writeAtomically(file, bytes);
      } catch (error) {
        throw new StubwrightError({
          code: 'repository-unwritable',
          message: `Cannot write to the repository: ${messageOf(error)}.`,
          hint: 'Check the path, its permissions and the free space.',
          file,
        });
      }
    },
  };
}

/** The absolute path of a path or a `file:` URL. */
export function localPath(location: string, cwd: string): string {
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(location)?.[1];
  if (/^file:/i.test(location)) return fileUrlPath(location, cwd);
  if (scheme === undefined) return resolve(cwd, location.replace(/^~(?=[/\\])/, homedir));
  throw new StubwrightError({
    code: 'repository-invalid',
    message: `A repository at ${scheme}:// cannot be used here.`,
    hint: 'Give a folder or an HTTP or HTTPS URL. To run stubs from git, put git+ before the clone URL.',
  });
}

function fileUrlPath(location: string, cwd: string): string {
  const path = location.replace(/^file:(?:\/\/(?:localhost(?=\/))?)?/i, '');
  // Spring takes `file://folder` for a relative path, where a URL would name a host.
  return resolve(cwd, percentDecode(path).replace(/^\/(?=[a-z]:[/\\])/i, ''));
}

/** A reader sees the old content or the new, never a part. */
export function writeAtomically(file: string, bytes: Uint8Array | string): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = join(dirname(file), `.${randomUUID()}.part`);
  try {
    writeFileSync(draft, bytes);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}
