import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { files, pageOf, post, spec } from './api-support.ts';

let mock;
let page;
beforeAll(async () => {
  mock = await serveCli(['mock', '--journal-limit', '5'], { cwd: makeFolder(files) });
  page = pageOf(mock.url);
});
afterAll(() => mock.stop());
beforeEach(() => page.ask('/reset', {}));

async function serve(args, options) {
  const running = await serveCli(['mock', ...args], options);
  onTestFinished(() => running.stop());
  return running;
}

const addStub = (mapping) => fetch(`${mock.url}/__admin/mappings`, post(mapping));

test('prints its address, and serves its files under a strict policy', async () => {
  await mock.waitFor(new RegExp(`Live page: ${mock.url}/__admin/ui\n`));
  for (const path of ['', '/', '/page.js', '/page.css']) {
    const { status, headers } = await fetch(`${mock.url}/__admin/ui${path}`);
    expect(status).toBe(200);
    expect(headers.get('x-content-type-options')).toBe('nosniff');
    expect(headers.get('content-security-policy')).toMatch(/connect-src 'self'.*ancestors 'none'/);
  }
  expect((await fetch(`${mock.url}/__admin/ui/other.js`)).status).toBe(404);
  expect((await page.call('/nothing')).status).toBe(404);
  expect(await page.list()).toEqual([]);
});

test('only the data needs the token, and no other origin gets it', async () => {
  const cwd = makeFolder(files);
  const guarded = await serve(['--host', '0.0.0.0'], { cwd });
  const [, token] = await guarded.waitFor(/__admin\/ui#token=(\S+)\n/);
  const statusWith = async (headers) =>
    (await pageOf(guarded.url, headers).call('/overview')).status;
  const Authorization = `Bearer ${token}`;
  expect((await fetch(`${guarded.url}/__admin/ui`)).status).toBe(200);
  expect(await statusWith({})).toBe(401);
  expect(await statusWith({ Authorization })).toBe(200);
  expect(await statusWith({ Authorization, Origin: 'http://other.example' })).toBe(403);
});

test("the summary has the address, and the user's own token is never printed", async () => {
  const env = { STUBWRIGHT_ADMIN_TOKEN: 'my-own-token' };
  const running = await serve(['--format', 'json'], { cwd: makeFolder(files), env });
  await running.waitFor(/#token=\$STUBWRIGHT_ADMIN_TOKEN/);
  const { stdout, stderr } = await running.stop();
  expect(JSON.parse(stdout).summary.ui).toBe(`${running.url}/__admin/ui`);
  expect(stdout + stderr).not.toContain('my-own-token');
});

test('lists each stack in order, with sources and added stubs', async () => {
  const before = await page.ask('/overview');
  await addStub({ name: 'mine', request: { method: 'POST', url: '/v1/books?a=1' }, response: {} });
  await addStub({ request: { urlPath: '/other' }, response: { status: 204 } });
  const { operations, revision, labels } = await page.ask('/overview');
  expect(revision).not.toBe(before.revision);
  expect(labels).toEqual(['lent']);
  expect(operations).toMatchObject([
    { id: 'POST /books', names: ['mine', 'add dune'], layers: { added: 1, contract: 1 } },
    { id: 'GET /books/{id}', inSpec: true },
    { id: 'ANY /other', inSpec: false },
  ]);
  const { stubs, source } = await page.operation('POST /books');
  const layers = [...new Set(stubs.map(({ layer }) => layer))];
  expect(layers).toEqual(['added', 'contract', 'variant', 'catch-all']);
  expect(source).toEqual({ file: 'openapi.json', line: expect.any(Number) });
  expect(stubs[1]).toMatchObject({
    status: 201,
    consumer: 'shelf',
    source: { file: 'contracts/add.yaml', line: 2 },
  });
  expect(stubs[1].matches).toContainEqual({ field: 'header X-Tenant', expected: '***' });
  expect(stubs[2].matches).toContainEqual({
    field: 'header Prefer',
    expected: expect.stringMatching(/^asking for code=\d+$/),
  });
  expect(JSON.stringify(stubs)).not.toMatch(/contract-(tenant|password)/);
});

test('follows a reload', async () => {
  const cwd = makeFolder(files);
  const watching = await serve(['--watch'], { cwd });
  const watched = pageOf(watching.url);
  await watching.waitFor(/Watching/);
  const { revision } = await watched.ask('/overview');
  writeFiles(cwd, { 'contracts/add.yaml': files['contracts/add.yaml'].replace('add dune', 'new') });
  await watching.waitFor(/Reloaded/);
  expect((await watched.ask('/requests')).revision).not.toBe(revision);
  const [first] = (await watched.operation('POST /books')).stubs;
  expect(first).toMatchObject({ name: 'new', hasExample: true });
});

test('gives requests once each, and says which have left the journal', async () => {
  await fetch(`${mock.url}/books/0`);
  const [first] = await page.list();
  for (let id = 1; id <= 6; id++) await fetch(`${mock.url}/books/${id}`);
  const later = await page.list(first.id);
  expect(later.map(({ url }) => url)).toEqual([2, 3, 4, 5, 6].map((id) => `/books/${id}`));
  const cursor = later.at(-1).id;
  const idle = await page.ask(`/requests?after=${cursor}`);
  expect(idle).toMatchObject({ requests: [], cursor, oldest: later[0].id, hasMore: false });
  expect((await page.call(`/requests/${first.id}`)).status).toBe(404);
});

test('explains a catch-all that nearly met a contract, a breach and a miss', async () => {
  const sent = { title: 'Emma', password: 'contract-password' };
  const near = await page.detailOf('/books', post(sent, { 'X-Tenant': 'contract-tenant' }));
  expect(near).toMatchObject({ stub: { layer: 'catch-all' }, nearMiss: 'add dune' });
  expect(near.breaksSpec).toBe(false);
  expect(near.nearMisses[0].differences).toMatchObject([
    { field: 'body $.title', expected: '"Dune"', actual: '"Emma"' },
  ]);
  const both = await page.detailOf(
    '/books',
    post({ password: 'x' }, { 'X-Tenant': 'contract-tenant' }),
  );
  expect(both.nearMisses[0].differences).toEqual([
    { field: 'body $.title', expected: 'a value', actual: 'absent' },
    { field: 'body $.password', expected: '***', actual: '***' },
  ]);
  const breach = await page.detailOf('/v1/books/one');
  expect(breach).toMatchObject({ breaksSpec: true, operation: 'GET /books/{id}' });
  expect(breach.problems[0].message).toContain('integer');
  const miss = await page.detailOf('/boks/1');
  expect(miss.stub).toBeUndefined();
  expect(miss.problems).toMatchObject([{ code: 'operation-unknown' }]);
  expect(miss.nearMisses[0].differences[0].field).toBe('path');
});

const form = (type, body) => post(body, { 'Content-Type': type });
const long = `s3cr3t-${'abc'.repeat(90)}`;
test.each([
  ['a scheme header', '/books', post({ title: 'A' }, { 'X-Tenant': 's3cr3t' })],
  ['a scheme query', '/books?badge=s3cr3t', post({ title: 'A' })],
  ['a scheme query of a miss', '/bokos?badge=s3cr3t', post({ title: 'A' })],
  ['a cookie', '/books', post({ title: 'A' }, { Cookie: 'a=s3cr3t; b=s3cr3t' })],
  ['a JSON field', '/books', post({ title: 'A', password: 's3cr3t' })],
  ['a mistyped field', '/books', post({ title: 'A', password: ['s3cr3t'] })],
  ['broken JSON', '/books', post('{"password": "s3cr3t", ')],
  ['an echo', '/books', post({ title: 's3cr3t-value' }, { Authorization: 'Bearer s3cr3t-value' })],
  ['an echo that is cut', '/books', post({ title: long, pages: long }, { 'X-Tenant': long })],
  ['a JWT', '/books', post({ title: 'eyJabcdefghij.abcdefghij.s3cr3t' })],
  ['a form', '/books', form('application/x-www-form-urlencoded', 'user%5Bpassword%5D=s3cr3t')],
  ['XML', '/books', form('text/xml', '<a token="s3cr3t"><password>s3cr3t</password></a>')],
  [
    'multipart',
    '/books',
    form(
      'multipart/form-data; boundary=b',
      '--b\r\nContent-Disposition: form-data; name="password"\r\n\r\ns3cr3t\r\n--b--\r\n',
    ),
  ],
])('masks %s', async (_, path, init) => {
  const detail = await page.detailOf(path, init);
  const shown = [detail, await page.list(), await page.ask(`/requests/${detail.id}/contract`)];
  expect(JSON.stringify(detail)).toContain('***');
  expect(JSON.stringify(shown)).not.toMatch(/s3cr3t|contract-tenant|contract-password/);
});

test('bounds the bodies that it shows', async () => {
  const cut = await page.detailOf('/books', post({ title: 'a'.repeat(200_000) }));
  expect(cut.request.body).toMatchObject({ isCut: true, bytes: 200_012 });
  expect(cut.request.body.text.length).toBe(65536);
  const huge = await page.detailOf('/books', post({ title: 'a'.repeat(2 ** 21) }));
  expect(huge.request.body.text).toBeUndefined();
  expect(huge).toMatchObject({ breaksSpec: false, problems: [{ code: 'body-unchecked' }] });
});

test("sends examples, with a contract's credentials put back", async () => {
  const { request } = await page.operation('GET /books/{id}', '/example');
  expect(request.url).toMatch(/^\/v1\/books\/\d+$/);
  expect(await page.ask('/send', request)).toMatchObject({ stub: { layer: 'catch-all' } });
  const [{ id }] = (await page.operation('POST /books')).stubs;
  const example = await page.ask(`/stubs/${id}/example`);
  const sent = await page.ask('/send', example.request);
  expect(sent).toMatchObject({ status: 201, stub: { name: 'add dune' } });
  const { curl } = await page.ask('/curl', example.request);
  expect(curl).toMatch(/^curl .*\{X_TENANT\}/);
  expect(JSON.stringify([example, curl])).not.toMatch(/contract-(tenant|password)/);
  expect(await page.list()).toMatchObject([{ breaksSpec: false }, { breaksSpec: false }]);
});

test('refuses a draft that is not for a mock route, and reports a fault', async () => {
  await addStub({ request: { url: '/broken' }, response: { fault: 'MALFORMED_RESPONSE_CHUNK' } });
  for (const [draft, message] of [
    [{ method: 'GET', url: `${mock.url}/books/1` }, 'must start with'],
    [{ method: 'POST', url: '/__admin/reset' }, 'only to mock routes'],
    [{ url: '/books' }, 'needs a method'],
    [{ method: 'GET', url: '/', headers: [['a b', 'c']] }, 'valid HTTP token'],
    [{ method: 'GET', url: '/broken' }, 'no answer'],
  ]) {
    const answer = await page.call('/send', draft);
    expect([answer.status, (await answer.json()).message]).toEqual([
      400,
      expect.stringContaining(message),
    ]);
  }
});

test('copies requests as contracts that pass check, or says why not', async () => {
  const bare = await serve(['--no-catch-all'], { cwd: makeFolder(files) });
  const copy = async (from, path, init) =>
    from.ask(`/requests/${(await from.detailOf(path, init)).id}/contract`);
  const answered = await copy(page, '/v1/books', post({ title: 'A' }, { 'X-Tenant': 't' }));
  const breach = await copy(page, '/books', post({ title: 'B', pages: 'many' }));
  const miss = await copy(pageOf(bare.url), '/books/7');
  expect(breach.yaml).toContain('status: 400');
  expect(miss.yaml).toContain('status: 200');
  const copies = [answered, breach, miss].map((each) => [`contracts/${each.fileName}`, each.yaml]);
  const cwd = makeFolder({ 'openapi.json': spec, ...Object.fromEntries(copies) });
  expect(await runCliJson(['check'], { cwd })).toMatchObject({
    code: 0,
    summary: { contracts: 3 },
  });
  expect((await copy(page, '/books/one')).reason).toContain('declares no 400');
  expect((await copy(page, '/none')).reason).toContain('no operation');
});

test('triggers a label', async () => {
  expect(await page.ask('/trigger', { label: 'lent' })).toEqual({ sent: 1, unheard: true });
  expect((await page.ask('/trigger', { label: 'lend' })).hint).toContain('"lent"');
});

test("a 404 does not quote a contract's password", async () => {
  const bare = await serve(['--no-catch-all'], { cwd: makeFolder(files) });
  const answer = await fetch(`${bare.url}/books`, post({ title: 'Dune', password: 'wrong' }));
  const [{ differences }] = (await answer.json()).nearMisses;
  expect(differences).toContainEqual({ field: 'body $.password', expected: '***', actual: '***' });
});
