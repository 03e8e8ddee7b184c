import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { StubwrightError } from '../../base/error.ts';
import { readText } from '../../base/text-file.ts';
import { loadSpec } from '../../spec/load.ts';
import type { Api } from '../../spec/model.ts';
import { fileInside } from '../../wiremock/folder/files.ts';
import { readManifest } from '../pack/format.ts';
import { findContents } from './contents.ts';

/** The specs that `pack` put in an archive. Nothing outside the archive is read. */
export async function readBundledSpecs(folder: string, name: string): Promise<Api[]> {
  const apis: Api[] = [];
  for (const manifest of findContents(folder).manifests) {
    for (const path of readManifest(readText(manifest), name).specs) {
      const file = fileInside(realpathSync(dirname(manifest)), path);
      if (!file) {
        const message = `${name} lacks its spec ${path}.`;
        const hint = 'Pack and publish the stubs again.';
        throw new StubwrightError({ code: 'archive-manifest-invalid', message, hint });
      }
      apis.push((await loadSpec(file, { isSealed: true })).api);
    }
  }
  return apis;
}
