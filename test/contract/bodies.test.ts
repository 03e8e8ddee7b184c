import { describe, expect, it } from 'vitest';
import { parseMultipart } from '../../src/base/multipart.ts';
import { coversRequest } from '../../src/contract/covers.ts';
import { anyUuid, contract, filePart, text, value } from '../../src/contract/dsl/index.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { precedence } from '../../src/contract/precedence.ts';
import { toWireRequest } from '../../src/contract/wire.ts';
import { expectRoundTrip, load } from './support.ts';

const FORM = { 'Content-Type': 'application/x-www-form-urlencoded' };
const byRegex = (path, value) => ({ body: [{ path, type: 'by_regex', value }] });

async function sending(request, files = {}) {
  const written = { request: { method: 'POST', url: '/a', ...request }, response: { status: 200 } };
  const { contracts, findings } = await load({ 'one.json': written, ...files });
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  const [read] = contracts;
  expectRoundTrip(read);
  return { read, body: read.request.body, codes: findings.map(({ code }) => code) };
}

it('reads a form from a mapping or from its text', async () => {
  const mapped = await sending({ headers: FORM, body: { q: 'a&b', n: [1, 2] } });
  const written = await sending({ headers: FORM, body: 'q=a%26b&n=1&n=2' });
  expect(mapped.body).toMatchObject({ kind: 'form', sent: 'q=a%26b&n=1&n=2' });
  expect(written.body).toEqual(mapped.body);
});

it('encodes parts, and accepts any boundary', async () => {
  const { read, codes } = await sending(
    {
      headers: { 'Content-Type': 'multipart/form-data;boundary=abc' },
      multipart: {
        params: { title: 'Plan' },
        named: [
          {
            paramName: 'f',
            fileName: 'a.bin',
            fileNameCommand: 'name()',
            fileContentFromFileAsBytes: 'a.bin',
          },
        ],
      },
      matchers: { multipart: { named: [{ paramName: 'f', fileName: { regex: '.+bin' } }] } },
    },
    { 'a.bin': 'bytes' },
  );
  const { body, headers } = toWireRequest(read.request);
  expect(codes).toEqual([]);
  expect(parseMultipart(body, headers[0][1])).toMatchObject({
    parts: [
      { name: 'title', bytes: Buffer.from('Plan') },
      { name: 'f', fileName: 'a.bin', bytes: Buffer.from('bytes') },
    ],
  });
  expect(read.request.headers[0].accepts).toMatchObject({ pattern: 'multipart/form-data.*' });
  expect(read.request.supplied).toEqual([
    { at: ['multipart', 'named', 0, 'fileName'], code: 'name()' },
  ]);
});

it('takes a file among the params', () => {
  const file = filePart({ fileName: anyUuid(), content: Buffer.from([255]), contentType: 'a/b' });
  const definition = contract({
    request: { method: 'POST', url: '/a', multipart: { params: { file } } },
    response: { status: 200 },
  });
  const read = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' }).contract;
  expect(read.request.body).toMatchObject({
    parts: [{ name: 'file', content: Buffer.from([255]), contentType: { sent: 'a/b' } }],
  });
  expectRoundTrip(read);
});

it('lets a part or a text differ by side', async () => {
  const { contracts, findings } = await load({
    'a.groovy': `org.springframework.cloud.contract.spec.Contract.make {
      request {
        method 'POST'
        url '/a'
        multipart(f: named('a.txt', value(consumer(regex('.+')), producer(file('a.txt')))))
      }
      response { status 200 }
    }`,
    'a.txt': 'words',
  });
  expect(findings).toEqual([]);
  expect(contracts[0].request.body).toMatchObject({
    parts: [{ content: { sent: 'words', accepts: { pattern: '.+' } } }],
  });
  const body = text`id ${value({ consumer: 'a', producer: 'b' })}`;
  const definition = contract({
    request: { method: 'GET', url: '/a' },
    response: { status: 200, body },
  });
  const read = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' }).contract;
  expect(read.response.body).toMatchObject({ sent: 'id a', accepts: { value: 'id b' } });
});

it('splits a URL regex that covers the query', async () => {
  const { read } = await sending({
    url: '/a/1?n=2',
    matchers: { url: { regex: '/a/\\d\\?n=\\d+' } },
  });
  expect(read.request).toMatchObject({
    path: { accepts: { pattern: '/a/\\d' } },
    query: [{ name: 'n', sent: '2', accepts: { pattern: '\\d+' } }],
  });
});

describe('a request that would miss its own stub', () => {
  const atLeastTwo = { body: [{ path: '$.a', type: 'by_type', minOccurrence: 2 }] };

  it.each([
    [{ body: { a: 1 }, matchers: byRegex('a', '77') }, { a: 77 }, 'example-mismatch'],
    [{ body: { a: [1] }, matchers: atLeastTwo }, { a: [1, 1] }, 'example-mismatch'],
    [{ body: '<a b="1"/>', matchers: byRegex('/a/@b', 'x') }, '<a b="x"/>', 'example-mismatch'],
    [{ body: '<a>1</a>', matchers: byRegex('/a/text()', 'x') }, '<a>x</a>', 'example-mismatch'],
    [{ headers: FORM, body: 'a=1', matchers: byRegex('$.a', 'x') }, 'a=x', 'example-mismatch'],
    [
      { body: { a: 1 }, matchers: byRegex('$.b[*].c', 'x') },
      { a: 1, b: [{ c: 'x' }] },
      'matcher-without-example',
    ],
    [{ matchers: byRegex('$.a', 'x') }, { a: 'x' }, 'matcher-without-example'],
    [{ body: { a: 1 }, matchers: byRegex('$..b', 'x') }, { a: 1 }, 'no-effect'],
  ])('is mended: %j', async (request, sent, code) => {
    const { body, codes } = await sending(request);
    expect([body.sent, codes]).toEqual([sent, [`contract-${code}`]]);
  });
});

it.each([
  [
    { headers: FORM, body: 'a=1' },
    { headers: FORM, body: 'a=1&b=2' },
  ],
  [{ multipart: { params: { a: 1 } } }, { multipart: { params: { a: 1, b: 2 } } }],
  [{ body: '<a>1</a>', matchers: byRegex('/a/text()', '.') }, { body: '<a>1</a>' }],
])('ranks %j behind the stricter %j', async (loose, strict) => {
  const [wide, narrow] = [await sending(loose), await sending(strict)];
  expect(precedence(narrow.read)).toBeLessThan(precedence(wide.read));
  expect(coversRequest(wide.read.request, wide.read.request)).toBe(true);
  expect(coversRequest(narrow.read.request, wide.read.request)).toBe(false);
});
