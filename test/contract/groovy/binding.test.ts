import { expect, it } from 'vitest';
import { stringifyJson } from '../../../src/base/json-text.ts';
import { acceptsValue } from '../../../src/contract/match/value.ts';
import { load, loadOne, meaning, place, summary } from '../support.ts';
import { groovy, http, loadGroovy, ORDER } from './support.ts';

it('reads both sides of each value', async () => {
  const { name, priority, request, response } = await loadGroovy(ORDER);
  expect([name, priority, request.method, response.status]).toEqual([
    'place order',
    2,
    'POST',
    201,
  ]);
  expect(request.path.sent).toBe('/shops/7/orders');
  expect(acceptsValue(request.path.accepts, '/shops/81/orders')).toBe(true);
  expect(request.query).toMatchObject([
    { name: 'dry', sent: 'true', accepts: { pattern: 'true|false' } },
    { name: 'debug', accepts: { type: 'absent' } },
  ]);
  expect(acceptsValue(request.headers[0].accepts, 'application/json;charset=UTF-8')).toBe(true);
  expect(request.cookies[0].accepts.predefined).toBe('uuid');
  expect(stringifyJson(request.body.sent)).toBe(
    '{"lines":[{"sku":"S-1","price":1.50},{"sku":"S-2","price":3.00}],"note":"rush"}',
  );
  expect(response.body.sent).toEqual({ id: expect.any(Number), state: 'open', tags: ['new'] });
  expect(response.body.accepts.members.get('state').matcher.pattern).toBe('open|paid');
  expect(response.body.rules).toMatchObject([{ path: '$.tags', matcher: { min: 1 } }]);
});

it('locates values, also in closures and inside a JSON string', async () => {
  const { locate } = await loadGroovy(ORDER);
  expect(place(locate(['request', 'url']))).toBe('one.groovy:14:13');
  expect(place(locate(['request', 'queryParameters', 'dry'], 'key'))).toBe('one.groovy:16:19');
  expect(place(locate(['request', 'body', 'lines', 1, 'price']))).toBe('one.groovy:7:44');
  expect(place(locate(['response', 'body', 'tags', 0]))).toBe('one.groovy:29:18');
});

it('means what the same contract means in YAML', async () => {
  const script = http(
    `headers { header authorization(), 'a'; header 'X-N': 1; header 'X-N': 2 }; body file('a.txt')`,
    `async(); fixedDelayMilliseconds 5; body('{"a": [1,],}'); bodyMatchers { jsonPath '$.a', byEquality() }`,
  );
  const yaml = `
request: { method: POST, url: /a, headers: { Authorization: a, X-N: [1, 2] }, bodyFromFile: a.txt }
response:
  { status: 200, fixedDelayMilliseconds: 5, body: { a: [1] }, matchers: { body: [{ path: $.a, type: by_equality }] } }`;
  const files = { 'a.txt': 'text' };
  expect(meaning(await loadGroovy(script, files))).toEqual(meaning(await loadOne(yaml, files)));
});

it('types generated examples by their method, or by their quotes', async () => {
  const { request, response } = await loadGroovy(
    http(
      `body(a: $(regex('[1-9]{2}').asInteger()), b: regex('[1-9]{2}'), c: anyOf('x.', 'y'), d: $(c(optional(email())), p('')))`,
      groovy`body """{"a": #{regex('[1-9]')}, "b": "#{anyInteger()}", "c": #{$(c('1'), p(number()))}}"""`,
    ),
  );
  const [number, string] = [expect.any(Number), expect.any(String)];
  expect(request.body.sent).toEqual({ a: number, b: string, c: 'x.', d: '' });
  expect(response.body.sent).toEqual({ a: number, b: string, c: 1 });
});

it.each([
  groovy`url "/a?page=#{$(c(regex('[0-9]+')), p(3))}&q=x"`,
  groovy`url $(c(regex('/a\\?page=[0-9]+&q=x')), p('/a?page=3&q=x'))`,
])('matches the query of %s by parameter', async (url) => {
  const { path, query } = (await loadGroovy(http(url))).request;
  expect([path.sent, ...query.map(({ name, sent }) => `${name}=${sent}`)]).toEqual([
    '/a',
    'page=3',
    'q=x',
  ]);
  expect(['12', 'x'].map((page) => acceptsValue(query[0].accepts, page))).toEqual([true, false]);
});

it('turns values embedded in XML into XPath matchers', async () => {
  const body = groovy`body """<a><b/><c id="#{$(c(regex('[0-9]')), p(1))}">#{$(c(nonBlank()), p('x'))}</c></a>"""`;
  const { request } = await loadGroovy(http(`headers { contentType applicationXml() }; ${body}`));
  expect(request.body.sent).toBe('<a><b/><c id="1">x</c></a>');
  expect(request.body.rules.map(({ path }) => path)).toEqual([
    "/*[1]/*[2]/@*[name()='id']",
    '/*[1]/*[2]/text()',
  ]);
});

it('resolves fromRequest beside matchers', async () => {
  const body = groovy`body """{"n": #{fromRequest().body('$.n')}, "at": "at #{fromRequest().path(0)}", "ok": #{$(c(true), p(anyBoolean()))}}"""`;
  const { response } = await loadGroovy(http('body(n: 4)', body));
  expect(response.body.sent).toEqual({ n: 4, at: 'at a', ok: true });
});

it('reads multipart files', async () => {
  const parts = `multipart(kind: 'photo', upload: named(name: $(c(nonEmpty()), p('a.txt')), content: $(c(nonEmpty()), p(file('a.txt')))))`;
  const { request } = await loadGroovy(http(parts), { 'a.txt': 'hello' });
  expect(request.body.kind).toBe('multipart');
  expect(request.body.parts.map(({ name }) => name)).toEqual(['kind', 'upload']);
});

it('reads messages', async () => {
  const message = await loadGroovy(`Contract.make {
    label 'paid'
    input { triggeredBy 'pay()' }
    outputMessage { sentTo 'orders'; headers { messagingContentType applicationJson() }; body id: 1 }
  }`);
  expect(message).toMatchObject({
    label: 'paid',
    triggeredBy: 'pay()',
    output: {
      headers: [{ name: 'contentType', accepts: { type: 'equal' } }],
      body: { sent: { id: 1 } },
    },
  });
});

it('numbers a list from 0, and reads on past a file that fails', async () => {
  const { contracts, findings } = await load({
    'a.groovy': 'import com.shop.Ids\nIds.contract()',
    'b.gvy': `(1..2).collect { ${http()} }`,
    'c.groovy': http('', `body(id: $(c('x'), p(anyUuid())))`),
  });
  expect(contracts.map(({ name }) => name)).toEqual(['b_0', 'b_1']);
  expect(summary(findings)).toEqual([
    'a.groovy:2:1 error groovy-unsupported',
    'c.groovy:3:35 error contract-example-mismatch',
  ]);
});
