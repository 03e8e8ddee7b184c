import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { parseStubId } from '../../src/artifacts/id.ts';
import { readManifest } from '../../src/artifacts/pack/format.ts';
import { resolveStubs } from '../../src/artifacts/resolve/resolve.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { startServer } from '../../src/server/server.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { readStubFolder } from '../../src/wiremock/folder.ts';
import { makeFolder } from '../support/folder.ts';

// Never pack this jar again: it stands for the archives that repositories already hold.
const FORMAT_1 = fileURLToPath(
  new URL('fixtures/format-1/orders-1.0.0-stubs.jar', import.meta.url),
);

it('opens and serves an archive of format 1', async () => {
  const places = { repositories: [FORMAT_1], cacheFolder: makeFolder() };
  const { folder } = await resolveStubs(parseStubId('com.example:orders:1.0.0'), places);
  const names = readdirSync(folder, { recursive: true });
  const root = dirname(
    join(
      folder,
      names.find((name) => name.endsWith('stubwright.json')),
    ),
  );

  const manifest = readManifest(readFileSync(join(root, 'stubwright.json'), 'utf8'), FORMAT_1);
  expect(manifest.id).toBe('com.example:orders:1.0.0');
  const spec = await loadSpec(join(root, manifest.specs[0]));
  expect(spec.findings()).toEqual([]);
  expect(spec.api.operations.map(({ key }) => key)).toEqual(['GET /orders/{id}']);
  expect(await loadContracts(join(root, 'contracts'))).toMatchObject({
    findings: [],
    contracts: [{ name: 'order', consumer: 'webShop', given: ['order 1 is paid'] }],
    messages: [{ label: 'paid' }],
  });

  const { mappings, findings } = readStubFolder(folder);
  expect(findings).toEqual([]);
  const server = await startServer({ mappings, port: 0 });
  try {
    const get = async (path) => (await fetch(server.url + path)).json();
    expect(await get('/orders/1')).toEqual({ id: 1, state: 'paid' });
    expect(await get('/orders/42')).toEqual({ id: 42, state: 'open' });
  } finally {
    await server.stop();
  }
});
