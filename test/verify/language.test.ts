import { describe, expect, it } from 'vitest';
import { get, startProducer, verifyWith } from './support.ts';

const command = (path, value) => ({ matchers: { body: [{ path, type: 'by_command', value }] } });

describe('functions', () => {
  const setup = `export const headers = { 'X-Id': 'general' };
  export const functions = {
    id: async (prefix) => prefix + '42',
    nothing() {},
    bytes: () => Buffer.from([0, 255]),
    isAbove: async (value, least) => value > least,
    isShort(value) { if (value.length > 2) throw new Error('too long'); },
  };`;

  it('supply request values, which templates then echo', async () => {
    const { url, requests } = await startProducer(({ headers }) => ({ id: headers['x-id'] }));
    const contract = get('/a', { body: { id: '{{{ request.headers.X-Id.[0] }}}' } });
    contract.request.matchers = {
      headers: [{ key: 'X-Id', command: "id('n')" }],
      url: { command: "id('/b?c=')" },
    };
    const run = await verifyWith({ contracts: contract, setup, baseUrl: url });
    expect(run.findings).toEqual([]);
    expect(requests).toMatchObject([{ url: '/b?c=42', headers: { 'x-id': 'n42' } }]);
  });

  it('supply a file part', async () => {
    const { url, requests } = await startProducer();
    const named = [{ paramName: 'f', fileNameCommand: "id('f')", fileContentCommand: 'bytes()' }];
    const headers = { 'Content-Type': 'multipart/form-data' };
    const request = {
      method: 'POST',
      url: '/a',
      headers,
      multipart: { params: { a: 'b' }, named },
    };
    await verifyWith({ contracts: { request, response: { status: 200 } }, setup, baseUrl: url });
    const form = await new Response(requests[0].body, { headers: requests[0].headers }).formData();
    expect([form.get('a'), form.get('f').name]).toEqual(['b', 'f42']);
    expect([...Buffer.from(await form.get('f').arrayBuffer())]).toEqual([0, 255]);
  });

  it.each([
    ['$.n', 'isAbove($it, 4)', []],
    ['$.n', 'isAbove($it, 5)', [/\$\.n: .*returned false.*got 5/]],
    ['$.tags[*]', 'isShort($it)', [/\$\.tags\[1\]: .*too long/]],
    ['$.gone', 'nothing($it)', [/missing/]],
  ])('judge %s by %s', async (path, code, patterns) => {
    const { url } = await startProducer(() => ({ n: 5, tags: ['a', 'long'] }));
    const body = { [path.match(/\w+/)[0]]: path.includes('*') ? ['a'] : 9 };
    const contracts = get('/a', { body, ...command(path, code) });
    const { findings } = await verifyWith({ contracts, setup, baseUrl: url });
    expect(findings.map(({ message }) => message)).toEqual(
      patterns.map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('judge headers and cookies', async () => {
    const { url } = await startProducer((_, response) =>
      response.writeHead(200, { 'X-A': 'long', 'Set-Cookie': 'c=long; Path=/' }).end(),
    );
    const by = (key) => [{ key, command: 'isShort($it)' }];
    const matchers = { headers: by('X-A'), cookies: by('c') };
    const contracts = get('/a', { headers: { 'X-A': 'a' }, cookies: { c: 'a' }, matchers });
    const { codes } = await verifyWith({ contracts, setup, baseUrl: url });
    expect(codes).toEqual(['header-mismatch', 'cookie-mismatch']);
  });

  it('fail, sending nothing, where one is missing or gives no value', async () => {
    const { url, requests } = await startProducer();
    const empty = get('/b');
    empty.request.matchers = { headers: [{ key: 'X-Id', command: 'nothing()' }] };
    const contracts = [get('/a', { body: { n: 1 }, ...command('$.n', 'isAbov($it)') }), empty];
    const { findings } = await verifyWith({ contracts, setup, baseUrl: url });
    expect(findings).toMatchObject([
      { code: 'function-missing', hint: 'Did you mean "isAbove"?' },
      { code: 'hook-failed' },
    ]);
    expect(requests).toEqual([]);
  });
});

it("counts a template's segments in the contract's URL, behind any prefix", async () => {
  const { url } = await startProducer((request) => ({ id: '7', self: request.url }));
  const body = { id: '{{{ request.path.[1] }}}', self: '{{{ request.url }}}' };
  const run = await verifyWith({ contracts: get('/a/7', { body }), baseUrl: `${url}/x/y` });
  expect(run.outcomes).toEqual(['passed']);
});

describe('a scenario', () => {
  const files = Object.fromEntries(
    [1, 2, 10].map((step) => [`contracts/cart/${step}_step.yaml`, get(`/step-${step}`)]),
  );
  const run = async (answer, options) => {
    const { url, requests } = await startProducer(answer);
    const result = await verifyWith({ contracts: get('/other'), files, baseUrl: url, ...options });
    return { ...result, sent: requests.map((request) => request.url) };
  };

  it('runs in order and alone', async () => {
    let running = 0;
    const slow = (_, response) => {
      response.statusCode = ++running > 1 ? 409 : 200;
      setTimeout(() => response.end(String(running--)), 20);
    };
    const { sent, codes } = await run(slow, { concurrency: 4 });
    expect([sent, codes]).toEqual([['/other', '/step-1', '/step-2', '/step-10'], []]);
  });

  it('stops at a failed step', async () => {
    const { sent, codes } = await run(({ url }, response) =>
      response.writeHead(url === '/step-2' ? 500 : 200).end(),
    );
    expect(sent).not.toContain('/step-10');
    expect(codes).toEqual(['status-mismatch', 'scenario-stopped']);
  });

  it('keeps its earlier steps under a filter', async () => {
    expect((await run(undefined, { name: ['step-2'] })).sent).toEqual(['/step-1', '/step-2']);
  });
});
