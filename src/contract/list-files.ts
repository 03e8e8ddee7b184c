import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../base/error.ts';
import type { FindingSink } from '../base/finding.ts';
import { staysInside } from './stays-inside.ts';

/**
 * The files below a folder, in the same order on every machine. Links are followed once, and not
 * out of an `archive`.
 */
export function listFiles(
  folder: string,
  report: FindingSink,
  archive?: string,
  seen = new Set<string>(),
): string[] {
  let names: string[];
  try {
    const real = realpathSync(folder);
    if (seen.has(real)) return [];
    seen.add(real);
    names = readdirSync(folder).sort();
  } catch (error) {
    const message = `Cannot read the folder: ${messageOf(error)}.`;
    const hint = 'Check its permissions.';
    report({ code: 'file-unreadable', severity: 'error', message, hint, file: folder });
    return [];
  }
  const mayRead = (path: string): boolean => {
    if (archive === undefined || staysInside(archive, path)) return true;
    const message = 'The link leads out of the archive, so it is not followed.';
    const hint = 'The producer must pack the file itself.';
    report({ code: 'contract-outside-archive', severity: 'error', message, hint, file: path });
    return false;
  };
  return names
    .filter((name) => !name.startsWith('.') && name !== 'node_modules')
    .map((name) => join(folder, name))
    .filter(mayRead)
    .flatMap((path) =>
      kindOfPath(path) === 'folder' ? listFiles(path, report, archive, seen) : [path],
    );
}

export function kindOfPath(path: string): 'folder' | 'file' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}
