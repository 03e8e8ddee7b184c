import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { readBytes } from '../../base/text-file.ts';
import type { FileStore } from './store.ts';

export function openDisk(source: string, cwd: string): FileStore {
  const rootFile = resolve(cwd, source);
  // A name must lead to its file from the process's folder, where reports read code frames.
  const rootName = isAbsolute(source) || resolve(cwd) === process.cwd() ? source : rootFile;
  const watched: string[] = [];
  const nameOf = (url: URL): string => {
    const file = fileURLToPath(url);
    if (file === rootFile) return rootName;
    const fromRoot = relative(dirname(rootFile), file);
    return isAbsolute(fromRoot) ? file : join(dirname(rootName), fromRoot);
  };
  return {
    root: pathToFileURL(rootFile),
    nameOf,
    watched,
    read(url) {
      const file = fileURLToPath(url);
      watched.push(file);
      // The user may pipe a spec in, but a reference to a pipe or a device might never end.
      if (file !== rootFile && statSync(file, { throwIfNoEntry: false })?.isFile() === false) {
        throw new Error(`${nameOf(url)} is not a file`);
      }
      return readBytes(nameOf(url));
    },
  };
}
