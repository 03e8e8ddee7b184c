import { expect, test } from 'vitest';
import { exampleRequest, exampleValues } from '../../src/spec/example-request.ts';
import { load, OK, openapi } from './spec-files.ts';

const given = (name, place, example, rest = {}) => ({
  name,
  in: place,
  required: true,
  schema: {},
  example,
  ...rest,
});

async function operationOf(path, method, operation, rest = {}) {
  const { api } = await load(openapi({ [path]: { [method]: { ...OK, ...operation } } }, rest));
  return api.operations[0];
}

test('writes each required parameter in its style', async () => {
  const operation = await operationOf('/pets/{name}/{ids}', 'get', {
    parameters: [
      given('name', 'path', 'a b/c'),
      given('ids', 'path', [1, 2], { style: 'matrix' }),
      given('filter', 'query', { kind: 'a&b' }, { style: 'deepObject', explode: true }),
      given('X-Tags', 'header', ['a', 'b']),
      given('session', 'cookie', 'a;b'),
      given('page', 'query', 2, { required: false }),
    ],
  });
  expect(exampleRequest(operation)).toEqual({
    problems: [],
    request: {
      method: 'GET',
      url: '/pets/a%20b%2Fc/;ids=1,2?filter%5Bkind%5D=a%26b',
      headers: [
        ['X-Tags', 'a,b'],
        ['Cookie', 'session=a%3Bb'],
      ],
    },
  });
});

test('a selector of the route beats the parameter of its name', async () => {
  const parameters = [given('Action', 'query', 'Other')];
  const operation = await operationOf('/?Action=Send', 'get', { parameters });
  expect(exampleRequest(operation).request.url).toBe('/?Action=Send');
});

test('adds credentials only where asked', async () => {
  const securitySchemes = {
    key: { type: 'apiKey', in: 'query', name: 'key' },
    token: { type: 'http', scheme: 'bearer' },
  };
  const security = [{}, { key: [], token: [] }];
  const operation = await operationOf(
    '/a',
    'get',
    { security },
    { components: { securitySchemes } },
  );
  expect(exampleRequest(operation).request).toEqual({ method: 'GET', url: '/a', headers: [] });
  expect(exampleRequest(operation, { credentials: true }).request).toMatchObject({
    url: '/a?key=example-credential',
    headers: [['Authorization', 'Bearer example-credential']],
  });
});

test('gives the body typed and encoded, and names what no value satisfies', async () => {
  const schema = { properties: { count: { const: 3 }, id: { type: 'string', readOnly: true } } };
  const impossible = { type: 'integer', minimum: 2, maximum: 1 };
  const operation = await operationOf('/a', 'post', {
    parameters: [{ name: 'n', in: 'query', required: true, schema: impossible }],
    requestBody: { content: { 'application/x-www-form-urlencoded': { schema } } },
  });
  const { request, problems } = exampleRequest(operation);
  expect(String(request.body)).toBe('count=3');
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('minimum of 2')]);
  expect(exampleValues(operation).values.body?.value).toEqual({ count: 3 });
  expect(exampleValues(operation, { minimal: true }).values.body).toBeUndefined();
});
