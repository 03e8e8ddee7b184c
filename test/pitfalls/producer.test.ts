import { describe, expect, it } from 'vitest';
import { startProducer } from '../verify/support.ts';
import { answers, open, specOf } from './support.ts';

const spec = (servers) => specOf(`/a: { get: { ${answers('{}')} } }`, { servers });
const contract = (response) =>
  `request: { method: GET, url: /a }\nresponse: { status: 200, ${response} }`;
const matching = (body, matcher) => `body: ${body}, matchers: { body: [{ ${matcher} }] }`;
const DIGITS = `type: by_regex, value: '[0-9]+'`;

describe('verify fails a producer that', () => {
  it.each([
    ['rounds a large integer', 'body: { n: 9007199254740993 }', '{"n":9007199254740992}'],
    ['quotes a number', 'body: { n: 1 }', '{"n":"1"}'],
    ['omits a null', 'body: { n: null }', '{}'],
    ['nests a dotted key', `body: { 'a.b': 1 }`, '{"a":{"b":1}}'],
    ['sends one item for two', 'body: [1, 1]', '[1]'],
    ['sends a list for an empty object', 'body: { o: {} }', '{"o":[]}'],
    [
      'swaps matched values between items',
      matching('[{ id: 1, a: x, b: p }, { id: 2, a: y, b: q }]', `path: '$[*].id', ${DIGITS}`),
      '[{"id":1,"a":"x","b":"q"},{"id":2,"a":"y","b":"p"}]',
    ],
    [
      'omits a matched field in one item',
      matching('[{ id: 1 }, { id: 2 }]', `path: '$[*].id', ${DIGITS}`),
      '[{"id":1},{}]',
    ],
    [
      'sends null for a regex',
      matching('{ s: a }', `path: $.s, type: by_regex, value: '.*'`),
      '{"s":null}',
    ],
    [
      'sends an object for a regex',
      matching('{ s: a }', `path: $.s, type: by_regex, value: '.*'`),
      '{"s":{}}',
    ],
    ['omits a field matched by null', matching('{ s: null }', 'path: $.s, type: by_null'), '{}'],
    ['omits a field with no example', `matchers: { body: [{ path: $..id, ${DIGITS} }] }`, '{}'],
    [
      'omits a matched header',
      `headers: { X-A: a }, matchers: { headers: [{ key: X-A, regex: '.*' }] }`,
      '{}',
    ],
  ])('%s', async (_, response, body) => {
    const producer = await startProducer((_request, out) =>
      out.setHeader('Content-Type', 'application/json').end(body),
    );
    const { results } = await (await open(spec(), contract(response))).verify(producer.url);
    expect(results.map(({ outcome }) => outcome)).toEqual(['failed']);
  });
});

describe('verify takes the base path of the first server', () => {
  it.each([
    ['{ url: /v1 }, { url: /v2 }', '/v1/a'],
    [`{ url: 'https://shop.example' }, { url: 'https://shop.example/sandbox' }`, '/a'],
    ['{ url: / }, { url: /v2 }', '/a'],
  ])('%s', async (servers, path) => {
    const producer = await startProducer();
    await (await open(spec(servers), contract('body: {}'))).verify(producer.url);
    expect(producer.requests.map(({ url }) => url)).toEqual([path]);
  });
});

it('says so when there is nothing to verify', async () => {
  const producer = await startProducer();
  const { findings } = await (await open(specOf(''))).verify(producer.url);
  expect(findings.map(({ code }) => code)).toEqual(['verify-no-contracts']);
});
