import { describe, expect, it } from 'vitest';
import { parseJson } from '../../src/base/json-text.ts';
import { matchJsonBody } from '../../src/contract/match/body.ts';
import { toWireRequest, toWireResponse } from '../../src/contract/wire.ts';
import { EVERY_KEY, load, loadOne, meaning, place, summary } from './support.ts';

const withRequest = (request) => `request: { method: GET, ${request} }\nresponse: { status: 200 }`;
const withResponse = (response) =>
  `request: { method: GET, url: /a }\nresponse: { status: 200, ${response} }`;

describe('a contract with every key', () => {
  it('keeps what describes it', async () => {
    expect(await loadOne(EVERY_KEY)).toMatchObject({
      name: 'create task',
      consumer: 'web-app',
      given: ['project 7 exists', 'the clock is fixed'],
      priority: 2,
      ignored: false,
      inProgress: true,
      metadata: { team: 'board' },
      response: { status: 201, delayMilliseconds: 20, fillFromSchema: true },
    });
  });

  it('sends its examples', async () => {
    const { request, response } = await loadOne(EVERY_KEY);
    expect(toWireRequest(request)).toEqual({
      method: 'POST',
      url: '/projects/7/tasks?tag=a%20b&tag=c&limit=10&q=big%20task&sort=name&filter=%7B%22done%22%3A%20false%7D&doc=%3Ca%2F%3E&page=1',
      headers: [
        ['Content-Type', 'application/json'],
        ['X-Retry', '1'],
        ['X-Retry', 'true'],
        ['X-Id', 'abc'],
        ['Cookie', 'session=s1'],
      ],
      body: Buffer.from('{"title":"Write","price":10.50,"id":9007199254740993,"tags":[]}'),
    });
    expect(toWireResponse(response).headers).toEqual([
      ['Set-Cookie', 'seen=yes'],
      ['Content-Type', 'application/json'],
    ]);
    expect(request.query.map(({ accepts }) => accepts.type).join()).toBe(
      'equal,equal,regex,contains,notRegex,absent,equalJson,equalXml,equal',
    );
  });

  it('accepts what its matchers allow, and no more', async () => {
    const { body } = (await loadOne(EVERY_KEY)).response;
    const other = {
      ...body.sent,
      day: '1999-12-01',
      tags: ['p', 'q'],
      items: [
        { id: 8, n: 'b' },
        { id: 9, n: 'a' },
      ],
    };
    expect(matchJsonBody(body, other)).toEqual([]);
    const faults = {
      day: 'x',
      at: '25:00:00',
      stamp: '2024',
      parent: 1,
      kind: 'note',
      tags: [],
      items: [{ id: 1, n: 'a' }],
    };
    for (const [key, value] of Object.entries(faults)) {
      expect(matchJsonBody(body, { ...other, [key]: value })[0]?.path[0]).toBe(key);
    }
  });

  it.each([
    ['a byte-order mark', `\uFEFF${EVERY_KEY}`],
    ['CRLF', EVERY_KEY.replaceAll('\n', '\r\n')],
    ['UTF-16', Buffer.from(`\uFEFF${EVERY_KEY}`, 'utf16le')],
  ])('reads the same with %s', async (_, text) => {
    expect(meaning(await loadOne(text))).toEqual(meaning(await loadOne(EVERY_KEY)));
  });
});

describe('forms that people type', () => {
  it.each([
    ['url: a/b', '/a/b'],
    ['urlPath: /é b/%2F', '/%C3%A9%20b/%2F'],
    ["url: '/a?x=1+2&y'", '/a?x=1%202&y='],
    ['url: /a, queryParameters: { flag: }', '/a?flag='],
    ["url: a/1, matchers: { url: { regex: '^a/[0-9]$' } }", '/a/1'],
  ])('%s', async (request, url) => {
    expect(toWireRequest((await loadOne(withRequest(request))).request).url).toBe(url);
  });

  it.each([
    [`body: '{"a": 1.0}'`, 'json', '{"a":1.0}', 'application/json'],
    [`body: '{{name}}'`, 'text', '{{name}}', 'text/plain; charset=utf-8'],
    ['body: <a>1</a>', 'xml', '<a>1</a>', 'application/xml'],
    ['body: <html></html>', 'text', '<html></html>', 'text/html; charset=utf-8'],
    [
      "body: [1], matchers: { body: [{ type: by_regex, value: '.+' }] }",
      'text',
      '[1]',
      'application/json',
    ],
    ['body: 7', 'json', '7', 'application/json'],
    ['body: 7, headers: { content-type: text/csv }', 'text', '7', 'text/csv'],
    [`body: '[1]', headers: { Content-Type: text/plain }`, 'text', '[1]', 'text/plain'],
    [`body: '"a"', headers: { Content-Type: a/b+json }`, 'json', '"a"', 'a/b+json'],
  ])('%s', async (text, kind, bytes, contentType) => {
    const { response } = await loadOne(withResponse(text));
    const { body, headers } = toWireResponse(response);
    expect([response.body.kind, String(body), headers[0][1]]).toEqual([kind, bytes, contentType]);
  });

  it('shares parts through anchors and merge keys', async () => {
    const { request } = await loadOne(
      'x-get: &get { method: get, url: /a }\nrequest: { <<: *get, url: /b }\nresponse: { status: 200 }',
    );
    expect([request.method, request.path.sent]).toEqual(['GET', '/b']);
  });

  it('reads pasted JSON whose last bracket stands under its key', async () => {
    const { request, response } = await loadOne(
      'request:\n  method: PUT\n  url: /a\n  body: [\n    1\n  ]\nresponse:\n  status: 200\n  body: {\n    "a": 2\n  }',
    );
    expect([request.body.sent, response.body.sent]).toEqual([[1], { a: 2 }]);
  });

  it('lets a regex with no path cover the whole body', async () => {
    const { response } = await loadOne(
      withResponse("body: ab, matchers: { body: [{ type: by_regex, value: 'a.' }] }"),
    );
    expect(response.body).toMatchObject({ kind: 'text', sent: 'ab', accepts: { pattern: 'a.' } });
  });
});

describe('findings', () => {
  const matcher = (text) => withResponse(`body: { a: x }, matchers: { body: [{ ${text} }] }`);

  // The ‸ stands before the text that the finding must point at.
  it.each([
    ['error contract-unknown-key', withRequest('url: /a, ‸header: {}')],
    ['error contract-missing-key', '‸request: { url: /a }\nresponse: { status: 200 }'],
    [
      'error contract-invalid-value',
      'request: { method: ‸GTE, url: /a }\nresponse: { status: 200 }',
    ],
    [
      'error contract-invalid-value',
      'request: { method: GET, url: /a }\nresponse: { status: ‸99 }',
    ],
    ['warning contract-no-effect', withRequest('url: /a, urlPath: ‸/b')],
    [
      'error contract-example-mismatch',
      matcher('path: $.a, type: by_date').replace('a: x', "a: ‸'{{request.path}}'"),
    ],
    ['error contract-invalid-value', withRequest('url: /a, headers: ‸[a]')],
    ['error contract-invalid-value', withRequest('url: /a, headers: { A: ‸{ b: 1 } }')],
    [
      'error contract-invalid-value',
      withRequest("url: ‸'/a?b=1', matchers: { url: { regex: '/a(\\?b=.)' } }"),
    ],
    ['error contract-invalid-header', withRequest('url: /a, headers: { ‸A B: c }')],
    ['error contract-invalid-header', withRequest('url: /a, headers: { A: ‸"b\\r\\nC: d" }')],
    ['error contract-invalid-header', withResponse('headers: { A: ‸✓ }')],
    ['error contract-invalid-header', withResponse('cookies: { a: ‸b;c }')],
    [
      'warning contract-example-mismatch',
      withRequest('url: ‸/a, matchers: { url: { regex: /b } }'),
    ],
    [
      'error contract-example-mismatch',
      withResponse('headers: { A: ‸b }, matchers: { headers: [{ key: a, predefined: uuid }] }'),
    ],
    [
      'warning contract-example-mismatch',
      matcher('path: $.a, type: by_date').replace('a: x', 'a: ‸x'),
    ],
    ['error contract-invalid-regex', matcher("path: $.a, type: by_regex, value: ‸'[a'")],
    ['error contract-invalid-path', matcher("path: ‸'$.a[', type: by_null")],
    ['error contract-invalid-value', matcher('path: $.a, type: ‸by_regexp')],
    ['error contract-invalid-value', matcher('path: $.a, predefined: ‸uid')],
    [
      'error contract-invalid-value',
      matcher('path: $.a, type: by_type, minOccurrence: ‸2, maxOccurrence: 1'),
    ],
    [
      'error contract-invalid-value',
      matcher('path: $.a, type: by_type, minOccurrence: 1').replace('path: ', 'path: ‸'),
    ],
    ['error contract-example-needed', matcher('path: ‸$.b, type: by_type')],
    [
      'warning contract-invalid-command',
      matcher("path: $.a, type: by_command, value: ‸'f($it).g()'"),
    ],
    ['error contract-invalid-value', matcher('path: ‸/a/text(), type: by_equality')],
    [
      'error contract-invalid-path',
      withResponse("body: <a/>, matchers: { body: [{ path: ‸'/a[', type: by_date }] }"),
    ],
    ['error contract-invalid-value', withRequest('url: /a, body: a, multipart: ‸{ params: {} }')],
    ['error contract-missing-key', '‸outputMessage: { body: a }'],
    [
      'error contract-unsupported',
      withResponse('headers: { Content-Type: text/xml }, body: ‸{ a: 1 }'),
    ],
    ['error contract-unresolved-reference', withResponse("body: { a: ‸'{{request.query.b}}' }")],
    ['warning contract-template-literal', withResponse("body: { a: ‸'{{now}}' }")],
    [
      'warning contract-body-not-xml',
      withResponse('headers: { Content-Type: text/xml }, body: ‸<a>'),
    ],
    ['warning contract-no-effect', withResponse('matchers: { headers: [‸{ key: A }] }')],
    ['error file-unreadable', withResponse('bodyFromFile: ‸gone.json')],
    ['warning contract-matcher-without-example', matcher('path: ‸$.b, type: by_date')],
    [
      'warning contract-matcher-without-example',
      withResponse('matchers: { headers: [{ key: ‸A, predefined: uuid }] }'),
    ],
    ['warning contract-no-effect', matcher('path: $.a, type: by_equality, ‸value: y')],
    ['warning contract-url-trimmed', withRequest("url: ‸'https://example.com/a'")],
    ['warning contract-body-not-json', withResponse(`body: ‸'{"a": 1,}'`)],
  ])('%s: %s', async (kind, marked) => {
    const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
    const { contracts, findings } = await load({ 'one.yaml': marked.replace('‸', '') });
    expect(summary(findings)).toEqual([
      `one.yaml:${lines.length}:${lines.at(-1).length + 1} ${kind}`,
    ]);
    expect(findings[0].hint).toBeTruthy();
    expect(contracts).toHaveLength(kind.startsWith('error') ? 0 : 1);
  });

  it('suggests the nearest key, or the right level', async () => {
    const { findings } = await load({
      'a.yaml': `priorty: 1\nbody: {}\n${withRequest('url: /a')}`,
    });
    expect(findings.map(({ hint }) => hint)).toEqual([
      'Did you mean "priority"?',
      '"body" belongs under request or response; check the indentation.',
    ]);
  });
});

describe('locate', () => {
  it('finds parts in whichever form they are written', async () => {
    const contract = await loadOne(
      'request:\n  method: GET\n  urlPath: /a?q=1\n  headers:\n    accept: a/b\nresponse:\n  status: 200\n  bodyFromFile: body.json',
      { 'body.json': '{\n  "items": [\n    1.50\n  ]\n}\n' },
    );
    expect(contract.response.body.sent).toEqual(parseJson('{"items":[1.50]}'));
    expect(place(contract.locate(['request', 'url']))).toBe('one.yaml:3:12');
    expect(place(contract.locate(['request', 'queryParameters', 'q']))).toBe('one.yaml:3:12');
    expect(place(contract.locate(['request', 'headers', 'Accept'], 'key'))).toBe('one.yaml:5:5');
    expect(place(contract.locate(['request', 'body', 'id']))).toBe('one.yaml:1:1');
    expect(place(contract.locate(['response', 'body']))).toBe('one.yaml:8:17');
    expect(place(contract.locate(['response', 'body', 'items', 0]))).toBe('body.json:3:5');
  });
});
