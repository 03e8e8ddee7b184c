import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, StubwrightError } from '../../base/error.ts';
import { MANIFEST_FILE } from '../pack/format.ts';

/** Where an artifact keeps what is not a mapping. Jars differ in how deep that is. */
export interface Contents {
  manifests: string[];
  contractFolders: string[];
}

const PASSED_OVER = new Set(['mappings', '__files', 'node_modules', '.git']);

/** Follows no link. */
export function findContents(root: string): Contents {
  const contents: Contents = { manifests: [], contractFolders: [] };
  const visit = (folder: string): void => {
    const entries = readdirSync(folder, { withFileTypes: true });
    const isBesideStubs = entries.some(({ name }) => name === 'mappings' || name === 'contracts');
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isFile() && entry.name === MANIFEST_FILE && isBesideStubs)
        contents.manifests.push(path);
      if (!entry.isDirectory() || PASSED_OVER.has(entry.name)) continue;
      if (entry.name === 'contracts') contents.contractFolders.push(path);
      else visit(path);
    }
  };
  try {
    visit(root);
  } catch (error) {
    const message = `Cannot read the stubs in ${root}: ${messageOf(error)}.`;
    throw new StubwrightError({ code: 'file-unreadable', message, hint: 'Check the permissions.' });
  }
  contents.contractFolders.sort();
  return contents;
}
