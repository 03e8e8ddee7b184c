import { afterAll, beforeAll, expect, test } from 'vitest';
import { runCli, serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { files, pageOf, post, spec } from './api-support.ts';

const mapping = { request: { method: 'GET', urlPath: '/pong' }, response: { status: 200 } };
const rootWithSpec = (name, path, more = {}) => ({
  [`${name}/mappings/pong.json`]: mapping,
  [`${name}/stubwright.json`]: { formatVersion: 1, id: 'a:b:1', specs: [path] },
  ...more,
});

let runner;
let stubs;
beforeAll(async () => {
  const cwd = makeFolder({
    ...files,
    'plain/mappings/pong.json': { mappings: [mapping] },
    ...rootWithSpec('outside', '../openapi.json'),
    ...rootWithSpec('referring', 'spec.openapi', {
      'referring/spec.openapi': {
        ...spec,
        paths: { '/a': { $ref: '../openapi.json#/paths/~1books' } },
      },
    }),
  });
  await runCli(['pack', '--id', 'com.example:library:1.0.0', '--out', 'out'], { cwd });
  const targets = ['./out/library-1.0.0-stubs.jar', './plain', './outside', './referring'];
  runner = await serveCli(['run', ...targets, '--format', 'json'], { cwd });
  await runner.waitFor(/Live page/);
  await runner.waitFor(/^\}$/m);
  ({ stubs } = JSON.parse(runner.output.stdout).summary);
});
afterAll(() => runner.stop());

test("the runner's port links to each artifact's page", async () => {
  for (const path of ['/', '/__admin/ui']) {
    const html = await (await fetch(runner.url + path)).text();
    for (const { ui } of stubs) expect(html).toContain(`href="${ui}"`);
  }
  expect((await fetch(stubs[0].ui)).status).toBe(200);
});

test('our archive shows its spec, contracts and labels', async () => {
  const page = pageOf(stubs[0].url);
  const overview = await page.ask('/overview');
  expect(overview).toMatchObject({ labels: ['lent'], notes: [] });
  expect(overview.operations.map(({ id }) => id)).toEqual(['POST /books', 'GET /books/{id}']);
  const stack = (await page.operation('POST /books')).stubs;
  expect(stack[0].source.file).toMatch(/^META-INF\/.*\/contracts\/.*add\.yml$/);
  expect(stack.at(-1).source.file).toMatch(/^META-INF\/.*\/mappings\/.*\.json$/);
  const { request } = await page.ask(`/stubs/${stack[0].id}/example`);
  expect((await page.ask('/send', request)).stub.name).toBe('add dune');
  expect((await page.detailOf('/books', post({ pages: 1 }))).breaksSpec).toBe(true);
  expect((await page.detailOf('/ping')).breaksSpec).toBe(false);
  expect((await page.ask('/trigger', { label: 'lent' })).sent).toBe(1);
});

test('a WireMock root shows its mappings by route', async () => {
  const page = pageOf(stubs[1].url);
  const notes = [expect.stringContaining('no spec')];
  expect(await page.ask('/overview')).toMatchObject({ labels: [], notes });
  expect((await page.operation('GET /pong')).stubs).toMatchObject([
    { layer: 'mapping', source: { file: 'mappings/pong.json', line: 3 } },
  ]);
  const { id } = await page.detailOf('/new');
  expect((await page.ask(`/requests/${id}/contract`)).yaml).toContain('urlPath: /new');
});

test('the health checks are no near misses', async () => {
  const { nearMisses } = await (await fetch(`${stubs[1].url}/pang`)).json();
  expect(nearMisses).toMatchObject([{ differences: [{ expected: '/pong' }] }]);
});

test("an archive's spec reads no file outside it", async () => {
  const [outside, referring] = await Promise.all(
    stubs.slice(2).map(({ url }) => pageOf(url).ask('/overview')),
  );
  expect(outside.notes[0]).toContain('lacks its spec');
  expect(JSON.stringify([outside, referring])).not.toContain('addBook');
  expect(referring.operations).toContainEqual(expect.objectContaining({ id: 'GET /pong' }));
});
