import { createServer } from 'node:net';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { connectError } from '../../src/verify/network-error.ts';
import { closedUrl, get, listen, specOf, startProducer, verifyWith } from './support.ts';

describe('the base URL', () => {
  it.each([
    ['', '/things', true, '/api/v1/things'],
    ['/', '/api/v1/things', true, '/api/v1/things'],
    ['/api/v1', '/things', true, '/api/v1/things'],
    ['/api/v1/', '/api/v1/things', true, '/api/v1/things'],
    ['/gateway', '/things', true, '/gateway/things'],
    ['/gateway/api/v1', '/api/v1/things', true, '/gateway/api/v1/things'],
    ['', '/things', false, '/things'],
    ['/api/v1', '/api/v1/things', false, '/api/v1/things'],
    ['/gateway/api', '/api/things', false, '/gateway/api/things'],
    ['/api', '/apiary', false, '/api/apiary'],
  ])('"%s" with %s (spec: %s) requests %s', async (prefix, path, hasSpec, expected) => {
    const { url, requests } = await startProducer();
    await verifyWith({
      contracts: get(path),
      spec: hasSpec ? specOf() : undefined,
      baseUrl: url + prefix,
    });
    expect(requests.map((request) => request.url)).toEqual([expected]);
  });

  it('is the option, then the environment, and the producer is not started for either', async () => {
    const [first, second] = [await startProducer(), await startProducer()];
    vi.stubEnv('STUBWRIGHT_BASE_URL', second.url);
    onTestFinished(vi.unstubAllEnvs);
    const setup =
      'const no = () => { throw new Error("no"); }; export default { start: no, stop: no };';
    expect((await verifyWith({ contracts: get('/a'), setup, baseUrl: first.url })).codes).toEqual(
      [],
    );
    expect((await verifyWith({ contracts: get('/b'), setup })).codes).toEqual([]);
    expect([...first.requests, ...second.requests].map(({ url }) => url)).toEqual(['/a', '/b']);
  });

  it.each([
    [undefined, 'base-url-missing'],
    ['localhost:8080', 'base-url-invalid'],
    ['http://localhost/?key=1', 'base-url-invalid'],
  ])('%s is refused', async (baseUrl, code) => {
    await expect(verifyWith({ contracts: get('/a'), baseUrl })).rejects.toMatchObject({
      finding: { code },
    });
  });
});

describe('the request', () => {
  it('carries exact numbers and bytes, and HEAD no body', async () => {
    const { url, requests } = await startProducer();
    const bytes = Buffer.from([0, 255, 13, 10, 128]);
    const contracts = `
- request: { method: POST, urlPath: /a/../b, body: { id: 9007199254740993, rate: 2.0 } }
  response: { status: 200 }
  name: numbers
- request: { method: PUT, urlPath: /c, bodyFromFileAsBytes: data.bin, headers: { Content-Length: 1 } }
  response: { status: 200 }
  name: bytes
- request: { method: HEAD, urlPath: /d, body: { a: 1 } }
  response: { status: 200 }
  name: head`;
    const files = { 'contracts/data.bin': bytes };
    expect((await verifyWith({ contracts, files, baseUrl: url })).codes).toEqual([]);
    expect(requests.map((request) => [request.url, request.body])).toEqual([
      ['/a/../b', Buffer.from('{"id":9007199254740993,"rate":2.0}')],
      ['/c', bytes],
      ['/d', Buffer.alloc(0)],
    ]);
  });

  it('follows no redirect', async () => {
    const { url, requests } = await startProducer((_, response) =>
      response.writeHead(302, { Location: '/login?token=abc' }).end(),
    );
    const { findings } = await verifyWith({ contracts: get('/a'), baseUrl: url });
    expect(findings[0].hint).toBe(
      'It redirects to "/login?token=***", and redirects are not followed.',
    );
    expect(requests).toHaveLength(1);
  });
});

describe('the response', () => {
  const encoded = (encoding, bytes) => (_, response) =>
    response.writeHead(200, { 'Content-Encoding': encoding }).end(bytes());

  it.each([
    ['gzip', gzipSync],
    ['br', brotliCompressSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['gzip, br', (text) => brotliCompressSync(gzipSync(text))],
  ])('is decompressed from %s', async (encoding, compress) => {
    const { url } = await startProducer(encoded(encoding, () => compress('{"a":1}')));
    const { outcomes } = await verifyWith({
      contracts: get('/a', { body: { a: 1 } }),
      baseUrl: url,
    });
    expect(outcomes).toEqual(['passed']);
  });

  const huge = () => Buffer.alloc(65 * 2 ** 20);
  it.each([
    ['is reset', (request) => void request.socket.resetAndDestroy(), /closed the connection/],
    [
      'is cut short',
      (_, response) => void response.write('{', () => response.destroy()),
      /closed the/,
    ],
    ['is not HTTP', (request) => void request.socket.end('hello\r\n\r\n'), /cannot be read/],
    ['is not gzip', encoded('gzip', () => 'plain'), /not gzip data/],
    ['is too large', encoded('identity', huge), /limit of 64 MiB/],
    ['inflates too far', encoded('gzip', () => gzipSync(huge(), { level: 1 })), /limit of 64 MiB/],
  ])('fails its own contract only where it %s', async (_, answer, message) => {
    const { url } = await startProducer((request, response) =>
      request.url === '/a' ? answer(request, response) : {},
    );
    const run = await verifyWith({ contracts: [get('/a'), get('/b')], baseUrl: url });
    expect(run.outcomes).toEqual(['failed', 'passed']);
    expect(run.findings).toMatchObject([
      { contract: '/a', message: expect.stringMatching(message) },
    ]);
  });

  it('times out while its body trickles', async () => {
    const { url } = await startProducer((_, response) => void response.write('{'));
    const { findings } = await verifyWith({ contracts: get('/a'), baseUrl: url, timeout: 400 });
    expect(findings[0].message).toBe('The producer gave no complete response within 400 ms.');
  });
});

describe('an unreachable producer', () => {
  const contracts = [get('/a'), get('/b', {}, { ignored: true }), get('/c')];

  it('is said once, and fails every contract', async () => {
    const baseUrl = await closedUrl();
    const { outcomes, codes, findings } = await verifyWith({ contracts, baseUrl });
    expect(outcomes).toEqual(['failed', 'skipped', 'failed']);
    expect(codes).toEqual(['contract-skipped', 'producer-unreachable']);
    expect(findings[1].message).toBe(
      `Cannot reach the producer at ${baseUrl}: the connection was refused.`,
    );
  });

  it('is said once where a hook is the first to call it', async () => {
    const setup = 'export const beforeEach = ({ baseUrl }) => fetch(baseUrl + "/reset");';
    const { codes } = await verifyWith({ contracts, setup, baseUrl: await closedUrl() });
    expect(codes).toEqual(['contract-skipped', 'producer-unreachable']);
  });

  it('may be one that speaks no TLS', async () => {
    const baseUrl = (await startProducer()).url.replace('http', 'https');
    const { findings } = await verifyWith({ contracts: get('/a'), baseUrl });
    expect(findings[0].message).toContain('the TLS handshake failed');
  });

  it('may be one that never ends the handshake', async () => {
    const baseUrl = (await listen(createServer((socket) => socket.resume()))).replace(
      'http',
      'https',
    );
    const { findings } = await verifyWith({ contracts: get('/a'), baseUrl, timeout: 100 });
    expect(findings[0].message).toContain('no connection within 100 ms');
  });

  it.each([
    ['ENOTFOUND', 'its host name cannot be resolved'],
    ['EAI_AGAIN', 'its host name cannot be resolved'],
    ['DEPTH_ZERO_SELF_SIGNED_CERT', 'its TLS certificate is not trusted'],
    ['ERR_TLS_CERT_ALTNAME_INVALID', 'its TLS certificate is not trusted'],
  ])('is explained for %s', (code, reason) => {
    const error = Object.assign(new Error('failed'), { code });
    expect(connectError(error, 'https://localhost', 1).message).toContain(reason);
  });
});
