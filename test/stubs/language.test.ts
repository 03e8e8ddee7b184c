import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { writeMultipart } from '../../src/base/multipart.ts';
import { selectXPath } from '../../src/base/xpath.ts';
import { startServer } from '../../src/server/server.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { FAULTS } from '../../src/wiremock/model.ts';
import { validateMapping } from '../../src/wiremock/validate.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';
import { startWireMock } from '../support/wiremock.ts';
import {
  BYTES,
  contracts,
  LONG_QUERY,
  ORDER,
  spec,
  TREE,
  withMapping,
} from './language-contracts.ts';
import { load, send } from './support.ts';

const AWKWARD = 'a"b\'\\c\n\t<&]]>{{x}}%s/é😀';

describeWith(['java'], 'the whole contract language, in WireMock and the built-in server', () => {
  let servers = [];

  beforeAll(async () => {
    const { apis } = await load([spec]);
    const set = createStubs({ apis, contracts }, { catchAll: false });
    servers = await Promise.all([
      startWireMock(makeFolder(Object.fromEntries(stubFiles(set)))),
      startServer({ mappings: set.stubs.map(({ mapping }) => mapping) }),
    ]);
  }, 60_000);
  afterAll(() => Promise.all(servers.map((server) => server.stop())));

  /** The answer, which must be the same from both. */
  async function ask(url, body = undefined, headers = {}) {
    const request = { url, method: 'POST', headers, body };
    const [theirs, ours] = await Promise.all(servers.map((server) => send(server.url, request)));
    const compared = ['stubwright-stub', 'content-type', 'set-cookie', 'x-echo', 'x-fixed'];
    const essence = ({ status, headers, text }) =>
      status === 404 ? [status] : [status, compared.map((name) => headers[name]), text];
    expect(essence(ours)).toEqual(essence(theirs));
    return theirs;
  }
  const status = async (...request) => (await ask(...request)).status;
  const answer = async (...request) => JSON.parse((await ask(...request)).text);

  describe('templates', () => {
    it.each([
      [AWKWARD],
      [''],
      [0],
      [2.5],
      [false],
      [null],
      [[]],
      [[1, AWKWARD]],
      [{ a: null, b: { c: AWKWARD } }],
    ])('keep the type of a lone %j', async (v) => {
      const body = JSON.stringify({ v }, null, 1);
      const { inner, all, fixed } = await answer('/json', body);
      expect([inner.lone, all, fixed]).toEqual([v, body, '\\{{a}} }}']);
    });

    it('escape text for JSON, and keep every digit', async () => {
      const { text } = await answer('/json', JSON.stringify({ v: `${AWKWARD}\u001f` }));
      expect(text).toBe(`100% 'é' "{{\\${AWKWARD}\u001f}`);
      expect((await ask('/json', '{"v":9007199254740993}')).text).toContain(':9007199254740993');
    });

    it.each([undefined, '{}', 'words'])('leave valid JSON for the body %j', async (body) => {
      expect(await answer('/json', body)).toMatchObject({ names: '|||', inner: { lone: null } });
    });

    it('read the query, headers and cookies', async () => {
      const sent = { 'X-In': '"h"', Cookie: 'c=k' };
      expect((await answer('/json?a=1&a=2&f%5Bx%5D=3', '{}', sent)).names).toBe('2|3|"h"|k');
    });

    it('never split a header or a cookie', async () => {
      const { headers } = await ask('/json?h=a%0D%0AX-Own:%201;b');
      expect(headers).toMatchObject({
        'x-echo': '<a  X-Own: 1;b>',
        'x-fixed': '{{fixed}}',
        'set-cookie': ['plain=1', 'echo=a  X-Own: 1%3Bb'],
        'stubwright-stub': 'json {{echo}}',
      });
    });

    it.each([AWKWARD, ''])('escape %j for XML, and not for text', async (value) => {
      const search = `?v=${encodeURIComponent(value)}`;
      const hits = selectXPath('/a/@b | /a/*', (await ask(`/xml-echo${search}`)).text);
      expect(hits.map(({ text }) => text)).toEqual([value, value, value]);
      expect((await ask(`/text-echo${search}`)).text).toBe(`{{x}} {${value}}\\${value}\\{{`);
    });

    it.each(['', '/api/v1'])('see the URL as the contract writes it, under "%s"', async (base) => {
      const same = { id: 'a b', kind: '{{thing}}' };
      expect(await answer(`${base}/bare/a%20b?x=1`)).toEqual({
        ...same,
        first: 'bare',
        url: '/bare/a%20b?x=1',
        path: '/bare/a b',
      });
      expect(await answer(`${base}/based/a%20b`)).toEqual({
        ...same,
        first: 'api',
        url: '/api/v1/based/a%20b',
        path: '/api/v1/based/a b',
      });
    });
  });

  it('matches and sends bytes, also beside a templated header', async () => {
    const { bytes, headers } = await ask('/bytes?h=1', BYTES);
    expect([bytes, headers['x-echo']]).toEqual([BYTES, '1']);
    expect(await status('/bytes', BYTES.subarray(1))).toBe(404);
  });

  it('takes the steps of a scenario in turn, and stays at the last', async () => {
    for (const step of [0, 1, 2, 2]) {
      expect((await ask('/steps')).headers['stubwright-stub']).toBe(`step ${step}`);
    }
  });

  it.each([
    ['n=22&extra=1&name=%c3%a9%20%26', 200],
    ['name=%C3%A9+%26&n=1&o=x', 200],
    ['name=%C3%A9+%26&n=1&o=y', 404],
    ['name=%C3%A9+%26', 404],
  ])('answers the form %s with %i', async (body, expected) => {
    const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
    expect(await status('/form', body, headers)).toBe(expected);
  });

  describe('multipart', () => {
    const title = { name: 'title', headers: [], bytes: Buffer.from('éé') };
    const file = {
      name: 'file',
      fileName: 'b c.bin',
      headers: [['content-type', 'image/png']],
      bytes: BYTES,
    };
    const typeOf = (boundary) => ({ 'Content-Type': `multipart/form-data; boundary=${boundary}` });

    it.each([
      ['any order and extra parts', [file, { ...title, name: 'more' }, title], 200],
      ['a missing part', [file], 404],
      ['a file name in place of a name', [file, { ...title, name: 'x', fileName: 'title' }], 404],
      ['another file name', [title, { ...file, fileName: 'a.binary' }], 404],
      ['another media type', [title, { ...file, headers: [] }], 404],
      ['other bytes', [title, { ...file, bytes: BYTES.subarray(1) }], 404],
    ])('judges %s', async (_, parts, expected) => {
      const { boundary, bytes } = writeMultipart(parts);
      expect(await status('/upload', bytes, typeOf(boundary))).toBe(expected);
    });

    it.each(['', 'words', '--b\r\nno header\r\n\r\n--b--', '--b\r\n\r\ncut'])(
      'finds no stub for the malformed %j',
      async (body) => {
        const request = { url: '/upload', method: 'POST', headers: typeOf('b'), body };
        expect((await send(servers[1].url, request)).status).toBe(404);
      },
    );
  });

  it.each([
    ['>7<', '>81<', 200],
    ['>7<', '><![CDATA[81]]><', 200],
    ['a &amp; b', '\n <![CDATA[a & b]]> ', 200],
    [/\bo(?=[:=])(?<!urn:o)/g, 'other', 200],
    ['<gift/>', '<more/><gift/>', 200],
    [/(<line.*?line>)(<line.*?line>)/, '$2$1', 200],
    ['>7<', '>x<', 404],
    ['>2<', '>22<', 404],
    ['>2<', '><![CDATA[22]]><', 404],
    ['>2<', '><', 404],
    ['urn:d', 'urn:e', 404],
    ['yes', 'no', 404],
    ['"b"', '"c"', 404],
    ['<gift/>', '', 404],
    ['<gift/>', '<gift/><line/>', 404],
    ['</o:order>', '', 404],
  ])('answers XML where %s is %j with %i', async (from, to, expected) => {
    expect(await status('/xml', ORDER.replace(from, to))).toBe(expected);
  });

  it('keeps the values of nested XML items together', async () => {
    expect(await status('/tree', TREE)).toBe(200);
    const swapped = TREE.replace(/<k>([xy])</g, (_, key) => `<k>${key === 'x' ? 'y' : 'x'}<`);
    expect(await status('/tree', swapped)).toBe(404);
  });

  it.each([
    [{}, 200],
    [{ Cookie: 'ac=x; c=2' }, 200],
    [{ Cookie: 'a=1; c=22' }, 404],
    [{ Accept: 'text/html' }, 404],
  ])('judges an optional cookie and a prefix in %j', async (headers, expected) => {
    expect(await status('/optional', '', { Accept: 'text/csv; q=1', ...headers })).toBe(expected);
  });

  describe('GraphQL', () => {
    const query = 'query Q($n:Int){a(s:"x, #y"n:$n){b c}}';
    const variables = { deep: { none: null, list: [1, 2] }, n: 1 };

    it.each([
      [{}, 200],
      [{ query: `# first\n${query.replace('b c', ',b # } x\r\n,,c')} # last` }, 200],
      [{ query: query.replace('b c', 'bc') }, 404],
      [{ query: query.replace('b c', 'b # c') }, 404],
      [{ query: query.replace('x, #y', 'x #y') }, 404],
      [{ query: [query] }, 404],
      [{ variables: { ...variables, more: 1 } }, 404],
      [{ variables: { ...variables, deep: { none: null, list: [2, 1] } } }, 404],
      [{ operationName: undefined }, 404],
    ])('answers %j with %i', async (change, expected) => {
      const body = JSON.stringify({ query, variables, operationName: 'Q', ...change });
      expect(await status('/graphql', body)).toBe(expected);
    });

    it.each([
      ['no variables', {}, 200],
      ['null variables', { variables: null, operationName: null }, 200],
      ['much to ignore', { query: ' #\n'.repeat(20_000) + LONG_QUERY }, 200],
      ['variables', { variables: { a: 1 } }, 404],
      ['a late difference', { query: LONG_QUERY.replace('f199', 'f19 9') }, 404],
    ])('judges a long query with %s', async (_, change, expected) => {
      expect(await status('/long', JSON.stringify({ query: LONG_QUERY, ...change }))).toBe(
        expected,
      );
    });
  });

  it.each(FAULTS)('breaks the connection alike for %s', async (fault) => {
    const failure = ({ url }) =>
      fetch(`${url}/${fault}`, { method: 'POST' })
        .then((response) => response.text())
        .then(
          () => 'answered',
          (error) => `${error.message}: ${error.cause.name}`,
        );
    const [theirs, ours] = await Promise.all(servers.map(failure));
    expect(theirs).not.toBe('answered');
    expect(ours).toBe(theirs);
  });

  it('adds up delays, and dribbles the whole body', async () => {
    for (const { url } of servers) {
      const start = performance.now();
      expect((await send(url, { url: '/slow', method: 'POST' })).text).toBe('one two three');
      expect(performance.now() - start).toBeGreaterThan(90);
    }
  });

  it('answers without extensions that are not there', async () => {
    expect((await ask('/extended')).text).toBe('1');
  });
});

describe('metadata.wiremock.stubMapping', () => {
  function build(stubMapping, body = undefined) {
    const set = createStubs({ apis: [], contracts: [withMapping('a', stubMapping, body)] });
    const findings = set.findings().map(({ code, file }) => `${file} ${code}`);
    return { mapping: set.stubs[0].mapping, findings };
  }

  it('keeps what only WireMock can do, and says so', () => {
    const response = { proxyBaseUrl: 'http://upstream.invalid', transformers: ['own'] };
    const added = { postServeActions: { own: {} }, metadata: { team: 'a' }, response };
    const { mapping, findings } = build(added);
    expect(mapping).toMatchObject(added);
    expect(findings).toEqual(Array(3).fill('a.yml stub-wiremock-only'));
    expect(validateMapping(mapping)).toEqual([]);
    expect(validateMapping({ ...mapping, metadata: {} })).not.toEqual([]);
  });

  it('names a template helper that the built-in server lacks', () => {
    const { findings } = build(
      { response: { transformers: ['response-template'] } },
      '{{hostname}}',
    );
    expect(findings).toEqual(['a.yml stub-wiremock-only']);
  });

  it.each([
    ['{'],
    [[1]],
    [{ priority: 1 }],
    [{ response: 1 }],
    [{ response: { fault: 'SLOW' } }],
    [{ response: { transformers: 'own' } }],
    [{ response: { chunkedDribbleDelay: { numberOfChunks: 2 } } }],
    [{ response: { delayDistribution: { type: 'lognormal', median: 9, sigma: 1, maxValue: 1 } } }],
  ])('leaves %j out, and says so', (stubMapping) => {
    const { mapping, findings } = build(stubMapping);
    expect(findings).toEqual(['a.yml stub-metadata-ignored']);
    expect(mapping).toEqual(build({}).mapping);
  });
});
