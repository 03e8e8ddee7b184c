import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, onTestFinished, vi } from 'vitest';
import { startCli } from '../../support/cli.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { nginxCommand, startNginx } from '../../support/nginx.ts';
import { describeWith } from '../../support/requires.ts';
import {
  filesIn,
  find,
  HOME,
  listed,
  published,
  refusal,
  serve,
  snapshot,
  zip,
} from './fixtures.ts';

const JAR = `${HOME}/1.0/orders-1.0-stubs.jar`;

const sentTo = ({ requests }) => new Set(requests.map(({ headers }) => headers.authorization));

afterEach(() => vi.unstubAllEnvs());

describeWith([nginxCommand], 'nginx with basic auth', () => {
  it('is asked once for a release, and its password is neither shown nor stored', async () => {
    const nginx = await startNginx({ user: 'ci', password: 'hunter2' });
    onTestFinished(nginx.stop);
    writeFiles(nginx.root, { ...published('1.9'), ...published('1.10'), ...listed('1.10', '1.9') });
    const as = (password) => nginx.url.replace('//', `//ci:${password}@`);
    const refused = await refusal(find('+', as('hunter3')));
    expect(refused.code).toBe('repository-unauthorized');

    const cacheFolder = makeFolder();
    const found = await find('+', as('hunter2'), { cacheFolder });
    expect(found).toMatchObject({ stub: '1.10', id: { version: '1.10' }, findings: [] });
    const stored = filesIn(cacheFolder).map((file) => file + readFileSync(file));
    expect(JSON.stringify([refused, found, stored])).not.toMatch(/hunter|Y2k6/);

    vi.stubEnv('STUBWRIGHT_REPOSITORY_USERNAME', 'ci');
    vi.stubEnv('STUBWRIGHT_REPOSITORY_PASSWORD', 'hunter2');
    expect((await find('[1,1.10)', nginx.url)).stub).toBe('1.9');
    await nginx.stop();
    expect((await find('1.10', nginx.url, { cacheFolder })).folder).toBe(found.folder);
  });
});

it('takes the highest version of all repositories, and asks none for a cached release', async () => {
  const first = await serve({ ...published('1.0'), ...listed('1.0') });
  const second = await serve({ ...published('1.1'), ...listed('1.1', '1.2', '../../x') });
  const cacheFolder = makeFolder();
  const found = await find('+', [first.url, second.url], { cacheFolder });
  expect(found).toMatchObject({ stub: '1.1', findings: [{ code: 'stubs-version-skipped' }] });
  first.requests.length = second.requests.length = 0;
  expect((await find('1.1', [first.url, second.url], { cacheFolder })).stub).toBe('1.1');
  expect([...first.requests, ...second.requests]).toEqual([]);
});

it('follows a snapshot to its newest build, and offline keeps the last one', async () => {
  const files = { ...snapshot('2.0-SNAPSHOT', '2.0-20260101.100000-1'), ...listed('2.0-SNAPSHOT') };
  const { url, requests } = await serve(files);
  const options = { cacheFolder: makeFolder() };
  await find('+', url, options);
  await find('+', url, options);
  expect(requests.filter((request) => request.url.endsWith('.jar'))).toHaveLength(1);
  Object.assign(files, snapshot('2.0-SNAPSHOT', '2.0-20260103.100000-2'));
  const older = await serve(snapshot('2.0-SNAPSHOT', '2.0-20260102.100000-9'));
  expect((await find('2.0-SNAPSHOT', [older.url, url], options)).stub).toMatch(/-2$/);
  expect((await find('2.0-20260101.100000-1', url)).stub).toMatch(/-1$/);

  requests.length = 0;
  const offline = { ...options, offline: true };
  expect((await find('+', url, offline)).stub).toMatch(/-2$/);
  expect((await refusal(find('1.0', url, offline))).hint).toContain('without --offline');
  expect(requests).toEqual([]);
});

it('lists each place and its versions where the stubs are missing', async () => {
  const { url } = await serve(listed('1.0', '1.1'));
  const folder = makeFolder(published('0.9'));
  const { code, message } = await refusal(find('3.0', [url, folder, join(folder, 'typo')]));
  expect(code).toBe('stubs-not-found');
  expect(message).toContain(`${url}/${HOME}/, which has 1.1, 1.0;`);
  expect(message).toContain(`${join(folder, HOME)}, which has 0.9;`);
  expect(message).toContain('typo (there is no such folder or file)');
});

it.each(['sha1', 'sha256', 'md5'])('caches nothing that fails its %s checksum', async (ending) => {
  const files = { ...published('1.0'), [`${JAR}.${ending}`]: 'f'.repeat(40) };
  const { url } = await serve(files);
  const cacheFolder = makeFolder();
  expect((await refusal(find('1.0', url, { cacheFolder }))).code).toBe('checksum-mismatch');
  expect(filesIn(cacheFolder)).toEqual([]);
});

it('warns where there is no checksum', async () => {
  const { url } = await serve({ [JAR]: published('1.0')[JAR] });
  expect((await find('1.0', url)).findings).toMatchObject([{ code: 'checksum-missing' }]);
});

it('tries again after a busy server or a truncated download, three times in all', async () => {
  const files = published('1.0');
  const faults = ['cut', 'cut', 'cut', 'busy', 'cut'];
  const { url } = await serve(files, (_, response) => {
    const fault = faults.shift();
    if (fault === 'busy') response.writeHead(503).end();
    if (fault === 'cut') {
      response.writeHead(200, { 'content-length': files[JAR].length });
      response.write(files[JAR].subarray(0, 40), () => response.destroy());
    }
    return fault;
  });
  const cacheFolder = makeFolder();
  const { message } = await refusal(find('1.0', url, { cacheFolder }));
  expect(message).toContain('in 3 tries: the connection broke');
  expect(filesIn(cacheFolder)).toEqual([]);
  expect((await find('1.0', url, { cacheFolder })).stub).toBe('1.0');
});

it('passes over a failing repository for a release, but never for the highest version', async () => {
  const failing = await serve({}, (_, response) => response.writeHead(403).end());
  const both = [failing.url, makeFolder(published('1.0'))];
  const warning = { code: 'repository-unauthorized', severity: 'warning' };
  expect(await find('1.0', both)).toMatchObject({ stub: '1.0', findings: [warning] });
  expect((await refusal(find('+', both))).code).toBe('repository-unauthorized');
});

it('keeps credentials from another origin', async () => {
  vi.stubEnv('STUBWRIGHT_REPOSITORY_TOKEN', 'hunter2');
  const store = await serve(published('1.0'));
  const front = await serve({}, (request, response) => {
    const isMoved = request.url.startsWith('/old/');
    const location = isMoved ? request.url.slice('/old'.length) : store.url + request.url;
    return response.writeHead(302, { location }).end();
  });
  expect((await find('1.0', `${front.url}/old`)).stub).toBe('1.0');
  expect(sentTo(front)).toEqual(new Set(['Bearer hunter2']));
  expect(sentTo(store)).toEqual(new Set([undefined]));
});

it('sends the credentials of the environment only to the host that they are for', async () => {
  vi.stubEnv('STUBWRIGHT_REPOSITORY_TOKEN', 'hunter2');
  const [open, own] = [await serve({}), await serve(published('1.0'))];
  for (const other of [open.url, `git+${open.url}/stubs.git#main`]) {
    const { code } = await refusal(find('1.0', [other, own.url]));
    expect(code).toBe('repository-credentials-ambiguous');
  }
  expect([...open.requests, ...own.requests]).toEqual([]);
  expect((await find('1.0', [`${own.url}/snapshots`, own.url])).stub).toBe('1.0');

  vi.stubEnv('STUBWRIGHT_REPOSITORY_HOST', `repo.example, ${new URL(own.url).host}`);
  expect((await find('1.0', [open.url, own.url])).stub).toBe('1.0');
  expect(sentTo(own)).toEqual(new Set(['Bearer hunter2']));
  expect(sentTo(open)).toEqual(new Set([undefined]));
});

it('explains a login page, a redirect loop and a build name that is a path', async () => {
  const page = await serve({}, (_, response) => response.end('<html><p>Sign in</html>'));
  expect((await refusal(find('+', page.url))).code).toBe('repository-metadata-invalid');
  const loop = await serve({}, (_, response) => response.writeHead(302, { location: '/' }).end());
  expect((await refusal(find('+', loop.url))).message).toContain('more than 10 times');
  const odd = await serve(snapshot('1-SNAPSHOT', '../x'));
  expect((await refusal(find('1-SNAPSHOT', odd.url))).message).toContain('which is no version');
});

it('fetches again what was damaged in the cache', async () => {
  const { url } = await serve(published('1.0'));
  const cacheFolder = makeFolder();
  const { folder } = await find('1.0', url, { cacheFolder });
  writeFileSync(join(folder, 'mappings/a.json'), '');
  expect((await find('1.0', url, { cacheFolder })).stub).toBe('1.0');
});

it('lets runners fill one cache at the same time', async () => {
  const stubs = Array.from({ length: 200 }, (_, index) => [
    `mappings/${index}.json`,
    JSON.stringify({ request: { url: `/${index}` }, response: { status: 204 } }),
  ]);
  const files = published('1.0', '1.0', zip(Object.fromEntries(stubs)));
  const held = [];
  // The last answer goes to all three together, so that they unpack side by side.
  const { url } = await serve(files, (request, response) => {
    if (!request.url.endsWith('.sha1')) return false;
    if (held.push(response) === 3) for (const one of held) one.end(files[`${JAR}.sha1`]);
    return true;
  });
  const cache = makeFolder();
  const run = async () => {
    const words = ['run', 'com.example:orders:1.0', '--repository', url, '--port', '0'];
    const runner = startCli(words, { cwd: makeFolder(), env: { STUBWRIGHT_CACHE: cache } });
    onTestFinished(() => runner.stop());
    const [, count] = await runner.waitFor(/(\d+) stubs from/);
    return Number(count);
  };
  expect(await Promise.all([run(), run(), run()])).toEqual([200, 200, 200]);
  expect(readdirSync(join(cache, 'v1/content'))).toHaveLength(1);
  expect(readdirSync(join(cache, 'v1/drafts'))).toEqual([]);
});
