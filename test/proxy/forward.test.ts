import { once } from 'node:events';
import { get, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { answer, send, startProxy, startTarget } from './support.ts';

it('passes bytes, repeated headers and trailers, and drops hop-by-hop headers', async () => {
  let seen;
  const target = await startTarget((incoming, response) => {
    seen = incoming;
    response.writeHead(200, 'Fine', [
      'Set-Cookie',
      'a=1',
      'Set-Cookie',
      'b=2',
      'Trailer',
      'Sum',
      'X-Name',
      'é',
    ]);
    response.addTrailers({ Sum: '7' });
    incoming.pipe(response);
  });
  const proxy = await startProxy(target.url);
  const body = Buffer.alloc(9 * 2 ** 20, 'xyz');
  const headers = { Connection: 'close, X-Hop', 'X-Hop': '1', Upgrade: 'h2c' };
  const response = await send(`${proxy.url}/items?a=%2f`, { method: 'POST', headers, body });
  expect(response.body.equals(body)).toBe(true);
  expect(response).toMatchObject({
    statusMessage: 'Fine',
    trailers: { sum: '7' },
    headers: { 'set-cookie': ['a=1', 'b=2'], 'x-name': 'é' },
  });
  expect(seen.url).toBe('/v1/items?a=%2f');
  expect(seen.headers['x-hop']).toBeUndefined();
  expect((await proxy.report()).findings).toContainEqual(
    expect.objectContaining({ code: 'body-unchecked', message: expect.stringContaining('8 MiB') }),
  );
});

it('calls only its target, whose path takes the place of the base path', async () => {
  let strays = 0;
  const other = await startTarget((_, response) => response.end(String(++strays)));
  const target = await startTarget(({ url }, response) => response.end(url));
  const proxy = await startProxy(`${target.url}/stage`);
  const { host } = new URL(other.url);
  const response = await send(proxy.url, { path: `${other.url}/v1/items`, headers: { host } });
  expect(String(response.body)).toBe('/stage/items');
  const [refusal, socket] = await once(
    request(proxy.url, { method: 'CONNECT', path: host }).end(),
    'connect',
  );
  socket.destroy();
  expect([refusal.statusCode, strays]).toEqual([501, 0]);
});

it('streams events as they are sent, and passes an abort on', async () => {
  const target = await startTarget((_, response) => {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  });
  const proxy = await startProxy(target.url);
  const arrival = once(target.server, 'request');
  const [response] = await once(get(`${proxy.url}/v1/items`), 'response');
  const [, stream] = await arrival;
  stream.write('data: 1\n\n');
  expect(String(await once(response, 'data'))).toBe('data: 1\n\n');
  response.destroy();
  await once(stream, 'close');
  expect((await proxy.report()).findings.map(({ code }) => code)).not.toContain('target-failed');
});

it('tunnels an upgrade, relays a refused one, and declines h2c', async () => {
  const target = await startTarget(async (incoming, response) =>
    response.end(await text(incoming)),
  );
  target.server.on('upgrade', ({ url }, socket) => {
    if (url === '/no') return socket.end('HTTP/1.1 403 No\r\nContent-Length: 2\r\n\r\nno');
    socket.write('HTTP/1.1 101 Switching\r\nConnection: Upgrade\r\nUpgrade: echo\r\n\r\n');
    socket.on('error', () => {}).pipe(socket);
  });
  const proxy = await startProxy(target.url);
  const headers = { Connection: 'Upgrade', Upgrade: 'echo' };
  const [, socket] = await once(get(`${proxy.url}/v1/items`, { headers }), 'upgrade');
  socket.write('ping');
  expect(String(await once(socket, 'data'))).toBe('ping');
  socket.destroy();
  expect(String((await send(`${proxy.url}/no`, { headers })).body)).toBe('no');
  const h2c = { method: 'POST', headers: { ...headers, Upgrade: 'h2c' }, body: 'kept' };
  expect(String((await send(`${proxy.url}/v1/items`, h2c)).body)).toBe('kept');
});

it('breaks off with the target, and answers 502 once it is dead', async () => {
  const target = await startTarget((_, response) => response.write('{', () => response.destroy()));
  const proxy = await startProxy(target.url);
  await expect(send(`${proxy.url}/v1/items`)).rejects.toThrow();
  await once(target.server.close(), 'close');
  expect((await send(`${proxy.url}/v1/items`)).statusCode).toBe(502);
  const { code, findings } = await proxy.report();
  expect(code).toBe(1);
  expect(findings.filter((finding) => finding.code === 'target-failed')).toHaveLength(2);
});

it('lets a request in flight finish when it is stopped', async () => {
  const target = await startTarget((_, response) => setTimeout(answer, 200, response, { id: 1 }));
  const proxy = await startProxy(target.url);
  const pending = send(`${proxy.url}/v1/items`);
  await once(target.server, 'request');
  expect(await proxy.report()).toMatchObject({ code: 0, findings: [], summary: { requests: 1 } });
  expect(String((await pending).body)).toBe('{"id":1}');
});
