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
      watched.push(fileURLToPath(url));
      return readBytes(nameOf(url));
    },
  };
}
