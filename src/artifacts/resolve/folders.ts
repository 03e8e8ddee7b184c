import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';

/** None where there is no such folder. */
export function namesIn(folder: string): string[] {
  return entriesOf(folder).map(({ name }) => name);
}

/** Every folder below `root`, as `a/b/`. Links, hidden folders and packages are not entered. */
export function foldersBelow(root: string, prefix = ''): string[] {
  return entriesOf(join(root, prefix))
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .flatMap(({ name }) => [`${prefix}${name}/`, ...foldersBelow(root, `${prefix}${name}/`)]);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return [];
    throw new StubwrightError({
      code: 'file-unreadable',
      message: `Cannot list ${folder}: ${messageOf(error)}.`,
      hint: 'Check its permissions.',
      file: folder,
    });
  }
}
