import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadProject } from '../../src/project/load.ts';
import { makeFolder } from '../support/folder.ts';

const integer = { type: 'integer' };
const order = {
  type: 'object',
  xml: { name: 'order' },
  required: ['count'],
  properties: {
    count: integer,
    id: { ...integer, xml: { attribute: true } },
    sizes: { type: 'array', xml: { wrapped: true }, items: { ...integer, xml: { name: 'size' } } },
    file: { type: 'string', format: 'binary' },
  },
};
const FORM = 'application/x-www-form-urlencoded';
const XML = 'application/xml';
const content = Object.fromEntries(
  ['application/json', XML, FORM, 'multipart/form-data'].map((type) => [type, { schema: order }]),
);
const post = {
  parameters: [
    { name: 'X-Id', in: 'header', schema: integer },
    { name: 'n', in: 'query', schema: integer },
  ],
  requestBody: { content },
  responses: { 200: { description: 'An order', content }, 204: { description: 'Done' } },
};
const spec = {
  openapi: '3.0.3',
  info: { title: 'T', version: '1' },
  paths: { '/orders': { post } },
};

async function check(contracts) {
  const files = Object.entries(contracts).map(([name, value]) => [`contracts/${name}`, value]);
  const folder = makeFolder({ 'openapi.json': spec, ...Object.fromEntries(files) });
  const options = { specs: [join(folder, 'openapi.json')], contracts: join(folder, 'contracts') };
  return (await loadProject(options)).contractFindings;
}

const of = (request = {}, response = { status: 204 }) => ({
  request: { method: 'POST', url: '/orders', ...request },
  response,
});
const codes = async (contract) => (await check({ 'a.yaml': contract })).map(({ code }) => code);

it('judges a template as it resolves', async () => {
  const request = { queryParameters: { n: 5 }, body: { count: 2 } };
  const echo = (count) => ({ 'a.yaml': of(request, { status: 200, body: { count } }) });
  expect(await check(echo("{{{ jsonPath request.body '$.count' }}}"))).toEqual([]);
  expect(await check(echo('{{{ request.query.n.[0] }}}'))).toMatchObject([
    { code: 'response-body-invalid', hint: expect.stringContaining('template') },
  ]);
});

it('judges neither a placeholder nor its echo, but still a name', async () => {
  const supplied = (key) => ({ matchers: { headers: [{ key, command: 'id()' }] } });
  expect(await codes(of(supplied('X-Id')))).toEqual([]);
  expect(await codes(of(supplied('X-Ib')))).toEqual(['header-undeclared']);
  const body = { count: '{{{ request.headers.X-Id.[0] }}}' };
  expect(await codes(of(supplied('X-Id'), { status: 200, body }))).toEqual([]);
});

it('holds forms to the spec', async () => {
  const form = (count) => of({ headers: { 'Content-Type': FORM }, body: { count } });
  expect(await codes(form(2))).toEqual([]);
  expect(await codes(form('two'))).toEqual(['request-body-invalid']);
});

it('holds parts and their matchers to the spec, at their lines', async () => {
  const parts = (count, regex) => `request:
  method: POST
  url: /orders
  multipart:
    named: [{ paramName: file, fileName: a.txt, fileContent: text }]
    params:
      count: ${count}
  matchers: { multipart: { params: [{ key: count, regex: '${regex}' }] } }
response: { status: 204 }`;
  expect(await codes(parts(2, '[1-9]'))).toEqual([]);
  expect(await codes(parts(2, '[a-z2]+'))).toEqual(['matcher-too-wide']);
  expect(await check({ 'a.yaml': parts('two', 'two') })).toContainEqual(
    expect.objectContaining({ code: 'request-body-invalid', line: 7 }),
  );
});

it.each(['/order/count/text()', '/order/@id', '/order/sizes/size'])('judges %s', async (path) => {
  const body = '<order id="2"><count>2</count><sizes><size>2</size></sizes></order>';
  const xml = (value) =>
    of({
      headers: { 'Content-Type': XML },
      body,
      matchers: { body: [{ path, type: 'by_regex', value }] },
    });
  expect(await codes(xml('[1-9]'))).toEqual([]);
  expect(await codes(xml('[a-z2]+'))).toEqual(['matcher-too-wide']);
});

it('lets no step hide another', async () => {
  expect(await check({ '1_a.yaml': of(), '2_b.yaml': of() })).toEqual([]);
  expect(await check({ 'a.yaml': of(), 'b.yaml': of() })).toMatchObject([
    { code: 'contract-hidden' },
  ]);
});

it('finds nothing in a message contract without an AsyncAPI document', async () => {
  const message = { input: { triggeredBy: 'go()' }, outputMessage: { sentTo: 'a', body: {} } };
  expect(await codes(message)).toEqual([]);
});
