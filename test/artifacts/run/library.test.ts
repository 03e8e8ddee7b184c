import { existsSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { makeFolder } from '../../support/folder.ts';
import {
  contract,
  freePort,
  get,
  holdPort,
  jarOf,
  repositoryOf,
  running,
  stub,
} from './fixtures.ts';

const repository = repositoryOf({
  'orders:1.0.0': { 'mappings/a.json': stub('/a', 'one') },
  'orders:1.10.0': {
    'mappings/web/a.json': stub('/a', 'ten'),
    'mappings/website/b.json': stub('/b', 'other'),
    'contracts/web/a.json': contract('/a', 'ten', { label: 'first' }),
    'contracts/broken.yaml': 'request: [',
  },
  'users:2.0.0': { 'mappings/health.json': stub('/health', 'mine', { priority: 1000 }) },
});
const ids = ['com.example:orders', 'com.example:users'];
const codes = (stubs) => stubs.findings.map(({ code }) => code);

async function runningFolder(folder, options = {}) {
  const stubs = await running({ ids: folder, ...options });
  return { stubs, url: stubs.findStubUrl(basename(folder)) };
}

describe('runStubs', () => {
  it('gives each id a port, with health checks below its own stubs', async () => {
    const stubs = await running({ ids: ids.join(), repository });
    const [orders, users] = [
      stubs.findStubUrl('orders'),
      stubs.findStubUrl('com.example', 'users'),
    ];
    expect(await get(`${orders}/a`)).toBe('200 ten');
    expect(await get(`${orders}/health`)).toBe('200 OK');
    expect(await get(`${users}/ping`)).toBe('200 OK');
    expect(await get(`${users}/health`)).toBe('200 mine');
    expect(stubs.findAllRunningStubs()).toEqual({
      'com.example:orders:1.10.0:stubs': Number(new URL(orders).port),
      'com.example:users:2.0.0:stubs': Number(new URL(users).port),
    });
  });

  it('lists what runs for an id that fits none or several', async () => {
    const stubs = await running({ ids: [ids[0], 'com.example:orders:1.0.0'], repository });
    expect(await get(`${stubs.findStubUrl('com.example:orders:1.0.0')}/a`)).toBe('200 one');
    expect(() => stubs.findStubUrl('orders')).toThrow(/fits several/);
    expect(() => stubs.findStubUrl('org.other:orders')).toThrow(
      'Running: com.example:orders:1.10.0:stubs, com.example:orders:1.0.0:stubs.',
    );
  });

  it('resets added stubs and requests', async () => {
    const stubs = await running({ ids, repository });
    const mock = stubs.findMock('orders');
    mock.addStub(stub('/a', 'added'));
    expect(await get(`${mock.url}/a`)).toBe('200 added');
    await stubs.reset();
    expect(mock.requests()).toEqual([]);
    expect(await get(`${mock.url}/a`)).toBe('200 ten');
  });

  it('reads contracts only when asked', async () => {
    const stubs = await running({ ids, repository });
    expect(stubs.findings).toEqual([]);
    await stubs.getContracts();
    expect(await stubs.getContracts()).toEqual({
      'com.example:orders:1.10.0:stubs': [
        {
          kind: 'http',
          name: 'a',
          file: 'web/a.json',
          label: 'first',
          request: { method: 'GET', url: '/a' },
          status: 200,
        },
      ],
      'com.example:users:2.0.0:stubs': [],
    });
    expect(stubs.findings.map(({ file }) => basename(file))).toEqual(['broken.yaml']);
  });

  it('finds mappings that are kept below contracts', async () => {
    const mapping = { request: { urlPathPattern: '/a+' }, response: { jsonBody: 1 } };
    const { url } = await runningFolder(makeFolder({ 'contracts/a.json': mapping }));
    expect(await get(`${url}/aa`)).toBe('200 1');
  });

  it('runs a jar by its path', async () => {
    const folder = makeFolder({ 'shop.jar': jarOf({ 'mappings/a.json': stub('/a', 'jar') }) });
    const port = await freePort();
    const stubs = await running({ ids: `${join(folder, 'shop.jar')}:${port}` });
    expect(stubs.findAllRunningStubs()).toEqual({ shop: port });
    expect(await get(`${stubs.findStubUrl('shop')}/a`)).toBe('200 jar');
  });

  it('names a mapping that it cannot serve, and lets no looser stub answer for it', async () => {
    const { stubs, url } = await runningFolder(
      makeFolder({
        'mappings/loose.json': stub('/a', 'loose', { priority: 9 }),
        'mappings/odd.json': { request: { urlPath: '/a', customMatcher: { name: 'odd' } } },
      }),
    );
    expect(stubs.findings).toMatchObject([
      {
        severity: 'warning',
        file: expect.stringMatching(/odd.json$/),
        hint: expect.stringContaining('--engine wiremock'),
      },
    ]);
    expect(await get(`${url}/a`)).toMatch(/^501 /);
  });

  it.each([
    [{ ids: [] }, /No stubs are named/],
    [{ ids: 'orders' }, /neither a stub id nor a file/],
    [{ ids: [ids[0], 'com.example:orders:1.10.0'] }, /could not be told apart/],
    [{ ids, minPort: 9000, maxPort: 8000 }, /not a range of ports/],
    [{ ids, engine: 'prism' }, /no engine "prism"/],
    [{ ids, engine: 'wiremock', host: 'localhost' }, /127.0.0.1 only/],
    [{ ids: makeFolder({ 'notes.txt': 'none' }) }, /no usable mapping or contract/],
    [
      {
        ids: makeFolder({
          'stubwright.json': { formatVersion: 99 },
          'mappings/a.json': stub('/a', ''),
        }),
      },
      /has format 99/,
    ],
  ])('refuses bad input %#', async (options, message) => {
    await expect(running({ repository, ...options })).rejects.toThrow(message);
  });
});

describe('ports', () => {
  it('stops all where one cannot start', async () => {
    const [taken, free] = [await holdPort(), await freePort()];
    const withPorts = [`${ids[0]}:${free}`, `${ids[1]}:${taken.port}`];
    await expect(running({ ids: withPorts, repository })).rejects.toThrow(/already in use/);
    expect(await freePort(free)).toBe(free);
    await taken.release();
  });

  it('keeps to the range', async () => {
    const { port, release } = await holdPort();
    const options = { ids: ids[0], repository, minPort: port, maxPort: port };
    await expect(running(options)).rejects.toThrow(`No port from ${port} to ${port} is free`);
    await release();
    expect(Object.values((await running(options)).findAllRunningStubs())).toEqual([port]);
  });
});

describe('stubs per consumer', () => {
  const labelled = (stubwright) => ({ metadata: { stubwright } });
  const ours = makeFolder({
    'mappings/a.json': stub('/a', 'key', labelled({ layer: 'contract', consumer: 'web' })),
    'mappings/web/b.json': stub('/b', 'folder', labelled({ layer: 'contract' })),
    'mappings/c.json': stub('/c', 'not ours', labelled({ layer: 'contract', consumer: 'app' })),
    'mappings/all.json': stub('/c', 'any', { priority: 9, ...labelled({ layer: 'catch-all' }) }),
  });

  it('goes by whole path segments', async () => {
    const url = (await running({ ids: ids[0], repository, consumer: 'web' })).findStubUrl('orders');
    expect(await get(`${url}/a`)).toBe('200 ten');
    expect(await get(`${url}/b`)).toMatch(/^404/);
    await expect(running({ ids: ids[0], repository, consumer: 'we' })).rejects.toThrow(/for we\./);
  });

  it('goes by the consumer key too, and keeps the catch-alls', async () => {
    const { url } = await runningFolder(ours, { consumer: 'web' });
    const answers = await Promise.all(['a', 'b', 'c'].map((path) => get(`${url}/${path}`)));
    expect(answers).toEqual(['200 key', '200 folder', '200 any']);
  });

  it('warns where only catch-alls are left', async () => {
    const { stubs } = await runningFolder(ours, { consumer: 'wbe' });
    expect(codes(stubs)).toEqual(['consumer-without-stubs']);
  });
});

describe('an artifact with contracts alone', () => {
  const fromFile = (url, bodyFromFile) => ({
    request: { method: 'GET', url },
    response: { status: 200, bodyFromFile },
  });

  it('gets stubs built from them', async () => {
    const { stubs, url } = await runningFolder(
      makeFolder({
        'contracts/a.yaml': fromFile('/a', 'a.txt'),
        'contracts/a.txt': 'inside',
        'contracts/b.json': contract('/b', 'json'),
      }),
    );
    expect([await get(`${url}/a`), await get(`${url}/b`)]).toEqual(['200 inside', '200 json']);
    expect(stubs.findings).toEqual([]);
  });

  it('runs no code, and reads nothing outside itself', async () => {
    const outer = makeFolder({
      'outside.txt': 'outside',
      'outside.yaml': contract('/d', 'outside'),
      'stubs/contracts/good.yaml': contract('/good', 'good'),
      'stubs/contracts/a.yaml': fromFile('/a', '../../outside.txt'),
      'stubs/contracts/b.yaml': fromFile('/b', 'link.txt'),
      'stubs/contracts/c.groovy': `org.springframework.cloud.contract.spec.Contract.make {
        request { method 'GET'; url '/c' }
        response { status 200; body(file('../../outside.txt')) } }`,
      'stubs/contracts/e.contract.ts': `import { writeFileSync } from 'node:fs';
        writeFileSync(new URL('../../ran', import.meta.url), '');`,
    });
    symlinkSync(join(outer, 'outside.txt'), join(outer, 'stubs/contracts/link.txt'));
    symlinkSync(join(outer, 'outside.yaml'), join(outer, 'stubs/contracts/d.yaml'));
    const { stubs, url } = await runningFolder(join(outer, 'stubs'));
    for (const path of 'abcd') expect(await get(`${url}/${path}`)).toMatch(/^404/);
    expect(await get(`${url}/good`)).toBe('200 good');
    expect(existsSync(join(outer, 'ran'))).toBe(false);
    expect(codes(stubs)).toEqual([
      ...Array(2).fill('stub-file-skipped'),
      ...Array(5).fill('contract-outside-archive'),
      'contract-code-in-archive',
    ]);
  });
});
