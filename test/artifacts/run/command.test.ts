import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { runCli, serveCli } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { freePort, get, repositoryOf, running, stub } from './fixtures.ts';

const repository = repositoryOf({
  'orders:1.0.0': { 'mappings/a.json': stub('/a', 'one') },
  'hooks:1.0.0': {
    'mappings/a.json': { request: { urlPath: '/a' }, response: { bodyFileName: 'a.txt' } },
    'mappings/b.json': {
      request: { urlPath: '/b' },
      response: { bodyFileName: 'a.txt', transformers: ['absent'] },
    },
    '__files/a.txt': 'from a file',
  },
});
const env = { STUBWRIGHT_CACHE: makeFolder() };
const named = (artifact) => ['run', `com.example:${artifact}`, '--repository', repository];

async function serve(args, options = {}) {
  const cli = await serveCli(args, { env, ...options });
  onTestFinished(() => cli.stop());
  return cli;
}

it('serves the routes, logs requests, and ends on a signal', async () => {
  const cli = await serve([...named('orders'), '--verbose']);
  const ports = await (await fetch(`${cli.url}/stubs`)).json();
  const port = ports['com.example:orders:1.0.0:stubs'];
  for (const id of ['orders', 'com.example:orders', 'com.example%3Aorders%3A%2B%3Astubs']) {
    expect(await get(`${cli.url}/stubs/${id}`)).toBe(`200 ${port}`);
  }
  expect(await get(`${cli.url}/stubs/users`)).toMatch(/^404 .*Running: com.example:orders/s);
  expect(await get(`${cli.url}/stubs/%E0`)).toMatch(/^400/);
  expect(await get(`${cli.url}/stubs`, { method: 'POST' })).toMatch(/^405/);
  expect(await get(`http://127.0.0.1:${port}/a`)).toBe('200 one');
  await cli.waitFor(/com.example:orders:1.0.0:stubs 200 GET \/a/);
  expect((await cli.stop()).code).toBe(0);
});

it('takes ids from the config, and prints JSON', async () => {
  const cwd = makeFolder({
    'stubwright.config.json': { run: { ids: ['com.example:orders'], repository } },
  });
  const cli = await serve(['run', '--format', 'json'], { cwd });
  const { summary } = JSON.parse((await cli.stop()).stdout);
  expect(summary).toMatchObject({
    url: cli.url,
    stubs: [{ id: 'com.example:orders:1.0.0:stubs', mappings: 1 }],
  });
});

it('does not start on a warning with --fail-on warning', async () => {
  const { code, stdout } = await runCli([...named('hooks'), '--fail-on', 'warning'], { env });
  expect([code, stdout]).toEqual([1, expect.stringContaining('--engine wiremock')]);
});

it.each([
  [{ STUBWRIGHT_WIREMOCK_JAR: 'absent.jar' }, 'npm install --save-dev wiremock'],
  [{ JAVA_HOME: makeFolder() }, 'Install Java 11'],
])('says what to install for WireMock %#', async (lacking, remedy) => {
  const args = [...named('orders'), '--engine', 'wiremock'];
  const { code, stderr } = await runCli(args, { env: { ...env, ...lacking } });
  expect([code, stderr]).toEqual([2, expect.stringContaining(remedy)]);
});

describeWith(['java'], 'the WireMock engine', () => {
  it('serves what the built-in server cannot, and resets', async () => {
    const stubs = await running({ ids: 'com.example:hooks', repository, engine: 'wiremock' });
    const url = stubs.findStubUrl('hooks');
    const body = JSON.stringify(stub('/a', 'added', { priority: 1 }));
    await get(`${url}/__admin/mappings`, { method: 'POST', body });
    expect(await get(`${url}/a`)).toBe('200 added');
    await stubs.reset();
    const answers = await Promise.all(['a', 'b', 'ping'].map((path) => get(`${url}/${path}`)));
    expect(answers).toEqual(['200 from a file', '200 from a file', '200 OK']);
    expect(stubs.findings).toEqual([]);
    expect(() => stubs.findMock('hooks')).toThrow(/admin API/);
  });

  it('leaves no JVM and no files behind when it is killed', async () => {
    const [TMPDIR, port] = [makeFolder(), await freePort()];
    const args = [...named(`orders:${port}`), '--engine', 'wiremock'];
    const cli = await serve(args, { env: { ...env, TMPDIR } });
    expect(await get(`http://127.0.0.1:${port}/a`)).toBe('200 one');
    expect(readdirSync(TMPDIR)).toHaveLength(1);
    await cli.stop('SIGKILL');
    await vi.waitFor(() => expect(readdirSync(TMPDIR)).toEqual([]), { timeout: 30_000 });
    expect(await freePort(port)).toBe(port);
  });
});
