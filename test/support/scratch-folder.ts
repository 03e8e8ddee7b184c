import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function provideScratchFolder(project) {
  const folder = mkdtempSync(join(tmpdir(), 'stubwright-test-'));
  project.provide('scratchFolder', folder);
  // No test may reach the user's own cache or Maven repository.
  process.env.STUBWRIGHT_CACHE = join(folder, 'cache');
  process.env.STUBWRIGHT_LOCAL_REPOSITORY = join(folder, 'repository');
  return () => rmSync(folder, { recursive: true, force: true });
}
