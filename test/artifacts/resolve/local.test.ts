import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, it, vi } from 'vitest';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { find, HOME, published, refusal, snapshot, zip } from './fixtures.ts';

afterEach(() => vi.unstubAllEnvs());

it('searches installed packages and the local repository where no repository is given', async () => {
  const local = makeFolder({ ...published('1.0'), ...published('3.0-SNAPSHOT') });
  vi.stubEnv('STUBWRIGHT_LOCAL_REPOSITORY', local);
  const project = makeFolder({
    'node_modules/@acme/stubs/package.json': { stubwright: { id: 'com.example:orders:2.0' } },
    'node_modules/@acme/stubs/META-INF/com.example/orders/2.0/mappings/a.json': 'npm',
    'node_modules/other/package.json': { stubwright: { id: 'com.example:other:9.0' } },
    'node_modules/broken/package.json': '{',
  });
  const options = { cwd: join(project, 'apps/web') };
  expect((await find('+', [], options)).stub).toBe('3.0-SNAPSHOT');
  expect((await find('release', [], options)).stub).toBe('npm');
  expect((await find('1.0', [], options)).stub).toBe('1.0');
  const { message } = await refusal(find('4.0', [], options));
  expect(message).toMatch(/node_modules .* has 2\.0; .* has 3\.0-SNAPSHOT, 1\.0\./);
});

it('reads a Maven repository by path or URL, with timestamped snapshots', async () => {
  const folder = join(makeFolder(), 'a b');
  writeFiles(folder, snapshot('1.0-SNAPSHOT', '1.0-20260101.100000-1'));
  for (const location of ['.', folder, pathToFileURL(folder).href, 'file://.']) {
    expect((await find('+', location, { cwd: folder })).stub).toBe('1.0-20260101.100000-1');
  }
  expect((await refusal(find('+:docs', folder))).message).toContain('no jar with the classifier');
});

it('checks a checksum in a folder, unless an install has outdated it', async () => {
  const files = { ...published('1.0'), [`${HOME}/1.0/orders-1.0-stubs.jar.sha1`]: 'stale' };
  expect((await refusal(find('1.0', makeFolder(files)))).code).toBe('checksum-mismatch');
  const installed = makeFolder({ ...files, [`${HOME}/maven-metadata-local.xml`]: '<metadata/>' });
  expect((await find('1.0', installed)).stub).toBe('1.0');
});

it('gives a folder that names no producer for any id', async () => {
  const folder = makeFolder({ 'mappings/a.json': 'all' });
  expect(await find('+', folder)).toMatchObject({ folder, id: { version: 'unversioned' } });
  expect((await find('1.0', `stubs://${pathToFileURL(folder)}`)).stub).toBe('all');
});

it.each(['com.example/orders', 'com.example.orders', HOME])(
  'narrows a folder to %s',
  async (home) => {
    const folder = makeFolder({
      [`${home}/1.9/mappings/a.json`]: '1.9',
      [`${home}/1.10/mappings/a.json`]: '1.10',
      'com.example/other/2.0/mappings/a.json': 'other',
    });
    expect((await find('+', folder)).stub).toBe('1.10');
    expect((await find('1.9', `stubs://file://${folder}`)).stub).toBe('1.9');
    expect((await refusal(find('2.0', folder))).message).toContain('has 1.10, 1.9');
  },
);

it("takes a jar's version from its layout, and refuses the jar of another producer", async () => {
  const cwd = makeFolder({
    'orders.jar': zip({ 'META-INF/com.example/orders/1.2/mappings/a.json': 'orders' }),
    'other.jar': zip({ 'META-INF/com.example/other/1.2/mappings/a.json': 'other' }),
  });
  expect((await find('+', 'orders.jar', { cwd })).id.version).toBe('1.2');
  const { message } = await refusal(find('+', 'other.jar', { cwd }));
  expect(message).toContain('it holds com.example:other:1.2');
  expect((await find('+', 'stubs://other.jar', { cwd })).stub).toBe('other');
});

it('explains an unknown kind of repository and a cache that cannot be written', async () => {
  expect((await refusal(find('+', 's3://bucket'))).code).toBe('repository-invalid');
  const folder = makeFolder({ ...published('1.0'), file: '' });
  const cacheFolder = join(folder, 'file');
  expect((await refusal(find('+', folder, { cacheFolder }))).code).toBe('cache-unwritable');
});
