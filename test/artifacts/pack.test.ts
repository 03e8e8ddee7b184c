import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { parseStubId } from '../../src/artifacts/id.ts';
import { readManifest } from '../../src/artifacts/pack/format.ts';
import { writeJar } from '../../src/artifacts/pack/jar.ts';
import { resolveStubs } from '../../src/artifacts/resolve/resolve.ts';
import { parseYaml } from '../../src/base/yaml.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import { contract, makeProducer, ROOT, readJar } from './producer.ts';

async function pack(cwd, flags = [], env = {}) {
  const args = ['pack', '--id', 'com.example:orders:1.0.0', '--out', 'out', ...flags];
  const result = await runCliJson(args, { cwd, env });
  return { ...result, file: result.summary.file && join(cwd, result.summary.file) };
}

const below = (files, folder) =>
  Object.keys(files)
    .filter((name) => name.startsWith(`${ROOT}/${folder}/`))
    .map((name) => name.slice(`${ROOT}/${folder}/`.length));

const BYTES = Buffer.from([0, 255, 254, 1]);
const MIXED = {
  'contracts/barConsumer/big.yml': contract('/big', { text: 'x'.repeat(20_000) }),
  'contracts/barConsumer/keyed.yml': contract('/keyed', {}, { consumer: 'barConsumer' }),
  'contracts/shared.yml': [
    contract('/a', {}, { name: 'a', consumer: 'Web Shop', given: 'a state' }),
    contract('/b', {}, { name: 'b' }),
  ],
  'contracts/shared.json': contract('/c', {}, { name: 'c' }),
  'contracts/image.yml': {
    request: { method: 'GET', urlPath: '/image' },
    response: { status: 200, bodyFromFileAsBytes: 'image.png' },
  },
  'contracts/image.png': BYTES,
  'contracts/text.yml': {
    request: { method: 'GET', urlPath: '/text' },
    response: { status: 200, bodyFromFile: 'body.json' },
  },
  'contracts/body.json': { name: 'WireMock would take this for a mapping' },
  'contracts/paid.yml': {
    label: 'paid',
    input: { triggeredBy: 'pay()' },
    outputMessage: { sentTo: 'orders', body: { id: 1 } },
  },
};

describe('pack', () => {
  it('writes the layout of Spring Cloud Contract, with entries for folders', async () => {
    const { code, file, summary } = await pack(makeProducer());
    expect([code, summary.file]).toEqual([0, join('out', 'orders-1.0.0-stubs.jar')]);
    const files = readJar(file);
    expect(below(files, 'contracts')).toEqual(['webShop/order.yml']);
    expect(below(files, 'mappings')).toHaveLength(summary.mappings);
    expect(JSON.parse(files[`${ROOT}/stubwright.json`])).toEqual({
      formatVersion: 1,
      id: 'com.example:orders:1.0.0',
      specs: ['specs/1.openapi'],
    });
    expect(Object.keys(unzipSync(readFileSync(file)))).toContain('META-INF/com.example/orders/');
  });

  it.each([[[]], [['--npm']]])('gives the same bytes in any folder and zone %j', async (flags) => {
    const [first, second] = await Promise.all(
      ['Pacific/Kiritimati', 'America/St_Johns'].map((TZ) => pack(makeProducer(), flags, { TZ })),
    );
    expect(readFileSync(first.file).equals(readFileSync(second.file))).toBe(true);
  });

  it("keeps bodies inline, and puts each consumer's files in a folder of its name", async () => {
    const files = readJar((await pack(makeFolder(MIXED))).file);
    const mappings = below(files, 'mappings').map((name) => [
      name.replace(/_\w{10}\./, '.'),
      JSON.parse(files[`${ROOT}/mappings/${name}`]).response,
    ]);
    expect(Object.fromEntries(mappings)).toEqual({
      'contracts/Web Shop/a.json': expect.anything(),
      'contracts/b.json': expect.anything(),
      'contracts/c.json': expect.anything(),
      'contracts/barConsumer/big.json': expect.objectContaining({
        body: expect.stringContaining('x'.repeat(20_000)),
      }),
      'contracts/barConsumer/keyed.json': expect.anything(),
      'contracts/image.json': expect.objectContaining({ base64Body: BYTES.toString('base64') }),
      'contracts/text.json': expect.anything(),
    });
    const [written] = parseYaml(files[`${ROOT}/contracts/Web Shop/shared.yml`].toString());
    expect(Object.keys(written)).toEqual(['name', 'request', 'response', 'metadata']);

    const read = await loadContracts(join(makeFolder(files), ROOT, 'contracts'));
    expect(read.findings).toEqual([]);
    expect(read.contracts.map(({ name, relativeFile }) => `${name} ${relativeFile}`)).toEqual([
      'a Web Shop/shared.yml',
      'big barConsumer/big.yml',
      'keyed barConsumer/keyed.yml',
      'image image.yml',
      'c shared.yml',
      'b shared_2.yml',
      'text text.yml',
    ]);
    expect(read.contracts[0]).toMatchObject({ consumer: 'Web Shop', given: ['a state'] });
    expect(read.contracts[3].response.body.sent).toEqual(BYTES);
    expect(read.messages.map(({ label }) => label)).toEqual(['paid']);
  });

  it('warns of a consumer that cannot be a folder, and stays inside the archive', async () => {
    const cwd = makeFolder({ 'contracts/a.yml': contract('/a', {}, { consumer: '../team' }) });
    const { findings, file } = await pack(cwd);
    expect(findings.map(({ code }) => code)).toEqual(['pack-consumer-name']);
    expect(Object.keys(readJar(file)).join()).not.toContain('..');
  });

  it('reports what YAML loses, and writes nothing where that fails the run', async () => {
    const cwd = makeFolder({
      'contracts/a.groovy': `org.springframework.cloud.contract.spec.Contract.make {
        input { triggeredBy('pay()') }
        outputMessage { sentTo($(consumer('a'), producer('b'))) }
      }`,
    });
    const { code, findings } = await pack(cwd, ['--fail-on', 'warning']);
    expect(findings).toContainEqual(expect.objectContaining({ code: 'pack-loss', line: 3 }));
    expect([code, existsSync(join(cwd, 'out'))]).toEqual([1, false]);
  });

  it('writes nothing where a contract breaks the spec', async () => {
    const cwd = makeProducer(7);
    expect([(await pack(cwd)).code, existsSync(join(cwd, 'out'))]).toEqual([1, false]);
  });

  it.each([
    [[], 'needs the id'],
    [['--id', 'a:b'], 'no single version'],
    [['--id', 'a:b:[1,2)'], 'no single version'],
    [['--id', 'a:b:1.0:8080'], 'has a port'],
    [['--id', 'a:b:1.0:'], 'no classifier'],
    [['--id', 'a:b:1-20260101.101010-1'], 'one build'],
    [['--id', 'a:../b:1.0'], 'not a stub id'],
    [['--id', 'a:b:1.0.RELEASE', '--npm'], 'as a version'],
    [['--id', 'a:b:1.0', '--npm-name', 'Upper'], 'as the name'],
    [['--id', 'a:b:1.0', '--out', 'order.json'], 'Cannot write'],
  ])('refuses %j', async (flags, message) => {
    const { code, findings } = await runCliJson(['pack', ...flags], { cwd: makeProducer() });
    expect([code, findings[0].message]).toEqual([2, expect.stringContaining(message)]);
  });

  it('refuses more entries than a zip can count', () => {
    const files = new Map(Array.from({ length: 65_535 }, (_, name) => [`f${name}`, BYTES]));
    expect(() => writeJar(files)).toThrow('65537 entries');
  });

  it('writes an npm package that installs, with the content of the jar', async () => {
    const cwd = makeFolder({ ...MIXED, [`contracts/${'ü'.repeat(60)}/a.yml`]: contract('/u', {}) });
    const jar = readJar((await pack(cwd)).file);
    const { file } = await pack(cwd, ['--npm', '--npm-name', '@shop/orders-stubs']);
    expect(file).toMatch(/shop-orders-stubs-1\.0\.0\.tgz$/);
    const consumer = makeFolder({ 'package.json': {} });
    const flags = ['--offline', '--no-audit', '--no-update-notifier', '--cache', makeFolder()];
    execFileSync('npm', ['install', file, ...flags], { cwd: consumer });
    const read = (name) => readFileSync(join(consumer, 'node_modules/@shop/orders-stubs', name));
    expect(JSON.parse(read('package.json')).stubwright).toEqual({ id: 'com.example:orders:1.0.0' });
    for (const name of Object.keys(jar).filter((path) => path.startsWith(ROOT))) {
      expect(read(name).equals(jar[name]), name).toBe(true);
    }
    vi.stubEnv('STUBWRIGHT_LOCAL_REPOSITORY', makeFolder());
    onTestFinished(() => vi.unstubAllEnvs());
    const places = { cwd: consumer, cacheFolder: makeFolder() };
    const found = await resolveStubs(parseStubId('com.example:orders'), places);
    expect(found.id.version).toBe('1.0.0');
  });
});

describeWith(['java'], "beside Spring Cloud Contract's runner", () => {
  // That runner serves each .json file that WireMock can parse, and tries each YAML file.
  it('has no stray file that would become a stub or a contract', async () => {
    const files = readJar((await pack(makeProducer())).file);
    const tried = Object.keys(files).filter((name) => /\.(?:json|ya?ml|groovy|gvy)$/.test(name));
    const manifest = `${ROOT}/stubwright.json`;
    expect(tried.filter((name) => !/\/(?:mappings|contracts)\//.test(name))).toEqual([manifest]);

    const wireMock = await startWireMock(makeFolder());
    onTestFinished(wireMock.stop);
    for (const name of tried.filter((path) => path.endsWith('.json'))) {
      const init = { method: 'POST', body: files[name] };
      const { status } = await fetch(`${wireMock.url}/__admin/mappings`, init);
      expect(status, name).toBe(name === manifest ? 422 : 201);
    }
  });
});

describe('the manifest', () => {
  it.each([
    ['{"formatVersion": 2, "layout": "new"}', /x\.jar has format 2.*Upgrade/],
    ['{"id": "a:b:1"}', /damaged/],
    ['{"formatVersion": 1, "id": "a:b:1", "specs": [1]}', /damaged/],
    ['{', /damaged/],
  ])('refuses %s', (text, message) => {
    expect(() => readManifest(text, 'x.jar')).toThrow(message);
  });

  it('passes over fields that a later release adds', () => {
    const text = '{"formatVersion": 1, "id": "a:b:1", "later": true}';
    expect(readManifest(text, 'x.jar')).toEqual({ id: 'a:b:1', specs: [] });
  });
});

it.each([
  ['web', []],
  ['app', ['pack-loss']],
])('warns only where consumers split a scenario: web and %s', async (second, codes) => {
  const cwd = makeFolder({
    'contracts/flow/1_open.yml': contract('/a', { step: 1 }, { consumer: 'web' }),
    'contracts/flow/2_paid.yml': contract('/a', { step: 2 }, { consumer: second }),
  });
  const warnings = (await pack(cwd)).findings.filter(({ severity }) => severity === 'warning');
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});
