import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, sep } from 'node:path';

/** Whether `path` is in `folder`, both as it is written and with its links followed. */
export function staysInside(folder: string, path: string): boolean {
  if (!holds(folder, path)) return false;
  return !existsSync(path) || holds(realpathSync(folder), realpathSync(path));
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}
