import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const POLL_MILLISECONDS = 150;

/**
 * Calls `reload` after each change to the watched files and folders, until the process ends.
 * It returns the paths to watch next.
 *
 * This polls: change events go missing on container mounts and when an editor swaps a file.
 */
export async function watchSources(
  initialPaths: string[],
  reload: () => Promise<string[]>,
): Promise<never> {
  let paths = initialPaths;
  let loaded = snapshot(paths);
  let previous = loaded;
  for (;;) {
    await setTimeout(POLL_MILLISECONDS);
    const current = snapshot(paths);
    // A save can take several writes, so wait until two looks agree.
    const settled = sameSnapshot(current, previous);
    previous = current;
    if (!settled || sameSnapshot(current, loaded)) continue;
    paths = await reload();
    // Stamps from before the reload stand, so that an edit made during it is not missed.
    loaded = new Map([...snapshot(paths)].map(([path, now]) => [path, current.get(path) ?? now]));
  }
}

type Snapshot = Map<string, string>;

function snapshot(paths: string[]): Snapshot {
  return new Map(paths.map((path) => [path, stamp(path)]));
}

function stamp(path: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return `${stats.mtimeMs} ${stats.size} ${stats.ino}`;
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .map(
        (entry) =>
          (entry.isSymbolicLink() ? entry.name : stamp(join(path, entry.name))) + entry.name,
      )
      .join('\n');
  } catch {
    return 'missing';
  }
}

function sameSnapshot(left: Snapshot, right: Snapshot): boolean {
  return left.size === right.size && [...left].every(([path, value]) => right.get(path) === value);
}
