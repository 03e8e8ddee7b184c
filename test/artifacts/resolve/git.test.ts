import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { parseGitAddress } from '../../../src/artifacts/resolve/git-address.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { describeWith } from '../../support/requires.ts';
import { filesIn, find, refusal, serve } from './fixtures.ts';

const HOME = 'META-INF/com.example/orders';

beforeEach(() => vi.stubEnv('GIT_CONFIG_GLOBAL', devNull));
afterEach(() => vi.unstubAllEnvs());

function git(cwd, ...words) {
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  return execFileSync('git', [...author, ...words], { cwd, stdio: 'pipe' });
}

function commit(folder, ...versions) {
  for (const name of versions) writeFiles(folder, { [`${HOME}/${name}/mappings/a.json`]: name });
  git(folder, 'add', '--all');
  git(folder, 'commit', '--message', 'Add stubs');
}

function repositoryWith(...versions) {
  const folder = makeFolder();
  git(folder, 'init', '--initial-branch', 'trunk');
  commit(folder, ...versions);
  return folder;
}

/** Git's smart HTTP protocol, behind basic auth. */
function serveGit(folder) {
  return serve({}, (request, response) => {
    if (request.headers.authorization !== `Basic ${btoa('ci:hunter2')}`) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="git"' }).end();
    }
    const isListing = request.method === 'GET';
    return request.toArray().then((chunks) => {
      const words = ['upload-pack', '--stateless-rpc', ...(isListing ? ['--advertise-refs'] : [])];
      const env = { ...process.env, GIT_PROTOCOL: 'version=2' };
      const type = `application/x-git-upload-pack-${isListing ? 'advertisement' : 'result'}`;
      response.writeHead(200, { 'content-type': type });
      response.end(execFileSync('git', [...words, folder], { input: Buffer.concat(chunks), env }));
    });
  });
}

it.each([
  ['git://https://example.com/a.git#dev', { url: 'https://example.com/a.git', ref: 'dev' }],
  ['git://git@example.com:team/a.git', { url: 'git@example.com:team/a.git' }],
  ['git+ssh://git@example.com:22/a.git', { url: 'ssh://git@example.com:22/a.git' }],
  ['git://example.com/a.git', { url: 'git://example.com/a.git' }],
  ['git://file:///srv/a.git', { url: '/srv/a.git', isLocal: true }],
])('reads the address %s', (location, expected) => {
  expect(parseGitAddress(location, '/')).toMatchObject(expected);
});

it.each(['git+--help', 'git+ext::true', 'git+ssh://a:hunter2@example.com/a', 'git+/a#--all'])(
  'refuses the address %s without quoting it',
  (location) => {
    expect(() => parseGitAddress(location, '/')).toThrow(/^(?!.*hunter2).*cannot be used/);
  },
);

describeWith(['git'], 'a git repository', () => {
  it('chooses versions as Spring Cloud Contract does, and follows new commits', async () => {
    const folder = repositoryWith('1.9.0', '1.10.0.RELEASE', '1.10.0.BUILD-SNAPSHOT');
    const options = { cacheFolder: makeFolder() };
    const stubOf = async (version) => (await find(version, `git://file://${folder}`, options)).stub;
    const found = await Promise.all(['+', 'latest', 'release', '1.9.0', '(,1.9.5)'].map(stubOf));
    const snapshot = '1.10.0.BUILD-SNAPSHOT';
    expect(found).toEqual([snapshot, snapshot, '1.10.0.RELEASE', '1.9.0', '1.9.0']);
    commit(folder, '2.0.0');
    expect(await stubOf('+')).toBe('2.0.0');
    commit(folder, 'latest');
    expect([await stubOf('+'), await stubOf('release')]).toEqual(['latest', '2.0.0']);
  });

  it('reads a branch or a tag, and lists what there is where one is missing', async () => {
    const folder = repositoryWith('1.0');
    git(folder, 'tag', '--annotate', '--message', 'First', 'v1');
    git(folder, 'switch', '--create', 'next');
    commit(folder, '2.0');
    git(folder, 'switch', 'trunk');
    const at = (ref) => find('+', `git+file://${folder}${ref}`);
    expect([(await at('#next')).stub, (await at('#v1')).stub]).toEqual(['2.0', '1.0']);
    expect((await refusal(at('#nxt'))).message).toContain('its branches: next, trunk');
    expect((await refusal(at('/missing'))).code).toBe('git-failed');
    expect((await refusal(find('3.0', `git+${folder}`))).message).toContain('which has 1.0');
  });

  it('refuses a link, and runs no hook', async () => {
    const folder = repositoryWith('1.0', '2.0');
    symlinkSync('../1.0', join(folder, HOME, '2.0/older'));
    commit(folder);
    const hooks = makeFolder({ 'reference-transaction': '#!/bin/sh\ntouch "$0.ran"\n' });
    chmodSync(join(hooks, 'reference-transaction'), 0o755);
    writeFiles(hooks, { config: `[core]\nhooksPath = ${hooks}\n` });
    vi.stubEnv('GIT_CONFIG_GLOBAL', join(hooks, 'config'));
    expect((await refusal(find('2.0', `git+${folder}`))).code).toBe('archive-unsafe');
    expect((await find('1.0', `git+${folder}`)).stub).toBe('1.0');
    expect(existsSync(join(hooks, 'reference-transaction.ran'))).toBe(false);
  });

  it('signs in over HTTP, keeps the password to that origin, and works offline', async () => {
    const { url, requests } = await serveGit(repositoryWith('1.0'));
    const withLogin = (origin) => `git+${origin.replace('//', '//ci:hunter2@')}/stubs.git`;
    expect((await refusal(find('+', `git+${url}/stubs.git`))).code).toBe('git-failed');
    const cacheFolder = makeFolder();
    const found = await find('+', withLogin(url), { cacheFolder });
    const stored = filesIn(cacheFolder).map((file) => file + readFileSync(file));
    expect(JSON.stringify([found, stored])).not.toMatch(/hunter2|Y2k6aHVudGVy/);

    requests.length = 0;
    expect((await find('+', withLogin(url), { cacheFolder, offline: true })).stub).toBe('1.0');
    const front = await serve({}, (request, response) =>
      response.writeHead(302, { location: url + request.url }).end(),
    );
    expect((await refusal(find('+', withLogin(front.url)))).message).toContain('302');
    expect(requests).toEqual([]);
  });
});
