import { dirname, join } from 'node:path';
import { isObject } from '../../base/json.ts';
import { isSafeName, type StubId } from '../id.ts';
import { readRecord } from './cache.ts';
import { namesIn } from './folders.ts';
import { folderOffer, type Source } from './source.ts';

interface StubPackage {
  folder: string;
  coordinates: string;
}

/** Ids that are asked for together share one scan. It is not kept, so it cannot go stale. */
const scans = new Map<string, StubPackage[]>();

/** The packages that Node.js would find from `cwd`, where `stubwright.id` names this producer. */
export function npmSource(id: StubId, cwd: string): Source {
  const byVersion = new Map<string, string>();
  for (const { folder, coordinates } of stubPackages(cwd)) {
    const [group, artifact, version = '', classifier = id.classifier] = coordinates.split(':');
    const isWanted = group === id.group && artifact === id.artifact && classifier === id.classifier;
    if (isWanted && isSafeName(version) && !byVersion.has(version)) byVersion.set(version, folder);
  }
  return {
    name: `node_modules of ${cwd} and above`,
    versions: async () => [...byVersion.keys()],
    async offers(version) {
      const folder = byVersion.get(version);
      return folder === undefined ? [] : [folderOffer(folder)];
    },
  };
}

function stubPackages(cwd: string): StubPackage[] {
  const known = scans.get(cwd);
  if (known) return known;
  const found = installedPackages(cwd).flatMap((folder) => {
    const { stubwright } = readRecord(join(folder, 'package.json'));
    const coordinates = isObject(stubwright) ? stubwright.id : undefined;
    return typeof coordinates === 'string' ? [{ folder, coordinates }] : [];
  });
  scans.set(cwd, found);
  queueMicrotask(() => scans.delete(cwd));
  return found;
}

/** The nearest first. */
function installedPackages(folder: string): string[] {
  const modules = join(folder, 'node_modules');
  const packages = namesIn(modules).flatMap((name) => {
    const path = join(modules, name);
    return name.startsWith('@') ? namesIn(path).map((inner) => join(path, inner)) : [path];
  });
  const parent = dirname(folder);
  return parent === folder ? packages : [...packages, ...installedPackages(parent)];
}
