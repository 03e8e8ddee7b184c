import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { StubwrightError } from '../base/error.ts';
import { readText } from '../base/text-file.ts';

const DEFAULT_SPECS = ['openapi.yaml', 'openapi.yml', 'openapi.json'];
const SPECS_FOLDER = 'specs';
export const CONTRACTS_FOLDER = 'contracts';

/** The version key that sets a spec's root file apart from the files that it refers to. */
const VERSION_KEY = /^["']?(?:openapi|swagger)["']?\s*:|"(?:openapi|swagger)"\s*:\s*"?\d/m;
const ASYNCAPI_KEY = /^["']?asyncapi["']?\s*:|"asyncapi"\s*:\s*"?\d/m;

/** The spec of the working folder, if it has one. */
export function discoverSpec(): string | undefined {
  const named = DEFAULT_SPECS.find((name) => existsSync(name));
  if (named !== undefined || !isFolder(SPECS_FOLDER)) return named;
  const candidates = readdirSync(SPECS_FOLDER)
    .filter((name) => /\.(?:ya?ml|json)$/i.test(name))
    .sort()
    .map((name) => join(SPECS_FOLDER, name));
  const specs = candidates.filter((file) => VERSION_KEY.test(readText(file)));
  if (specs.length === 1) return specs[0];
  if (specs.length === 0) {
    // Whatever stands beside an AsyncAPI document is then taken for a part of it.
    if (candidates.some((file) => ASYNCAPI_KEY.test(readText(file)))) return undefined;
    if (candidates.length <= 1) return candidates[0];
  }
  throw new StubwrightError({
    code: 'usage',
    message: `Cannot tell which file is the spec: ${candidates.join(', ')}.`,
    hint: 'Name it after the command, or as `spec` in the config.',
  });
}

export function discoverContracts(): string | undefined {
  return isFolder(CONTRACTS_FOLDER) ? CONTRACTS_FOLDER : undefined;
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
