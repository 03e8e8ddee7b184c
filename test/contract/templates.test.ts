import { expect, it } from 'vitest';
import { contract, fromRequest, regex, text, value } from '../../src/contract/dsl/index.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { resolveTemplates } from '../../src/contract/templates.ts';
import { toWireRequest } from '../../src/contract/wire.ts';
import { expectRoundTrip, loadOne } from './support.ts';

const request = {
  method: 'POST',
  url: '/tasks/7?tag=a&tag=b',
  headers: { 'X-Id': 'abc' },
  cookies: { session: 's1' },
  body: { id: 5, title: 'say "hi"', tags: ['x'] },
} as const;

async function answering(response, files = {}, changes = {}) {
  const written = { request: { ...request, ...changes }, response: { status: 200, ...response } };
  const read = await loadOne(JSON.stringify(written), files);
  expectRoundTrip(read);
  return read;
}

it.each([
  ['{{request.url}}', '/tasks/7?tag=a&tag=b'],
  ['{{{ request.path }}}', '/tasks/7'],
  ['`${a}` {{request.path.[1]}}', '`${a}` 7'],
  ['{{request.query.tag.[1]}}{{request.query.tag}}', 'ba'],
  ['{{{request.headers.x-id.[0]}}}', 'abc'],
  ['{{request.cookies.session}} {{other}}', 's1 {{other}}'],
  ['{{{escapejsonbody}}}', JSON.stringify(request.body)],
  ["{{{jsonPath request.body '$.id'}}}", 5],
  ["{{{jsonpath this 'tags'}}}", ['x']],
  ["no. {{jsonPath request.body '$.id'}}", 'no. 5'],
])('resolves %s on both sides', async (template, resolved) => {
  const { response } = await answering({ body: { a: template } });
  expect(response.body.sent).toEqual({ a: resolved });
  expect(response.body.accepts.members.get('a').matcher.value).toEqual(resolved);
  expect(response.templates.map(({ at }) => at)).toEqual([['body', 'a']]);
});

it('reads references in JSON text, in quotes or not', async () => {
  const file = `{"id":{{jsonPath request.body '$.id'}},"t":"\\"{{{jsonPath request.body "$.title"}}}","all":{{{request.body}}}}`;
  const { response } = await answering({ bodyFromFile: 'body.json' }, { 'body.json': file });
  expect(response.body.sent).toEqual({ id: 5, t: '"say "hi"', all: request.body });
});

it.each([
  ['{"id": {{request.path.[1]}} }', 'text', '{"id": 7 }'],
  ['<a>{{request.path.[1]}}</a>', 'xml', '<a>7</a>'],
  ['{{{request.body}}}', 'json', request.body],
  ['task {{request.path.[1]}}', 'text', 'task 7'],
])('reads the whole body %s', async (body, kind, sent) => {
  expect((await answering({ body })).response.body).toMatchObject({ kind, sent });
});

it('echoes a request whose own text looks like a reference', async () => {
  const body = { a: '{{request.url}}' };
  const { response } = await answering({ body: '{{{request.body}}}' }, {}, { body });
  expect(response.body.sent).toEqual(body);
});

it('resolves again for another request, and keeps the matchers', () => {
  const id = fromRequest().body('$.id');
  const definition = contract({
    request,
    response: {
      status: 201,
      headers: { Location: text`/tasks/${id}` },
      body: { ids: [id], loose: value({ consumer: id, producer: regex('[0-9]') }) },
    },
  });
  const read = readDefinition(definition, { file: 'a.contract.ts', defaultName: 'a' }).contract;
  expectRoundTrip(read);
  const other = { ...toWireRequest(read.request), body: Buffer.from('{"id":9}') };
  const { headers, body } = resolveTemplates(read.response, other);
  expect(headers).toMatchObject([{ sent: '/tasks/9', accepts: { value: '/tasks/9' } }]);
  expect(body.sent).toEqual({ ids: [9], loose: 9 });
  expect(Object.fromEntries(Reflect.get(body, 'accepts').members)).toMatchObject({
    ids: { items: [{ matcher: { value: 9 } }] },
    loose: { matcher: { pattern: '[0-9]' } },
  });
  expect(read.response.body.sent).toEqual({ ids: [5], loose: 5 });
});
