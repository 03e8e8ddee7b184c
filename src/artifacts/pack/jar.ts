import { type Zippable, zipSync } from 'fflate';
import { StubwrightError } from '../../base/error.ts';

/** By path, with `/` between folders. */
export type ArchiveFiles = Map<string, Buffer>;

/** The most that a zip without its 64-bit extension can count. */
const MAX_ENTRIES = 0xffff;
const JAR_MANIFEST = 'Manifest-Version: 1.0\r\nCreated-By: Stubwright\r\n\r\n';

/** The same files give the same bytes. Deflating in JavaScript keeps the machine's zlib out of it. */
export function writeJar(files: ArchiveFiles): Buffer {
  // A zip holds local time, so local fields make the date the same in every zone.
  const mtime = new Date(2000, 0, 1, 12);
  const entries: Zippable = {};
  const add = (path: string, bytes: Buffer): void => {
    // Java finds stubs on a class path only where their folders have entries too.
    for (const { index } of path.matchAll(/\//g)) {
      entries[path.slice(0, index + 1)] ??= [new Uint8Array(), { level: 0 }];
    }
    entries[path] = bytes;
  };
  add('META-INF/MANIFEST.MF', Buffer.from(JAR_MANIFEST));
  for (const [path, bytes] of inPathOrder(files)) add(path, bytes);

  const count = Object.keys(entries).length;
  if (count > MAX_ENTRIES) {
    throw new StubwrightError({
      code: 'pack-too-large',
      message: `The jar would have ${count} entries, and can have ${MAX_ENTRIES}.`,
      hint: 'Pack each spec by itself, or add --no-catch-all.',
    });
  }
  return Buffer.from(zipSync(entries, { mtime }));
}

export function inPathOrder(files: ArchiveFiles): [path: string, bytes: Buffer][] {
  return [...files].sort(([left], [right]) => (left < right ? -1 : 1));
}
