import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startServer } from '../../src/server/server.ts';
import { noteContract, notesSpec } from '../cli/notes-api.ts';
import { serve } from '../server/send.ts';
import { runCli, runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';

const notes = (field) =>
  makeFolder({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': noteContract(field) });
const env = { STUBWRIGHT_ADMIN_USER: 'ci', STUBWRIGHT_ADMIN_PASSWORD: 'open-sesame' };
const push = (server, cwd, ...flags) =>
  runCliJson(['push', '--to', server.url, ...flags], { cwd, env });
const read = async (server, path) => (await fetch(server.url + path)).text();

function admin(server, path, mapping) {
  const headers = { authorization: `Basic ${btoa('ci:open-sesame')}` };
  const options = { method: mapping ? 'POST' : 'GET', headers, body: JSON.stringify(mapping) };
  return fetch(`${server.url}/__admin${path}`, options).then((response) => response.json());
}

describeWith(['java'], 'push', () => {
  const servers = {};
  const root = makeFolder();
  const builtFiles = () => readdirSync(`${root}/mappings`, { recursive: true });
  let filesAtStart = [];

  beforeAll(async () => {
    await runCli(['build', '--out', root], { cwd: notes('text: Built') });
    filesAtStart = builtFiles();
    servers.WireMock = await startWireMock(root, ['--admin-api-basic-auth', 'ci:open-sesame']);
    servers.mock = await startServer({ mappings: [] });
  }, 90_000);
  afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

  it.each(['WireMock', 'mock'])(
    'replaces only its own stubs in %s',
    async (name) => {
      const server = servers[name];
      await admin(server, '/mappings', { request: { url: '/mine' }, response: { body: 'mine' } });
      const other = await push(server, notes('text: Old'), '--owner', 'other team');
      await push(server, notes('text: Old'));

      const seen = new Set();
      let result = null;
      const pushing = push(server, notes('text: New')).then((ended) => {
        result = ended;
      });
      while (!result) seen.add(await read(server, '/notes/7'));
      await pushing;
      seen.add(await read(server, '/notes/7'));

      expect(result).toMatchObject({
        code: 0,
        summary: { added: 1, removed: 1, owners: ['Notes'] },
      });
      expect([...seen]).toEqual(['{"text":"Old"}', '{"text":"New"}']);
      expect(await read(server, '/mine')).toBe('mine');
      expect((await admin(server, '/mappings')).meta.total).toBe(2 * other.summary.mappings + 1);
      expect(builtFiles()).toEqual(filesAtStart);
    },
    60_000,
  );

  it('sends large and binary bodies of contracts with no spec', async () => {
    const bytes = Buffer.alloc(1_000_000, Buffer.from([0, 255, 128]));
    const text = 'é'.repeat(300_000);
    const contract = (url, body) => ({
      request: { method: 'GET', url },
      response: { status: 200, ...body },
    });
    const cwd = makeFolder({
      'contracts/data.bin': bytes,
      'contracts/a.json': contract('/bytes', { bodyFromFileAsBytes: 'data.bin' }),
      'contracts/b.json': contract('/text', { body: text }),
    });
    expect(await push(servers.WireMock, cwd)).toMatchObject({ code: 0, summary: { added: 2 } });
    const served = await (await fetch(`${servers.WireMock.url}/bytes`)).arrayBuffer();
    expect(bytes.equals(Buffer.from(served))).toBe(true);
    expect((await read(servers.WireMock, '/text')) === text).toBe(true);
  }, 60_000);
});

it('changes nothing where there are error findings', async () => {
  const server = await serve([]);
  expect((await push(server, notes('id: x'))).code).toBe(1);
  expect(server.state.stubs.list()).toEqual([]);
});

it('sends the token, and prints no credential', async () => {
  const server = await serve([], { adminToken: 'right-token' });
  const run = (to, token) =>
    runCli(['push', '--to', to], { cwd: notes(), env: { STUBWRIGHT_ADMIN_TOKEN: token } });
  const results = [
    await run(`${server.url}/__admin/`, 'right-token'),
    await run(server.url, 'wrong-token'),
    await run(server.url.replace('//', '//ci:url-token@'), ''),
  ];
  expect(results.map(({ code }) => code)).toEqual([0, 2, 2]);
  expect(results[1].stderr).toMatch(/answered 401.*STUBWRIGHT_ADMIN_TOKEN/s);
  expect(JSON.stringify(results)).not.toMatch(/(right|wrong|url)-token/);
}, 30_000);

it('says plainly that a server is slow, or is no WireMock', async () => {
  const answering = (path, response) => ({
    id: path,
    request: { urlPattern: `${path}/.*` },
    response,
  });
  const { url } = await serve([
    answering('/slow', { fixedDelayMilliseconds: 60_000 }),
    answering('/site', { body: '<html>' }),
  ]);
  const slow = await push({ url: `${url}/slow` }, notes(), '--timeout', '50');
  expect(slow).toMatchObject({ code: 2, findings: [{ code: 'push-unreachable' }] });
  const site = await push({ url: `${url}/site` }, notes());
  expect(site).toMatchObject({ code: 2, findings: [{ code: 'push-refused' }] });
}, 30_000);
