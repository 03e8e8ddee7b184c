import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { serveProject } from '../../src/project/serve.ts';
import { startServer } from '../../src/server/server.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import { answers, json, load, send, specOf } from './support.ts';

const parameter = (place, name, schema, more = {}) => ({ in: place, name, schema, ...more });
const inPath = (name, schema, more = {}) =>
  parameter('path', name, schema, { required: true, ...more });
const object = (properties, more = {}) => ({ type: 'object', properties, ...more });
const integer = { type: 'integer' };
const integers = { type: 'array', items: integer };
const takes = (...parameters) => ({ get: { parameters, ...answers('ok') } });
const gives = (schema, example) => ({ get: { responses: { 200: json(schema, { example }) } } });
const secured = (...security) => ({ get: { security, ...answers('ok') } });
const node = { $ref: '#/components/schemas/Node' };
const fields = { schema: object({ a: { type: 'string' } }, { required: ['a'] }) };
const FORM = 'application/x-www-form-urlencoded';

const spec = {
  ...specOf({
    '/n/{id}': takes(inPath('id', { ...integer, minimum: 1, maximum: 50 })),
    '/n/latest': takes(),
    '/s/{id}': takes(inPath('id', { type: 'string', pattern: '^[a-z ]+$' })),
    '/m/{ids}': takes(inPath('ids', integers, { style: 'matrix', explode: true })),
    '/q': takes(
      parameter('query', 'sort', { enum: ['a.b', 'c'] }, { required: true }),
      parameter('query', 'limit', { type: 'number', maximum: 10 }),
      parameter('query', 'ids', integers, { explode: false }),
      parameter('query', 'each', integers),
      parameter('query', 'f', object({ on: { type: 'boolean' } }), { style: 'deepObject' }),
      parameter('header', 'X-Day', { type: 'string', format: 'date' }),
    ),
    '/c': takes(parameter('cookie', 'n', integer, { required: true })),
    '/nodes': {
      post: {
        requestBody: {
          required: true,
          content: { 'application/json': { schema: node }, [FORM]: fields },
        },
        responses: {
          200: json({ const: 'ok' }),
          400: json(object({ message: { type: 'string' } }), { example: { message: 'Bad' } }),
        },
      },
    },
    '/either': secured({ token: [] }, { key: [], session: [] }),
    '/optional': secured({ token: [] }, {}),
    '/projects/{projectId}': gives(object({ id: { ...integer, format: 'int32' } }), {
      before: '{{a}} \\{{{b}}}',
      id: 1,
    }),
    '/users/{username}/profile': gives(object({ data: object({ username: { maxLength: 8 } }) }), {
      data: { username: '{{x}}', after: { a: '}}{{' } },
    }),
    '/codes/{id}': gives(object({ id: { type: 'string', pattern: '^c\\d{2}$' } }), { id: 'c00' }),
    '/t/{a}.x': { get: answers('first') },
    '/t/y.{b}': { get: answers('second') },
  }),
  components: {
    securitySchemes: {
      token: { type: 'http', scheme: 'bearer' },
      key: { type: 'apiKey', in: 'query', name: 'key' },
      session: { type: 'apiKey', in: 'cookie', name: 'sid' },
    },
    schemas: {
      Node: object(
        {
          id: { ...integer, readOnly: true },
          name: { type: 'string', pattern: '^[a-z]+$' },
          at: { oneOf: ['date', 'date-time'].map((format) => ({ type: 'string', format })) },
          children: { type: 'array', items: node },
        },
        { required: ['id', 'name'] },
      ),
    },
  },
};
const other = specOf({ '/n/latest': { get: answers('other') } }, ['/other']);
const contract = (url, status) => ({
  name: url,
  request: { method: 'GET', url },
  response: { status },
});
const contracts = { 'a.json': [contract('/n/99', 404), contract('/other/n/latest', 202)] };

it('refuses no valid request where there are no catch-alls', async () => {
  const served = await serveProject(await load([spec]), { strict: true, catchAll: false });
  const server = await startServer(served.serverOptions);
  const sent = ['/n/latest', '/n/7', '/n/x'].map((url) => send(server.url, { url }));
  const statuses = (await Promise.all(sent)).map(({ status }) => status);
  await server.stop();
  expect(statuses).toEqual([404, 404, 400]);
});

it("keeps a contract off the bare path where that is another spec's", async () => {
  const { stubs } = await serveProject(await load([spec, other], contracts), {});
  expect(stubs.stubs[1].mapping.request).toEqual({ method: 'GET', urlPath: '/other/n/latest' });
  expect(stubs.collisions()).toMatchObject([{ code: 'route-collision' }]);
});

it("tells a stub's findings when it is first used", async () => {
  const told = [];
  const broken = specOf({ '/a': gives({ ...integer, minimum: 2, maximum: 1 }, undefined) });
  const served = await serveProject(await load([broken]), {}, ({ code }) => told.push(code));
  const server = await startServer(served.serverOptions);
  const before = [...told];
  await send(server.url, { url: '/a' });
  await send(server.url, { url: '/a' });
  await server.stop();
  expect([before, told]).toEqual([[], ['stub-value-invalid']]);
});

describeWith(['java'], 'strict and echoing mappings, in both servers', () => {
  let wireMock: Awaited<ReturnType<typeof startWireMock>>;
  let server: Awaited<ReturnType<typeof startServer>>;

  beforeAll(async () => {
    const served = await serveProject(await load([spec, other], contracts), { strict: true });
    server = await startServer(served.serverOptions);
    wireMock = await startWireMock(makeFolder(Object.fromEntries(stubFiles(served.stubs))));
  }, 60_000);
  afterAll(() => Promise.all([wireMock?.stop(), server?.stop()]));

  const ask = (request) => Promise.all([send(wireMock.url, request), send(server.url, request)]);
  const post = (body, type = 'application/json') =>
    ask({ method: 'POST', url: '/nodes', headers: { 'Content-Type': type }, body });
  const statuses = (both) => both.map(({ status }) => status);

  it.each([
    [200, '/n/7?x=1'],
    [200, '/n/007'],
    [200, '/n/latest'],
    [202, '/other/n/latest'],
    [404, '/n/99'],
    [400, '/n/51'],
    [400, '/api/v1/n/abc?x=1'],
    [400, '/n/1.5'],
    [200, '/s/a%20b'],
    [400, '/s/A'],
    [200, '/m/;ids=1;ids=2'],
    [400, '/m/1,2'],
    [200, '/q?sort=a.b&limit=9.5&ids=1,2&each=1&each=2&f%5Bon%5D=true'],
    [400, '/q'],
    [400, '/q?sort=aXb'],
    [400, '/q?sort=c&limit=11'],
    [400, '/q?sort=c&ids=1,x'],
    [400, '/q?sort=c&each=1&each=x'],
    [400, '/q?sort=c&f%5Bon%5D=maybe'],
    [200, '/q?sort=c', { 'x-day': '2024-01-31' }],
    [400, '/q?sort=c', { 'x-day': 'Monday' }],
    [200, '/c', { Cookie: 'n=1' }],
    [400, '/c', { Cookie: 'n=x' }],
    [400, '/c'],
    [401, '/either'],
    [401, '/either?key=k'],
    [401, '/either', { Authorization: 'Basic YTpi', Cookie: 'sid=1' }],
    [200, '/either', { Authorization: 'bearer t' }],
    [200, '/either?key=k', { Cookie: 'sid=1' }],
    [200, '/optional'],
  ])('answers %i to %s %j', async (status, url, headers = {}) => {
    expect(statuses(await ask({ url, headers }))).toEqual([status, status]);
  });

  it.each([
    [200, '{"name":"a","at":"2024-01-31","children":[{"name":"b"}]}'],
    [200, '{"name":"a"}', 'Application/JSON; charset=utf-8'],
    [400, '{"name":"a","children":[{"name":"B"}]}'],
    [400, '{"name":"a\\n"}'],
    [400, '{"name":"a","at":"soon"}'],
    [400, '{"name":'],
    [400, ''],
    [400, '{"name":"a"}', 'text/plain'],
    [200, 'b=1&a=', FORM],
    [400, 'ba=1', FORM],
  ])('answers %i to the body %s %s', async (status, body, type = undefined) => {
    expect(statuses(await post(body, type))).toEqual([status, status]);
  });

  it('sends the declared 400, which the mock fills with the reason', async () => {
    const [theirs, ours] = await post('{"name":5}');
    expect(JSON.parse(theirs.text)).toEqual({ message: 'Bad' });
    expect(JSON.parse(ours.text)).toEqual({ message: expect.stringMatching(/name.*string/) });
  });

  it('gives a request that fits two equal routes to the first', async () => {
    expect((await ask({ url: '/t/y.x' })).map(({ text }) => text)).toEqual(['"first"', '"first"']);
  });

  it.each([
    '/projects/{a}',
    '/api/v1/projects/a[1]',
    '/projects/1?ids=1|2',
    '/projects/1?f={"a":1}',
  ])('answers %s, which no template in WireMock can read', async (url) => {
    expect((await ask({ url })).map(({ text }) => JSON.parse(text).id)).toEqual([1, 1]);
  });

  describe.each(['', '/api/v1'])('echoes under "%s"', (prefix) => {
    const project = (id) => ({ before: '{{a}} \\{{{b}}}', id });
    const user = (username) => ({ data: { username, after: { a: '}}{{' } } });
    const unfit = ['007', 'abc', '9'.repeat(30), '2147483648', '%22', 'a%2F7', '7%2F', '7%0A'];
    it.each([
      ['/projects/7?x=/8', project(7)],
      ['/projects/2000000000', project(2000000000)],
      ...unfit.map((id) => [`/projects/${id}`, project(1)]),
      ['/users/a%40b%20c/profile', user('a@b c')],
      ...['a%22b', '%7B%7Ba%7D%7D', 'too-long-a-name', 'a+b', '%2541'].map((name) => [
        `/users/${name}/profile`,
        user('{{x}}'),
      ]),
      ['/codes/c42', { id: 'c42' }],
      ['/codes/c4', { id: 'c00' }],
    ])('%s', async (path, body) => {
      const [theirs, ours] = await ask({ url: prefix + path });
      expect(ours.text).toBe(theirs.text);
      expect(JSON.parse(ours.text)).toEqual(body);
    });
  });
});
