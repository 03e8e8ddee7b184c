import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { inject } from 'vitest';

/** A new folder holding `files`, by relative path. It is removed when the run ends. */
export function makeFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(inject('scratchFolder'), 'case-')));
  writeFiles(folder, files);
  return folder;
}

/** Writes text and bytes as they are, and any other value as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder, name);
    const raw = typeof content === 'string' || Buffer.isBuffer(content);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, raw ? content : JSON.stringify(content, null, 2));
  }
}
