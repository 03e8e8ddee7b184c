import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { StubwrightError } from './error.ts';
import { isObject } from './json.ts';
import { tryParseJson } from './json-text.ts';
import { readText } from './text-file.ts';

/** Lists the files that we wrote in a folder. No other file there is ever replaced or removed. */
export const MANIFEST_NAME = '.stubwright-manifest';
const FORMAT_VERSION = 1;

export function readManifest(folder: string): Set<string> {
  const file = join(folder, MANIFEST_NAME);
  if (!existsSync(file)) return new Set();
  const manifest = tryParseJson(readText(file));
  if (isObject(manifest) && manifest.formatVersion === FORMAT_VERSION) {
    const { files } = manifest;
    if (Array.isArray(files) && files.every(staysInside)) return new Set(files);
  }
  throw new StubwrightError({
    code: 'output-manifest-invalid',
    message: 'The list of generated files is damaged, or comes from a newer Stubwright.',
    hint: 'Restore it from version control, or build into an empty folder.',
    file,
  });
}

export function manifestText(files: Iterable<string>): string {
  const manifest = { formatVersion: FORMAT_VERSION, files: [...files].sort() };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function staysInside(name: unknown): name is string {
  return typeof name === 'string' && !isAbsolute(name) && !name.split(/[/\\]/).includes('..');
}
