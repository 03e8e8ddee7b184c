import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { LIMITS } from '../../src/base/limits.ts';
import { startServer } from '../../src/server/server.ts';
import { admin, send, serve, stub } from './send.ts';

const layer = (name, priority) => ({ priority, metadata: { stubwright: { layer: name } } });
const post = (body, headers) => ({ method: 'POST', body, headers });

describe('serving', () => {
  it('reads lazy parts on first use only', async () => {
    const bodyPatterns = vi.fn(() => []);
    const response = vi.fn(() => ({ body: 'late' }));
    const request = Object.defineProperty({ urlPath: '/a' }, 'bodyPatterns', { get: bodyPatterns });
    const lazy = Object.defineProperty({ id: 'a', request }, 'response', { get: response });
    const server = await serve([lazy, stub('b', { urlPath: '/b' })]);
    await send(server, '/b');
    expect([bodyPatterns.mock.calls.length, response.mock.calls.length]).toEqual([0, 0]);
    await send(server, '/a');
    expect((await send(server, '/a')).text).toBe('late');
    expect([bodyPatterns.mock.calls.length, response.mock.calls.length]).toEqual([1, 1]);
  });

  it('keeps added stubs, as the newer, when the mappings are replaced', async () => {
    const server = await serve([stub('old', { url: '/a' }), stub('gone', { url: '/b' })]);
    server.state.addStub(stub('mine', { url: '/a' }));
    server.replaceMappings([stub('first', { url: '/a' }), stub('second', { url: '/a' })]);
    expect((await send(server, '/a')).text).toBe('mine');
    expect((await send(server, '/b')).status).toBe(404);
    server.state.reset();
    expect((await send(server, '/a')).text).toBe('second');
  });

  it('sends the length but no body for HEAD', async () => {
    const server = await serve([stub('four', {})]);
    const { text, headers } = await send(server, '/', { method: 'HEAD' });
    expect([text, headers['content-length']]).toEqual(['', '4']);
  });

  it('lets `explain` write the body of a strict refusal', async () => {
    const strict = stub('no', { urlPath: '/a' }, layer('strict', 9));
    const explain = (request) => ({ url: request.url });
    const server = await serve([strict, stub('yes', { urlPath: '/b' })], { explain });
    expect((await send(server, '/a?x')).json()).toEqual({ url: '/a?x' });
    expect((await send(server, '/b')).text).toBe('yes');
  });

  it('delays an answer, and ends pending delays when it stops', async () => {
    const slow = (url, delay) =>
      stub(url, { url }, { response: { fixedDelayMilliseconds: delay } });
    const server = await serve([slow('/short', 60), slow('/long', 600_000)]);
    const pending = send(server, '/long').catch((error) => error.code);
    const start = performance.now();
    await send(server, '/short');
    expect(performance.now() - start).toBeGreaterThan(55);
    await server.stop();
    expect(await pending).toBe('ECONNRESET');
  });

  it('names a port that is taken', async () => {
    const { port } = await serve([]);
    await expect(startServer({ mappings: [], port })).rejects.toMatchObject({
      finding: { code: 'port-in-use' },
    });
  });

  it('bounds the journal in entries and in bytes', async () => {
    const server = await serve([stub('a', {})], { journalLimit: 3 });
    const urls = () => server.state.findRequests().map(({ request }) => request.url);
    for (const url of ['/1', '/2', '/3', '/4']) await send(server, url);
    expect(urls()).toEqual(['/2', '/3', '/4']);
    for (const url of ['/5', '/6', '/7']) await send(server, url, post(Buffer.alloc(22 * 2 ** 20)));
    expect(urls()).toEqual(['/6', '/7']);
  });
});

describe('faults', () => {
  const failing = {
    id: 'a',
    request: {},
    get response() {
      throw new Error('no body today');
    },
  };

  it.each([
    ['no body today', failing],
    ['is no XPath', stub('a', { bodyPatterns: [{ matchesXPath: '/a[' }] })],
    ['the custom matcher "mine" is not supported', stub('a', { customMatcher: { name: 'mine' } })],
    ['cannot be matched', stub('a', { urlPathPattern: '/(' })],
    ['is outside __files', stub('a', {}, { response: { bodyFileName: 'a/../../x' } })],
    ['no body file "x"', stub('a', {}, { response: { bodyFileName: 'x' } })],
  ])('answers 500 and says %s', async (reason, mapping) => {
    const server = await serve([mapping, stub('b', { url: '/b' })]);
    const { status, text } = await send(server, '/a');
    expect([status, text]).toEqual([500, expect.stringContaining(reason)]);
    expect((await send(server, '/b')).text).toBe('b');
  });

  it('refuses oversized and corrupt bodies', async () => {
    const server = await serve([stub('a', {})]);
    const huge = Buffer.alloc(LIMITS.requestBytes + 1);
    const zipped = { 'content-encoding': 'gzip' };
    const statusOf = async (body, headers) =>
      (await send(server, '/', post(body, { connection: 'keep-alive', ...headers }))).status;
    expect(await statusOf(huge)).toBe(413);
    expect(await statusOf(huge, { 'transfer-encoding': 'chunked' })).toBe(413);
    expect(await statusOf(gzipSync(huge), zipped)).toBe(413);
    expect(await statusOf(Buffer.from([0x1f, 0x8b, 1]), zipped)).toBe(400);
  });

  it.each([
    'nonsense\r\n\r\n',
    'POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\ncut',
    'POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n',
    'GET /%zz?%=% HTTP/1.1\r\nHost: a\r\nOrigin: \u00ff\r\n\r\n',
    'OPTIONS * HTTP/1.0\r\n\r\n',
  ])('outlives the request %j', async (text) => {
    const server = await serve([stub('a', { url: '/a' })]);
    const socket = connect(server.port, '127.0.0.1').end(text).resume();
    await once(socket, 'close');
    expect((await send(server, '/a')).text).toBe('a');
  });
});

describe('near misses', () => {
  const create = stub(
    'create',
    {
      method: 'POST',
      urlPath: '/projects/9/tasks',
      queryParameters: { notify: { equalTo: 'yes' } },
      headers: { Authorization: { equalTo: 'Bearer right' } },
      bodyPatterns: [{ equalToJson: { task: { title: 'a' }, password: 'right' } }],
    },
    layer('contract', 10),
  );
  const catchAll = (id, method, path) =>
    stub(id, { method, urlPathPattern: `(?:/api)?${path}` }, layer('catch-all', 99));

  it('lists each difference, with credentials masked', async () => {
    const server = await serve([create]);
    const sent = post({ task: { title: 'b' }, password: 'wrong' }, { authorization: 'wrong' });
    const answer = await send(server, '/projects/9/tasks?api_key=wrong', sent);
    expect(answer.status).toBe(404);
    expect(answer.text).not.toMatch(/right|wrong/);
    expect(answer.json().nearMisses[0].differences).toEqual([
      { field: 'query notify', expected: '"yes"', actual: 'absent' },
      { field: 'header Authorization', expected: '***', actual: '***' },
      { field: 'body $.task.title', expected: '"a"', actual: '"b"' },
      { field: 'body $.password', expected: '***', actual: '***' },
    ]);
  });

  it.each([
    ['/api/projects/1/task', 'tasks', 'path'],
    ['/projects/1/tasks/', 'tasks', 'path'],
    ['/v2/projects/1/members', 'members', 'path'],
    ['/users', 'users', 'method'],
  ])('finds the nearest route to %s', async (url, name, field) => {
    const server = await serve([
      catchAll('members', 'GET', '/projects/[^/]+/members'),
      catchAll('tasks', 'GET', '/projects/[^/]+/tasks'),
      catchAll('users', 'POST', '/users'),
    ]);
    const [nearest] = (await send(server, url)).json().nearMisses;
    expect(nearest).toMatchObject({ stub: name, differences: [{ field }] });
  });

  it('names the contract that a catch-all answered in place of', async () => {
    const log = [];
    const mappings = [create, catchAll('any', 'POST', '/projects/[^/]+/tasks')];
    const server = await serve(mappings, { onRequest: (entry) => log.push(entry) });
    await send(server, '/projects/9/tasks?token=a', post({}));
    await send(server, '/projects/8/tasks', post({}));
    expect(log[0]).toMatchObject({ url: '/projects/9/tasks?token=***', stub: { id: 'any' } });
    expect(log.map((entry) => entry.nearMisses().map((miss) => miss.stub.id))).toEqual([
      ['create'],
      [],
    ]);
  });
});

describe('browsers and the admin API', () => {
  const origin = 'http://localhost:5173';

  it('lets a page read mock routes, and answers its preflights', async () => {
    const response = { headers: { 'X-Total': '1', 'Access-Control-Allow-Origin': 'other' } };
    const server = await serve([stub('a', {}, { response })]);
    expect((await send(server, '/', { headers: { origin } })).headers).toMatchObject({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': 'true',
      'access-control-expose-headers': expect.stringContaining('X-Total'),
    });
    const headers = { origin, 'access-control-request-method': 'PUT' };
    expect(await send(server, '/', { method: 'OPTIONS', headers })).toMatchObject({
      status: 204,
      headers: { 'access-control-allow-methods': 'PUT' },
    });
    expect((await send(server, '/', { method: 'OPTIONS' })).status).toBe(200);
  });

  it.each([{ origin }, { origin: 'null' }, { 'sec-fetch-site': 'cross-site' }, { host: 'a.test' }])(
    'refuses an admin request with %j',
    async (headers) => {
      const answer = await send(await serve([]), '/__admin/mappings', { headers });
      expect(answer.status).toBe(403);
      expect(answer.headers).not.toHaveProperty('access-control-allow-origin');
    },
  );

  it('makes up a token off loopback, and asks for it', async () => {
    const server = await serve([], { host: '0.0.0.0' });
    const statusWith = async (authorization) =>
      (await send(server, '/__admin/health', { headers: { authorization, host: 'mock' } })).status;
    expect(await statusWith('Bearer wrong')).toBe(401);
    expect(await statusWith(`Bearer ${server.adminToken}`)).toBe(200);
    expect(await statusWith(`Token ${server.adminToken}`)).toBe(200);
  });

  it('imports nothing where one mapping is unusable', async () => {
    const server = await serve([]);
    const mappings = [stub('a', {}), stub('b', {}, { response: { fault: 'SLOW' } })];
    const { status, text } = await admin(server, 'POST', '/mappings/import', { mappings });
    expect([status, text]).toEqual([422, expect.stringContaining('fault')]);
    expect(server.state.stubs.list()).toEqual([]);
  });
});
