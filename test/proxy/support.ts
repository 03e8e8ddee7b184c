import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';

const json = (properties) => ({
  content: { 'application/json': { schema: { type: 'object', properties } } },
});
const item = {
  description: '',
  ...json({
    id: { type: 'integer' },
    note: { type: 'string' },
    token: { type: 'string', minLength: 12 },
  }),
};
const spec = {
  openapi: '3.0.3',
  info: { title: 'Items', version: '1' },
  servers: [{ url: '/v1' }],
  security: [{ tenant: [] }, { visit: [] }],
  components: {
    securitySchemes: {
      tenant: { type: 'apiKey', in: 'header', name: 'X-Tenant' },
      visit: { type: 'apiKey', in: 'query', name: 'visit' },
    },
  },
  paths: {
    '/items': {
      get: { responses: { 200: item } },
      post: {
        requestBody: json({ id: { type: 'integer' }, password: { type: 'string' } }),
        responses: { 200: item, 400: { description: '' }, 401: { description: '' } },
      },
    },
  },
};

export async function startTarget(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** The proxy in front of `target`. `report` stops it and gives its exit code and JSON report. */
export async function startProxy(target, args = [], cwd = makeFolder({ 'openapi.json': spec })) {
  const proxy = await serveCli(['proxy', '--target', target, '--format', 'json', ...args], { cwd });
  onTestFinished(() => proxy.stop());
  const report = async () => {
    const { code, stdout } = await proxy.stop();
    return { code, ...JSON.parse(stdout) };
  };
  return { ...proxy, cwd, report };
}

export async function send(url, { body, ...options } = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(body), 'response');
  return Object.assign(response, { body: await buffer(response) });
}

export const post = (url, value, headers = {}) =>
  send(url, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(value),
  });

export const answer = (response, value) =>
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
