import { dirname, join } from 'node:path';
import { isObject } from '../../base/json.ts';
import { isSafeName, type StubId } from '../id.ts';
import { readRecord } from './cache.ts';
import { namesIn } from './folders.ts';
import { folderOffer, type Source } from './source.ts';

/** The packages that Node.js would find from `cwd`, where `stubwright.id` names this producer. */
export function npmSource(id: StubId, cwd: string): Source {
  const byVersion = new Map<string, string>();
  for (const folder of installedPackages(cwd)) {
    const { stubwright } = readRecord(join(folder, 'package.json'));
    if (!isObject(stubwright) || typeof stubwright.id !== 'string') continue;
    const [group, artifact, version = '', classifier = id.classifier] = stubwright.id.split(':');
    const isWanted = group === id.group && artifact === id.artifact && classifier === id.classifier;
    if (isWanted && isSafeName(version) && !byVersion.has(version)) byVersion.set(version, folder);
  }
  return {
    name: `the npm packages installed for ${cwd}`,
    versions: async () => [...byVersion.keys()],
    async offers(version) {
      const folder = byVersion.get(version);
      return folder === undefined ? [] : [folderOffer(folder)];
    },
  };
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
