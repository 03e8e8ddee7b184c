import { join } from 'node:path';
import { expect, it } from 'vitest';
import { get, repositoryOf, running, stub } from '../../artifacts/run/fixtures.ts';
import { runCli } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';
import { event, json, listen, reply } from './fixtures.ts';

const GROOVY = `org.springframework.cloud.contract.spec.Contract.make {
  label 'returned'
  input { triggeredBy('returnBook()') }
  outputMessage {
    sentTo $(consumer('jms:books'), producer('elsewhere'))
    body(copies: $(consumer(3), producer(regex('[0-9]+'))))
    headers { header('BOOK-NAME', 'foo') }
  }
}`;

const repository = () =>
  repositoryOf({
    'books:1.0.0': {
      'mappings/a.json': stub('/books', 'none'),
      'contracts/desk/returned.groovy': GROOVY,
      'contracts/broken-http.yml': 'request: 7',
      'contracts/broken-message.yml': 'outputMessage: 7',
    },
    'events:2.0.0': { 'contracts/returned.yml': event('returned', 'books', { copies: 9 }) },
  });
const ids = ['com.example:books', 'com.example:events'];

it("triggers the contracts in Spring Cloud Contract's jars", async () => {
  const stubs = await running({ ids, repository: repository() });
  expect(stubs.labels()).toEqual({
    'com.example:books:1.0.0:stubs': ['returned'],
    'com.example:events:2.0.0:stubs': ['returned'],
  });
  expect([...new Set(stubs.findings.map(({ file }) => file))]).toEqual([
    expect.stringContaining('broken-message.yml'),
  ]);
  const bodies = await listen(stubs.broker, 'books');
  await stubs.trigger('returned');
  await stubs.trigger('com.example:events:0.1', 'returned');
  await stubs.trigger('books');
  await stubs.findMock('books').trigger('returned');
  expect(bodies.map(({ copies }) => copies)).toEqual([3, 9, 9, 3, 3]);
  await expect(stubs.trigger('com.example:other')).rejects.toThrow(/Running: com.example:books/);
});

it('gives an artifact with only messages no port, unless it asks for one', async () => {
  const stubs = await running({ ids, repository: repository() });
  expect(Object.keys(stubs.findAllRunningStubs())).toEqual(['com.example:books:1.0.0:stubs']);
  expect(await get(`${stubs.findStubUrl('books')}/books`)).toBe('200 none');
  expect(() => stubs.findStubUrl('events')).toThrow(/only message contracts/);
  const port = Number(new URL(stubs.findStubUrl('books')).port);
  await stubs.stop();
  const asked = await running({ ids: `com.example:events:+:${port}`, repository: repository() });
  expect(await get(`${asked.findStubUrl('events')}/ping`)).toBe('200 OK');
});

it('serves a consumer that has messages and no mappings', async () => {
  const stubs = await running({ ids: ids[0], repository: repository(), consumer: 'desk' });
  expect(Object.values(stubs.labels())).toEqual([['returned']]);
  expect(stubs.findAllRunningStubs()).toEqual({});
});

it('sends and answers from a jar that pack wrote', async () => {
  const bytes = Buffer.from([0, 255, 7]);
  const cwd = makeFolder({
    'contracts/reply.json': reply('in', { id: 1 }, 'out', { ok: true }, { consumer: 'desk' }),
    'contracts/old.json': event('old', 'out', {}, { ignored: true, consumer: 'desk' }),
    'contracts/other.json': event('other', 'out', {}, { consumer: 'till' }),
    'contracts/scan.bin': bytes,
    'contracts/scan.json': {
      ...event('scanned', 'scans', {}, { consumer: 'desk' }),
      outputMessage: { sentTo: 'scans', headers: { page: '2' }, bodyFromFileAsBytes: 'scan.bin' },
    },
  });
  const packed = await runCli(['pack', '--id', 'com.example:shop:1.0.0', '--out', 'out'], { cwd });
  expect(packed.code, packed.stdout + packed.stderr).toBe(0);
  const stubs = await running({ ids: join(cwd, 'out/shop-1.0.0-stubs.jar'), consumer: 'desk' });
  expect(Object.values(stubs.labels())).toEqual([['scanned']]);
  const [scans, out] = [[], await listen(stubs.broker, 'out')];
  await stubs.broker.subscribe('scans', { onMessage: (one) => scans.push(one), onError() {} });
  await stubs.broker.send('in', json({ id: 1 }));
  await stubs.trigger('scanned');
  expect(scans).toMatchObject([{ headers: { page: '2' }, body: bytes }]);
  expect(out).toEqual([{ ok: true }]);
});
