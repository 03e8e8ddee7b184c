import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { readArtifactMetadata, readSnapshotMetadata } from '../../src/artifacts/maven/metadata.ts';
import { parseCoordinates } from '../../src/artifacts/pack/coordinates.ts';
import { openDestination } from '../../src/artifacts/publish/destination.ts';
import { publishJar } from '../../src/artifacts/publish/publish.ts';
import { resolveStubs } from '../../src/artifacts/resolve/resolve.ts';
import { runCliJson } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { nginxCommand, startNginx } from '../support/nginx.ts';
import { describeWith } from '../support/requires.ts';
import { makeProducer } from './producer.ts';

const ORDERS = 'com/example/orders';
const SNAPSHOT = `${ORDERS}/2.0-SNAPSHOT`;
const LOGIN = { STUBWRIGHT_REPOSITORY_USERNAME: 'ci', STUBWRIGHT_REPOSITORY_PASSWORD: 's3cret' };

beforeEach(() => {
  vi.stubEnv('STUBWRIGHT_LOCAL_REPOSITORY', makeFolder());
});
afterEach(() => vi.unstubAllEnvs());

function publish(version, flags, { state = 'paid', env = {} } = {}) {
  const args = ['publish', '--id', `com.example:orders:${version}`, ...flags];
  return runCliJson(args, { cwd: makeProducer(state), env });
}

function put(destination, version, content, options = {}) {
  const id = parseCoordinates(`com.example:orders:${version}`);
  const opened = typeof destination === 'string' ? openDestination(destination) : destination;
  return publishJar(opened, id, Buffer.from(content), options);
}

const read = (...path) => readFileSync(join(...path));
const text = (...path) => read(...path).toString();
const versionsIn = (root, file = 'maven-metadata.xml') =>
  readArtifactMetadata(read(root, ORDERS, file), file).versions;
const buildIn = (root, file = 'maven-metadata.xml') =>
  readSnapshotMetadata(read(root, SNAPSHOT, file), file);

/** What a reader of the snapshot's metadata gets, by classifier and extension. */
function snapshotFiles(root) {
  const entries = buildIn(root).files.map(({ classifier, extension, value }) => {
    const ending = `${classifier && `-${classifier}`}.${extension}`;
    return [ending, text(root, SNAPSHOT, `orders-${value}${ending}`)];
  });
  return Object.fromEntries(entries);
}

function expectChecksums(root, paths) {
  for (const path of paths) {
    for (const algorithm of ['sha1', 'md5']) {
      expect(text(root, `${path}.${algorithm}`), path).toBe(hash(algorithm, read(root, path)));
    }
  }
}

describe('publishing to a folder', () => {
  it('installs into the local repository by default', async () => {
    const local = process.env.STUBWRIGHT_LOCAL_REPOSITORY;
    expect((await publish('1.0', [])).summary).toMatchObject({ repository: local, changed: true });
    await put(local, '2.0-SNAPSHOT', 'first');
    await put(local, '2.0-SNAPSHOT', 'second');
    expect(readdirSync(join(local, ORDERS))).toEqual([
      '1.0',
      '2.0-SNAPSHOT',
      'maven-metadata-local.xml',
    ]);
    expect(versionsIn(local, 'maven-metadata-local.xml')).toEqual(['1.0', '2.0-SNAPSHOT']);
    expect(buildIn(local, 'maven-metadata-local.xml').localCopy).toBe(true);
    expect(text(local, SNAPSHOT, 'orders-2.0-SNAPSHOT-stubs.jar')).toBe('second');
  });

  it('replaces a release only with force, and takes the same bytes again', async () => {
    const root = makeFolder();
    const jar = `${ORDERS}/1.0/orders-1.0-stubs.jar`;
    await put(root, '1.0', 'first');
    writeFiles(root, { [`${jar}.sha256`]: hash('sha256', 'first') });
    expect(await put(root, '1.0', 'first')).toEqual({ path: jar, changed: false });
    await expect(put(root, '1.0', 'second')).rejects.toThrow(/already has.*--force/);
    expect(text(root, jar)).toBe('first');
    await put(root, '1.0', 'second', { force: true });
    expect(text(root, `${jar}.sha256`)).toBe(hash('sha256', 'second'));
    expectChecksums(root, [jar]);
  });

  it("keeps the producer's POM and the other versions", async () => {
    const pom = `${ORDERS}/1.9/orders-1.9.pom`;
    const root = makeFolder({
      [pom]: 'own',
      [`${ORDERS}/maven-metadata.xml`]:
        '<metadata><versioning><versions><version>1.10</version></versions></versioning></metadata>',
    });
    await put(root, '1.9', 'stubs', { force: true });
    expect(text(root, pom)).toBe('own');
    expect(versionsIn(root)).toEqual(['1.9', '1.10']);
  });

  it('numbers the builds of a snapshot, and keeps other classifiers', async () => {
    const root = makeFolder();
    await put(root, '2.0-SNAPSHOT:other', 'other');
    await put(root, '2.0-SNAPSHOT', 'first');
    const { path } = await put(root, '2.0-SNAPSHOT', 'second');
    expect(path).toMatch(/\/orders-2\.0-\d{8}\.\d{6}-3-stubs\.jar$/);
    expect(await put(root, '2.0-SNAPSHOT', 'second')).toEqual({ path, changed: false });
    expect(snapshotFiles(root)).toMatchObject({ '-other.jar': 'other', '-stubs.jar': 'second' });
  });

  it("keeps the producer's snapshot where its metadata lists no files", async () => {
    const build = '<timestamp>20250101.101010</timestamp><buildNumber>4</buildNumber>';
    const root = makeFolder({
      [`${SNAPSHOT}/maven-metadata.xml`]: `<metadata><versioning><snapshot>${build}</snapshot></versioning></metadata>`,
      [`${SNAPSHOT}/orders-2.0-20250101.101010-4.pom`]: 'own',
      [`${SNAPSHOT}/orders-2.0-20250101.101010-4.jar`]: 'service',
    });
    await put(root, '2.0-SNAPSHOT', 'stubs');
    expect(snapshotFiles(root)).toEqual({
      '.pom': 'own',
      '.jar': 'service',
      '-stubs.jar': 'stubs',
    });
    expect(buildIn(root).buildNumber).toBe(5);
  });

  it('writes nothing beside metadata that it cannot read', async () => {
    const root = makeFolder({ [`${ORDERS}/maven-metadata.xml`]: '<html></html>' });
    await expect(put(root, '1.0', 'stubs')).rejects.toThrow('not Maven metadata');
    expect(readdirSync(join(root, ORDERS))).toEqual(['maven-metadata.xml']);
  });

  it('publishes nothing with error findings, or with no single repository', async () => {
    const root = makeFolder();
    expect((await publish('1.0', ['--repository', root], { state: 7 })).code).toBe(1);
    expect((await publish('1.0', ['--repository', root, '--repository', root])).code).toBe(2);
    expect(readdirSync(root)).toEqual([]);
  });

  it.each([
    ['2.0', 9],
    ['2.0-SNAPSHOT', 12],
  ])(
    'stays readable when %s stops at any write, and a repeat finishes',
    async (version, writes) => {
      for (let allowed = 0; allowed < writes; allowed++) {
        const root = makeFolder();
        await put(root, '1.0', 'old');
        const failing = openDestination(root);
        const { write } = failing.repository;
        let left = allowed;
        failing.repository.write = (...args) =>
          left-- > 0 ? write(...args) : Promise.reject(new Error('stopped'));
        await expect(put(failing, version, 'new')).rejects.toThrow('stopped');

        const stubs = () =>
          version === '2.0'
            ? text(root, ORDERS, '2.0/orders-2.0-stubs.jar')
            : snapshotFiles(root)['-stubs.jar'];
        expect(versionsIn(root)).toContain('1.0');
        const isNamed = existsSync(join(root, SNAPSHOT, 'maven-metadata.xml'));
        if (isNamed || versionsIn(root).includes(version)) expect(stubs()).toBe('new');

        const { path, changed } = await put(root, version, 'new');
        expect([changed, versionsIn(root), stubs()]).toEqual([true, ['1.0', version], 'new']);
        const pom = path.replace('-stubs.jar', '.pom');
        expectChecksums(root, [path, pom, `${ORDERS}/maven-metadata.xml`]);
      }
    },
  );
});

describeWith([nginxCommand], 'publishing over HTTP', () => {
  async function serve(directives = '') {
    const nginx = await startNginx({ user: 'ci', password: 's3cret', directives });
    onTestFinished(nginx.stop);
    return { ...nginx, flags: ['--repository', `${nginx.url}/`] };
  }

  it('uploads a release once, and another content only with --force', async () => {
    const { root, flags, requests } = await serve();
    const uploads = () => requests().filter((line) => line.startsWith('PUT'));
    const { path } = (await publish('1.0', flags, { env: LOGIN })).summary;
    expect((await publish('1.0', flags, { env: LOGIN })).summary.changed).toBe(false);
    const changed = { env: LOGIN, state: 'sent' };
    expect(await publish('1.0', flags, changed)).toMatchObject({
      code: 2,
      findings: [{ code: 'publish-version-exists' }],
    });
    expect(uploads()).toHaveLength(9);
    expect((await publish('1.0', [...flags, '--force'], changed)).summary.changed).toBe(true);
    await publish('2.0-SNAPSHOT', flags, changed);
    expectChecksums(root, [path, `${ORDERS}/maven-metadata.xml`, `${SNAPSHOT}/maven-metadata.xml`]);
    expect(versionsIn(root)).toEqual(['1.0', '2.0-SNAPSHOT']);
  });

  it('drops a replaced release from the cache, and says that others keep theirs', async () => {
    const { flags } = await serve();
    const env = { ...LOGIN, STUBWRIGHT_CACHE: makeFolder() };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
    const fetchFolder = async () => {
      const id = parseCoordinates('com.example:orders:1.0');
      return (await resolveStubs(id, { repositories: flags.slice(1) })).folder;
    };
    expect((await publish('1.0', [...flags, '--force'], { env })).findings).toEqual([]);
    const before = await fetchFolder();
    const { findings } = await publish('1.0', [...flags, '--force'], { env, state: 'sent' });
    expect(findings).toMatchObject([{ code: 'publish-replaced' }]);
    expect(await fetchFolder()).not.toBe(before);
  });

  it.each([
    ['', {}, /401 .*without credentials/],
    ['', { ...LOGIN, STUBWRIGHT_REPOSITORY_USERNAME: 'other' }, /401 .*with credentials/],
    ['location / { limit_except GET { deny all; } }', LOGIN, /Cannot write .*403/],
    ['location / { dav_methods off; }', LOGIN, /Cannot write .*405/],
  ])('explains a refusal: %s %j', async (directives, env, message) => {
    const { code, findings } = await publish('1.0', (await serve(directives)).flags, { env });
    expect([code, findings[0].message]).toEqual([2, expect.stringMatching(message)]);
    expect(JSON.stringify(findings)).not.toContain('s3cret');
  });

  it('explains a server that is down', async () => {
    const { flags, stop } = await serve();
    await stop();
    const { code, findings } = await publish('1.0', flags);
    expect([code, findings[0].code]).toEqual([2, 'repository-unreachable']);
  });
});
