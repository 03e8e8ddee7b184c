import { StubwrightError } from '../../base/error.ts';
import { LIMITS } from '../../base/limits.ts';

/** A file of a jar or of a git tree. */
export interface ArchiveEntry {
  /** With forward slashes. */
  path: string;
  size: number;
  isLink: boolean;
  /** Gives exactly `size` bytes, or throws. */
  read(): Buffer;
}

/** Judges the whole listing before a byte is written. */
export function checkEntries(entries: Omit<ArchiveEntry, 'read'>[], source: string): void {
  checkEntryCount(entries.length, source);
  let total = 0;
  for (const { path, size, isLink } of entries) {
    if (isLink) throw unsafeEntry(source, path, 'is a link, and not a file');
    if (escapes(path)) throw unsafeEntry(source, path, 'would be written outside its folder');
    if (size > LIMITS.fileBytes) {
      throw pastLimit(source, `${mebibytes(LIMITS.fileBytes)} for one file`);
    }
    total += size;
  }
  if (total > LIMITS.archiveBytes) {
    throw pastLimit(source, `${mebibytes(LIMITS.archiveBytes)} when unpacked`);
  }
}

export function checkEntryCount(count: number, source: string): void {
  if (count > LIMITS.archiveEntries) throw pastLimit(source, `${LIMITS.archiveEntries} entries`);
}

export function unsafeEntry(source: string, path: string, reason: string): StubwrightError {
  return new StubwrightError({
    code: 'archive-unsafe',
    message: `The stubs are refused: the entry ${JSON.stringify(path)} ${reason}.`,
    hint: 'Ask the producer to publish them again without it.',
    file: source,
  });
}

function escapes(path: string): boolean {
  if (/^(?:[/\\]|[a-z]:)|\0/i.test(path)) return true;
  // Windows drops the dots and spaces that end a name.
  return path.split(/[/\\]/).some((segment) => /^\.\.[. ]*$/.test(segment));
}

function mebibytes(bytes: number): string {
  return `${bytes / 2 ** 20} MiB`;
}

function pastLimit(source: string, limit: string): StubwrightError {
  return new StubwrightError({
    code: 'limit-exceeded',
    message: `The stubs are refused: they are past the limit of ${limit}.`,
    hint: 'Check that this is a stubs archive. If it is, have it split into several artifacts.',
    file: source,
  });
}
