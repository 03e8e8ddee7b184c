import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../.cache/', import.meta.url));
const OPENAPI_DIRECTORY_VERSION = '1.3.17';

/** Installs packages that are too large to be dependencies into an ignored folder, once. */
export function installOnDemand(folderName: string, name: string, version: string): string {
  const folder = join(CACHE, folderName);
  const installed = join(folder, 'node_modules', name);
  if (existsSync(join(installed, 'package.json'))) return installed;
  mkdirSync(folder, { recursive: true });
  if (!existsSync(join(folder, 'package.json'))) writeFileSync(join(folder, 'package.json'), '{}');
  console.error(`Installing ${name}@${version} into .cache/${folderName}…`);
  execFileSync('npm', ['install', '--ignore-scripts', '--no-audit', `${name}@${version}`], {
    cwd: folder,
    env: { ...process.env, SCARF_ANALYTICS: 'false' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
  return installed;
}

/** A public spec from the APIs.guru directory, by its path below `api/`. */
export function realSpec(path: string): string {
  return join(
    installOnDemand('corpus', 'openapi-directory', OPENAPI_DIRECTORY_VERSION),
    'api',
    path,
  );
}
