import { symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readStubFolder } from '../../src/wiremock/folder.ts';
import { send, serve } from '../server/send.ts';
import { makeFolder } from '../support/folder.ts';

const mapping = (url, response = { body: url }, rest = {}) => ({
  request: { method: 'GET', url },
  response,
  ...rest,
});
const urlsOf = ({ mappings }) => mappings.map(({ request }) => request.url);

async function serveFolder(folder) {
  const stubs = readStubFolder(folder);
  const server = await serve(stubs.mappings, { readFile: stubs.readFile });
  return { ...stubs, ask: (path, request) => send(server, path, request) };
}

it('finds mappings at any depth, and passes over other JSON', () => {
  const folder = makeFolder({
    'META-INF/g/a/1/mappings/deep/one.json': mapping('/one'),
    'META-INF/g/a/1/mappings/many.json': { mappings: [mapping('/two'), mapping('/three')] },
    'META-INF/g/a/1/contracts/contract.json': mapping('/contract'),
    'META-INF/g/a/1/__files/body.json': mapping('/body'),
    'stubs/loose.json': `// A note\n{ 'request': { "url": "/a//b" }, /* more */ "response": {} }`,
    'other/contract.json': { request: { method: 'GET', headers: { A: 'b' } }, response: {} },
    'other/broken.json': '{',
    'package.json': { name: 'stubs' },
  });
  const stubs = readStubFolder(folder);
  expect(stubs.findings).toEqual([]);
  expect(urlsOf(stubs)).toEqual(['/one', '/two', '/three', '/a//b']);
  expect(readStubFolder(folder).mappings).toEqual(stubs.mappings);
  expect(urlsOf(readStubFolder(folder, { keep: (path) => path.includes('/deep/') }))).toEqual([
    '/one',
  ]);
});

it('names a helper that we lack in a body file', () => {
  const response = { bodyFileName: 'a.txt', transformers: ['response-template'] };
  const folder = makeFolder({
    'mappings/a.json': mapping('/a', response),
    '__files/a.txt': '{{systemValue key="HOME"}}',
  });
  expect(readStubFolder(folder)).toMatchObject({
    findings: [{ code: 'mapping-unusable', message: expect.stringContaining('systemValue') }],
    mappings: [{ response: { status: 501 } }],
  });
});

it('locates a broken file under mappings', () => {
  const folder = makeFolder({
    'mappings/a.json': '{\n/* a\nb */\n"request": }',
    'mappings/b.json': '[]',
    'mappings/c.json': { mappings: [7] },
  });
  expect(readStubFolder(folder).findings).toMatchObject([
    { code: 'syntax-error', file: `${folder}/mappings/a.json`, line: 4 },
    { code: 'mapping-unusable', file: `${folder}/mappings/b.json`, line: 1 },
    { code: 'mapping-unusable', file: `${folder}/mappings/c.json`, line: 3 },
  ]);
  expect(() => readStubFolder(`${folder}/none`)).toThrow('Cannot read the folder');
});

it('serves stubs that share an id, and tells recorded ones apart by Accept', async () => {
  const recorded = (type) => ({
    id: '7d0b5a52-0000-4000-8000-000000000001',
    request: { urlPath: '/', method: 'GET', headers: { Accept: { equalTo: type } } },
    response: { status: 200, body: type, headers: { 'Content-Type': type, Vary: ['Accept'] } },
  });
  const types = ['application/vnd.shop.v2.1+json', 'application/vnd.shop.v2.2+json'];
  const { ask } = await serveFolder(
    makeFolder({
      'mappings/old.json': recorded(types[0]),
      'mappings/new.json': recorded(types[1]),
    }),
  );
  for (const accept of types) expect((await ask('/', { headers: { accept } })).text).toBe(accept);
  expect((await ask('/')).status).toBe(404);
});

it('answers 501 where the supported conditions of an unsupported mapping fit', async () => {
  const request = { url: '/a', headers: { A: { equalTo: '1' }, B: { soundsLike: 'x' } } };
  const folder = makeFolder({
    'mappings/a.json': { mappings: [mapping('/a'), { request, response: {} }] },
  });
  const { ask, findings, unsupported } = await serveFolder(folder);
  expect(findings).toMatchObject([{ file: `${folder}/mappings/a.json`, line: 12 }]);
  expect(unsupported).toMatchObject([{ request }]);
  expect(await ask('/a', { headers: { a: '1' } })).toMatchObject({
    status: 501,
    text: expect.stringMatching(/^mappings\/a.json:12: .*soundsLike/),
  });
  expect((await ask('/a')).text).toBe('/a');
});

it('takes a body from the nearest __files, and never from outside the folder', async () => {
  const outside = makeFolder({ 'body.txt': 'outside', 'stub.json': mapping('/outside') });
  const folder = makeFolder({
    '__files/body.txt': 'top',
    'mappings/top.json': mapping('/top', { bodyFileName: 'body.txt' }),
    'mappings/link.json': mapping('/link', { bodyFileName: 'link.txt' }),
    'inner/__files/body.txt': 'inner',
    'inner/mappings/deep/inner.json': mapping('/inner', { bodyFileName: 'body.txt' }),
  });
  symlinkSync(`${outside}/body.txt`, `${folder}/__files/link.txt`);
  symlinkSync(outside, `${folder}/mappings/out`);
  symlinkSync(folder, `${folder}/mappings/round`);
  const { ask, findings, readFile, mappings } = await serveFolder(folder);
  expect(findings.map(({ code }) => code)).toEqual(['stub-file-skipped', 'mapping-unusable']);
  expect(mappings).toHaveLength(3);
  expect([(await ask('/top')).text, (await ask('/inner')).text]).toEqual(['top', 'inner']);
  expect((await ask('/link')).status).toBe(501);
  expect(readFile('__files/link.txt')).toBeUndefined();
  expect(readFile(`../${outside.split('/').at(-1)}/body.txt`)).toBeUndefined();
});
