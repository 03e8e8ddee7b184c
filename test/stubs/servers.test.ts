import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { stringifyJson } from '../../src/base/json-text.ts';
import { matchJsonBody } from '../../src/contract/match/body.ts';
import { startServer } from '../../src/server/server.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import { changed, jsonBody } from './arbitraries.ts';
import { AWKWARD, contracts, spec } from './shop.ts';
import { load, send } from './support.ts';

const COMPARED_HEADERS = [
  'stubwright-layer',
  'stubwright-stub',
  'content-type',
  'set-cookie',
  'x-left',
];
const bodies = fc.sample(jsonBody, { seed: 11, numRuns: 50 });

describeWith(['java'], 'the mappings, in WireMock and in the built-in server', () => {
  let wireMock: Awaited<ReturnType<typeof startWireMock>>;
  let server: Awaited<ReturnType<typeof startServer>>;

  beforeAll(async () => {
    const input = await load([spec], contracts);
    const [model] = input.contracts;
    const generated = bodies.map((body, at) => {
      const path = { sent: `/body/${at}`, accepts: { type: 'equal', value: `/body/${at}` } };
      const request = { method: 'PUT', path, query: [], headers: [], cookies: [], body };
      const response = { status: 200, headers: [], cookies: [], fillFromSchema: false };
      return { ...model, name: `body ${at}`, request, response };
    });
    const set = createStubs({ ...input, contracts: [...input.contracts, ...generated] });
    server = await startServer({ mappings: set.stubs.map(({ mapping }) => mapping) });
    wireMock = await startWireMock(makeFolder(Object.fromEntries(stubFiles(set))));
  }, 60_000);
  afterAll(() => Promise.all([wireMock?.stop(), server?.stop()]));

  /** The answer, which must be the same from both. */
  async function ask(url, headers = {}, method = 'GET', body = undefined) {
    const request = { url, headers, method, body };
    const [theirs, ours] = await Promise.all([
      send(wireMock.url, request),
      send(server.url, request),
    ]);
    const essence = ({ status, headers, bytes }) =>
      headers['stubwright-stub']
        ? [status, COMPARED_HEADERS.map((name) => headers[name]), bytes]
        : [status];
    expect.soft(essence(ours), `${url} ${body}`).toEqual(essence(theirs));
    return { ...theirs, stub: theirs.headers['stubwright-stub'] };
  }
  const post = (body, type = 'application/json') =>
    ask('/things', { 'Content-Type': type }, 'POST', body);

  describe('catch-alls', () => {
    it.each([
      ['/things/latest', 'latest'],
      ['/api/v1/things/latest?x=1', 'latest'],
      ['/beta/things/latest', 'latest'],
      ['/things/a%20b:archive', 'archive'],
      ['/things/1%3Aarchive', 'archive'],
      ['/things/a.b.csv', 'csv'],
      ['/caf%C3%A9%20menu/@me', 'menu'],
      ['/beta/caf%c3%a9%20menu/%40me', 'menu'],
      ['/', 'root'],
      ['/api/v1', 'root'],
      ['/queue?Action=Send', 'send'],
      ['/queue?a=1&Action=Purge', 'purge'],
      ['/queue?Action=Other', 'queue'],
      ['/failing', 'refused'],
      ['/large', 'x'.repeat(20_000)],
    ])('routes %s', async (url, expected) => {
      expect(JSON.parse((await ask(url)).text)).toBe(expected);
    });

    it('tells operations apart by a header', async () => {
      expect((await ask('/', { 'X-Target': 'Ping' }, 'POST')).text).toBe('"ping"');
      expect((await ask('/', { 'X-Target': 'Pong' }, 'POST')).status).toBe(404);
    });

    it('sends declared headers, but none that describe the transfer', async () => {
      const { headers, text } = await ask('/things/1xcsv');
      expect(headers).toMatchObject({ 'x-left': '7', 'stubwright-layer': 'catch-all' });
      expect(headers['content-encoding']).toBeUndefined();
      expect(JSON.parse(text)).toEqual({ id: 1, name: 'small' });
    });

    it('sends no body for HEAD and 204', async () => {
      const accept = { Accept: 'application/json' };
      expect(await ask('/things/1', accept, 'DELETE')).toMatchObject({ status: 204, text: '' });
      expect(await ask('/things/1', accept, 'HEAD')).toMatchObject({ status: 200, text: '' });
    });

    it.each([
      ['*/*', 'json'],
      ['application/pdf', 'json'],
      ['TEXT/CSV; charset=utf-8', 'csv'],
      ['text/csv-schema', 'json'],
      ['text/*', 'csv'],
      ['text/plain, */*', 'plain'],
      ['text/plain, application/vnd.shop+json', 'json'],
      ['application/vnd.shop+json;q=0.8, text/plain;q=0.9', 'plain'],
      ['text/html, image/*;q=0.8, */*;q=0.1', 'png'],
      ['text/csv;q=0, text/plain;q=0.1', 'plain'],
      ['text/html, *; q=.2, */*; q=.2', 'json'],
    ])('answers Accept: %s with %s', async (accept, subtype) => {
      expect((await ask('/report', { Accept: accept })).headers['content-type']).toContain(subtype);
    });
  });

  describe('variants', () => {
    it.each([
      ['code=404', 404, 'gone'],
      ['respond-async, CODE = "404"; x, wait=1', 404, 'gone'],
      ['code=404, code=503', 404, 'gone'],
      ['code=503', 503, 'down'],
      ['code=5XX', 500, 'down'],
      ['code=599', 500, 'down'],
      ['code=401', 401, 'other'],
      ['code=default', 400, 'other'],
      ['example=gone', 404, 'gone'],
      ['example=small, code=404', 404, 'no'],
      [['code=404', 'example=small'], 404, 'no'],
      ['code=404; example=unknown', 404, 'gone'],
      ['code=200, example="very, large"', 200, { id: 2, name: AWKWARD }],
      ['example=broken', 200, { id: 1, name: 'small' }],
      ['barcode=404, code=4040', 200, { id: 1, name: 'small' }],
    ])('answers Prefer: %s', async (prefer, status, body) => {
      const answer = await ask('/things/1', { Prefer: prefer });
      expect([answer.status, JSON.parse(answer.text)]).toEqual([status, body]);
    });

    it('never answers for a more literal route', async () => {
      expect((await ask('/things/latest', { Prefer: 'code=404' })).text).toBe('"latest"');
    });
  });

  describe('contracts', () => {
    it.each([
      ['/api/v1/things/99', {}, 'bare'],
      ['/things/99', { Prefer: 'code=404' }, 'bare'],
      ['/things/98', {}, 'based'],
      ['/beta/things/98', {}, 'based'],
      ['/things/71', {}, 'regex'],
      ['/api/v1/things/71', {}, 'regex'],
      ['/beta/things/61', {}, 'branches'],
      ['/things/99?tag=y&q=a+b%26c&tag=x', {}, 'specific'],
      ['/things/99?tag=y&q=a+b%26c', {}, 'bare'],
      ['/things/99?tag=y&q=a+b%26c&tag=x', { 'x-mode': 'urgent' }, 'urgent'],
      ['/things/97', {}, 'GET /things/{id}'],
    ])('answers %s %j from %s', async (url, headers, stub) => {
      expect((await ask(url, headers)).stub).toBe(stub);
    });

    it('fills the body from the schema and sets cookies', async () => {
      const { text, headers } = await ask('/things/99');
      expect(JSON.parse(text)).toEqual({ id: 99, name: expect.any(String) });
      expect(headers['set-cookie']).toEqual(['a=1', 'b=2']);
    });

    it("sends JSON in the spec's vendor type", async () => {
      const { stub, headers } = await ask('/report', { Cookie: 'x=1; who=me' });
      expect([stub, headers['content-type']]).toEqual(['vendor', 'application/vnd.shop+json']);
    });

    it('keeps quotes, braces and newlines', async () => {
      const { text, stub } = await post(JSON.stringify({ [AWKWARD]: AWKWARD }));
      expect(JSON.parse(text)).toEqual({ name: AWKWARD });
      expect(decodeURIComponent(stub)).toBe(AWKWARD);
    });

    it('keeps numbers as written', async () => {
      const { text } = await post(
        '{"big":9007199254740993,"price":2.50,"a":{"two words":9007199254740993}}',
      );
      expect(text).toBe('{"big":9007199254740993,"price":2.0}');
      expect(
        (await post('{"big":9007199254740992,"price":2.51,"a":{"two words":9007199254740993}}'))
          .stub,
      ).toBe('POST /things');
    });

    it.each([
      ['{"lines":[{"sku":"b","count":2,"x":1},{},{"sku":"a","count":1}],"y":1}', 'items'],
      ['{"lines":[{"sku":"a","count":2},{"sku":"b","count":1}]}', 'POST /things'],
      ['{"rows":[{"n":5},{"n":"2"}],"deep":{"code":"a/b"}}', 'rules'],
      ['{"rows":[{"n":5},{"n":6}],"deep":{"code":"ab"}}', 'POST /things'],
      ['{"rows":[{"n":5},{"n":null}],"deep":{"code":"ab"}}', 'POST /things'],
      ['{"rows":[{"n":5,"code":"A"}],"deep":{"code":"ab"}}', 'POST /things'],
      ['[3,[{}]]', 'mixed'],
      ['[33]', 'POST /things'],
      ['not JSON', 'POST /things'],
    ])('answers the body %s from %s', async (body, stub) => {
      expect((await post(body, 'Application/JSON; charset=UTF-8')).stub).toBe(stub);
    });
  });

  it('accepts a generated body exactly where the contract does', async () => {
    const cases = bodies.flatMap((body, at) => {
      const values = [body.sent, ...fc.sample(changed(body.sent), { seed: at, numRuns: 5 })];
      return values.map((value) => ({ body, value, url: `/body/${at}` }));
    });
    const verdicts = new Set();
    for (const { body, value, url } of cases) {
      const accepted = matchJsonBody(body, value).length === 0;
      const text = stringifyJson(value);
      const { status } = await ask(url, {}, 'PUT', text);
      expect.soft(status, `${url} ${text}`).toBe(accepted || value === body.sent ? 200 : 404);
      verdicts.add(accepted);
    }
    expect(verdicts.size).toBe(2);
  }, 60_000);
});
