import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { createTally } from '../../src/drift/proxy/tally.ts';
import { post, send, startProxy, startTarget } from './support.ts';

it('groups drift by kind, in compressed bodies too', async () => {
  const packers = { gzip: gzipSync, deflate: deflateSync, br: brotliCompressSync };
  const target = await startTarget(({ headers }, response) => {
    const encoding = headers['accept-encoding'];
    if (!encoding) return response.writeHead(202).end();
    response.writeHead(200, { 'Content-Type': 'application/json', 'Content-Encoding': encoding });
    response.end(packers[encoding](JSON.stringify({ id: encoding, extra: 1 })));
  });
  const proxy = await startProxy(target.url);
  for (const encoding of Object.keys(packers))
    await send(`${proxy.url}/v1/items`, { headers: { 'Accept-Encoding': encoding } });
  for (const path of ['orders/1', 'orders/22', 'items']) await send(`${proxy.url}/v1/${path}`);
  await send(`${proxy.url}/v1/items`, { method: 'DELETE' });
  await proxy.waitFor(/method-undeclared/);
  const report = await proxy.report();
  expect(report.code).toBe(1);
  expect(
    report.findings.map(({ code, severity, operation, count }) => [
      code,
      severity,
      operation,
      count,
    ]),
  ).toEqual([
    ['response-body-invalid', 'error', 'GET /items', 3],
    ['field-undeclared', 'error', 'GET /items', 3],
    ['operation-unknown', 'error', 'GET /v1/orders/{id}', 2],
    ['status-undeclared', 'error', 'GET /items', 1],
    ['method-undeclared', 'error', 'DELETE /v1/items', 1],
  ]);
});

it('sees no drift in refused requests and preflights', async () => {
  const target = await startTarget(({ method }, response) =>
    response.writeHead(method === 'OPTIONS' ? 204 : 400).end(),
  );
  const proxy = await startProxy(target.url);
  await post(`${proxy.url}/v1/items`, { id: 'seven' });
  await send(`${proxy.url}/v1/nothing`);
  await send(`${proxy.url}/v1/items`, {
    method: 'OPTIONS',
    headers: { 'Access-Control-Request-Method': 'POST' },
  });
  expect(await proxy.report()).toMatchObject({ code: 0, findings: [{ code: 'route-refused' }] });
});

it('keeps a bounded number of kinds, and still fails on drift past them', () => {
  const tally = createTally();
  for (let at = 0; at < 1500; at++)
    tally.add([{ code: 'a', severity: at < 1000 ? 'info' : 'error', message: `${at}` }], 'GET /');
  expect(tally.findings().slice(1000)).toMatchObject([
    { code: 'findings-truncated', severity: 'error', count: 500 },
  ]);
});
