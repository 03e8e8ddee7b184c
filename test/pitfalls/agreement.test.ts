import { describe, expect, it } from 'vitest';
import { answers, content, EMPTY, open, ref, specOf, swaggerOf } from './support.ts';

const exchange = (request, response = 'status: 204') =>
  `request: { ${request} }\nresponse: { ${response} }`;
const GET = 'method: GET, url: /a';
const returning = (schema, options) => specOf(`/a: { get: { ${answers(schema)} } }`, options);
const taking = (schema, type, options) =>
  specOf(`/a: { post: { requestBody: { ${content(schema, type)} }, ${EMPTY} } }`, options);
const asking = (parameter, path = '/a') =>
  specOf(`'${path}': { get: { parameters: [{ required: true, ${parameter} }], ${EMPTY} } }`);
const filled = (body = '{}') => exchange(GET, `status: 200, fillFromSchema: true, body: ${body}`);
const sending = (body) => exchange(GET, `status: 200, body: ${body}`);
const posting = (body, more = '') => exchange(`method: POST, url: /a, body: ${body}, ${more}`);
const query = (values) => exchange(`${GET}, queryParameters: { ${values} }`);

const LATIN_1 = `headers: { Content-Type: 'text/plain; charset=ISO-8859-1' }`;
const INTEGERS = '{ type: array, items: { type: integer } }';
const PETS = `Pet: { type: object, required: [kind], properties: { kind: { type: string } },
    discriminator: { propertyName: kind, mapping: { cat: '#/components/schemas/Cat' } } },
  Cat: { allOf: [${ref('Pet')}, { required: [lives], properties: { lives: { type: integer } } }] }`;
const ACCOUNT = `Account: { type: object, required: [id, secret], properties: {
  id: { type: integer, readOnly: true }, secret: { type: string, writeOnly: true } } }`;

describe('check, mock and verify agree on', () => {
  it.each([
    [
      'a recursive schema',
      returning(ref('Node'), {
        schemas: `Node: { required: [id, kids], properties: { id: { type: integer }, kids: { type: array, items: ${ref('Node')} } } }`,
      }),
      filled('{ kids: [{ id: 4 }] }'),
    ],
    [
      'a field named $ref',
      returning(`{ properties: { $ref: { type: string } }, example: { $ref: ../Users/1 } }`),
      sending('{ $ref: ../Users/2 }'),
    ],
    [
      'YAML words and dates',
      asking('name: d, in: query, schema: { enum: [NO, 2024-01-31] }'),
      query('d: NO'),
    ],
    [
      'a subtype chosen by its tag',
      returning(`{ type: array, items: ${ref('Pet')} }`, { schemas: PETS }),
      filled('[{ kind: cat }]'),
    ],
    [
      'a Swagger subtype',
      swaggerOf(
        `/a: { get: { responses: { 200: { description: x, schema: { $ref: '#/definitions/Pet' } } } } }`,
        `Pet: { discriminator: kind, required: [kind], properties: { kind: { type: string } } }, Cat: { allOf: [{ $ref: '#/definitions/Pet' }, { properties: { lives: { type: integer } } }] }`,
      ),
      sending('{ kind: Cat, lives: 9 }'),
    ],
    [
      'null beside allOf',
      returning(`{ properties: { pet: { nullable: true, allOf: [${ref('Cat')}] } } }`, {
        schemas: PETS,
      }),
      filled('{ pet: null }'),
    ],
    [
      'x-nullable',
      swaggerOf(
        `/a: { get: { responses: { 200: { description: x, schema: { properties: { n: { type: string, x-nullable: true } } } } } } }`,
      ),
      sending('{ n: null }'),
    ],
    [
      'nested readOnly in a request',
      taking(`{ type: array, items: { oneOf: [{ allOf: [${ref('Account')}] }] } }`, undefined, {
        schemas: ACCOUNT,
      }),
      posting('[{ secret: s }]'),
    ],
    [
      'readOnly in a form',
      taking(ref('Account'), 'application/x-www-form-urlencoded', { schemas: ACCOUNT }),
      posting('secret=s', 'headers: { Content-Type: application/x-www-form-urlencoded }'),
    ],
    [
      'a form with no stated type',
      taking(ref('Account'), 'application/x-www-form-urlencoded', { schemas: ACCOUNT }),
      posting('secret=s'),
    ],
    [
      'nested writeOnly in a response',
      returning(`{ additionalProperties: ${ref('Account')} }`, {
        schemas: ACCOUNT,
        version: '3.1.0',
      }),
      filled('{ main: { id: 1 } }'),
    ],
    [
      'Unicode classes in a parameter',
      asking(`name: n, in: query, schema: { type: string, pattern: '^\\p{L}+$' }`),
      query('n: Zoë'),
    ],
    [
      'int64 in a path',
      asking('name: id, in: path, schema: { type: integer, format: int64 }', '/a/{id}'),
      exchange('method: GET, url: /a/9223372036854775807'),
    ],
    [
      'decimals in a query',
      asking('name: p, in: query, schema: { type: number, multipleOf: 0.01 }'),
      query('p: 19.90'),
    ],
    [
      'a pattern with a length',
      returning(
        `{ required: [c], properties: { c: { type: string, pattern: '^[A-Z]+-[0-9]+$', minLength: 12 } } }`,
      ),
      exchange(GET, 'status: 200, fillFromSchema: true'),
    ],
    [
      'a range of statuses',
      specOf(
        `/a: { get: { responses: { 5XX: { description: x, ${content('{ required: [e], properties: { e: { type: string } } }')} } } } }`,
      ),
      exchange(GET, 'status: 503, fillFromSchema: true'),
    ],
    [
      'a required response header',
      specOf(
        `/a: { get: { responses: { 204: { description: x, headers: { X-Left: { required: true, schema: { type: integer } } } } } } }`,
      ),
      exchange(GET, 'status: 204, fillFromSchema: true'),
    ],
    [
      'a base path in the URL',
      specOf(`/a: { get: { ${EMPTY} } }`),
      exchange('method: GET, url: /v1/a'),
    ],
    [
      'a path that repeats the base path',
      specOf(`/v1/a: { get: { ${EMPTY} } }`),
      exchange('method: GET, url: /v1/a'),
    ],
    [
      'a variable inside a segment',
      asking('name: id, in: path, schema: { type: integer }', '/a/{id}:undo'),
      exchange(`method: GET, url: '/a/4:undo'`),
    ],
    [
      'an encoded slash',
      asking(`name: id, in: path, schema: { enum: ['x/y é'] }`, '/a/{id}'),
      exchange(`method: GET, url: '/a/x%2Fy é'`),
    ],
    [
      'an encoded comma in a path list',
      asking(
        `name: id, in: path, schema: { type: array, items: { type: string }, minItems: 2 }`,
        '/a/{id}',
      ),
      exchange(`method: GET, url: '/a/x%2Cy,z'`),
    ],
    [
      'reserved characters in a query',
      asking(`name: q, in: query, schema: { enum: ['a+b &%25='] }`),
      query(`q: 'a+b &%25='`),
    ],
    [
      'one value for an array',
      asking(`name: n, in: query, schema: { anyOf: [${INTEGERS}] }`),
      query('n: 1'),
    ],
    ['a repeated parameter', asking(`name: n, in: query, schema: ${INTEGERS}`), query('n: [1, 2]')],
    [
      'a comma list',
      asking(`name: n, in: query, explode: false, schema: ${INTEGERS}`),
      query(`n: '1,2'`),
    ],
    [
      'a list in a header',
      asking(`name: X-N, in: header, schema: ${INTEGERS}`),
      exchange(`${GET}, headers: { x-n: [1, 2] }`),
    ],
    [
      'brackets in a name',
      asking(`name: 'n[]', in: query, schema: ${INTEGERS}`),
      exchange(`method: GET, url: '/a?n%5B%5D=1&n[]=2'`),
    ],
    [
      'a deep object',
      asking(
        'name: f, in: query, style: deepObject, schema: { type: object, properties: { n: { type: integer } } }',
      ),
      query(`'f[n]': 1`),
    ],
    [
      'HEAD',
      specOf(`/a: { head: { ${answers('{ type: object }')} } }`),
      exchange('method: head, url: /a, headers: { Accept: application/json }', 'status: 200'),
    ],
    [
      'a vendor type',
      taking('{ type: object }', 'application/vnd.a+json; version=2'),
      posting('{ n: 1 }'),
    ],
    [
      'a charset',
      taking('{ type: object }'),
      posting('{ n: é }', `headers: { content-type: 'Application/JSON;charset=UTF-8' }`),
    ],
    [
      'CSV with no stated type',
      specOf(`/a: { get: { ${answers('{ type: string }', 'text/csv')} } }`),
      sending('"a,b"'),
    ],
    [
      'XML with no stated type',
      specOf(`/a: { get: { ${answers('{ type: object }', 'text/xml')} } }`),
      sending('<a/>'),
    ],
    [
      'text in Latin-1',
      specOf(
        `/a: { post: { requestBody: { ${content('{ enum: [é] }', 'text/plain')} }, ${answers('{ enum: [ü] }', 'text/plain')} } }`,
      ),
      exchange(`method: POST, url: /a, body: é, ${LATIN_1}`, `status: 200, body: ü, ${LATIN_1}`),
    ],
    ['a JSON number', returning('{ type: integer }'), sending('42')],
    [
      'multipart written out',
      taking('{ required: [n], properties: { n: { type: integer } } }', 'multipart/form-data'),
      posting(
        '"--b\\r\\nContent-Disposition: form-data; name=\\"n\\"\\r\\n\\r\\n1\\r\\n--b--\\r\\n"',
        `headers: { Content-Type: 'multipart/form-data; boundary=b' }`,
      ),
    ],
    [
      'a request that is bad on purpose',
      specOf(
        `/a: { post: { requestBody: { ${content('{ type: object }')} }, responses: { 400: { description: x } } } }`,
      ),
      exchange(
        `method: POST, url: /a, headers: { Content-Type: application/json }, body: '{"n":'`,
        'status: 400',
      ),
    ],
    [
      'braces, quotes and dotted keys',
      returning('{ type: object }'),
      sending(`{ 'a.b': "{{x}} \\" \\n", "it's": [[], {}] }`),
    ],
  ])('%s', async (_, spec, contract) => {
    const project = await open(spec, contract);
    expect(project.findings).toEqual([]);
    const { results } = await project.verify(await project.serve());
    expect(results).toMatchObject([{ outcome: 'passed', findings: [] }]);
  });
});

describe('check reports', () => {
  it.each([
    [
      'a pasted Content-Length',
      returning('{}'),
      sending('{ n: 1 }, headers: { Content-Length: 3 }'),
      'content-length-wrong',
    ],
    [
      'a repeated parameter that the spec joins',
      asking(`name: n, in: query, explode: false, schema: ${INTEGERS}`),
      query('n: [1, 2]'),
      'parameter-repeated',
    ],
    [
      'a falsy body in a 204',
      specOf(`/a: { get: { ${EMPTY} } }`),
      exchange(GET, 'status: 204, body: 0'),
      'response-body-forbidden',
    ],
    [
      'a subtype that lacks its own field',
      returning(ref('Pet'), { schemas: PETS }),
      sending('{ kind: cat }'),
      'response-body-invalid',
    ],
    [
      'a misspelt field under allOf',
      returning(ref('Cat'), { schemas: PETS }),
      sending('{ kind: cat, lives: 1, livs: 2 }'),
      'field-undeclared',
    ],
    [
      'a value beside a nullable enum',
      returning('{ properties: { e: { nullable: true, enum: [a, null] } } }'),
      sending('{ e: b }'),
      'response-body-invalid',
    ],
    [
      'one more than int64 holds',
      asking('name: n, in: query, schema: { type: integer, format: int64 }'),
      query('n: 9223372036854775808'),
      'parameter-invalid',
    ],
    [
      'a repeated scalar with a bad value',
      asking('name: n, in: query, schema: { type: integer }'),
      query('n: [1, x]'),
      'parameter-invalid',
    ],
    [
      'a bad response to a bad request',
      specOf(
        `/a: { get: { responses: { 400: { description: x, ${content('{ type: array }')} } } } }`,
      ),
      exchange(GET, 'status: 400, body: { n: 1 }'),
      'response-body-invalid',
    ],
    [
      'a URL matcher wider than its parameter',
      asking('name: id, in: path, schema: { type: integer }', '/a/{id}'),
      exchange(`method: GET, url: /a/1, matchers: { url: { regex: '/a/[a-z0-9]+' } }`),
      'matcher-too-wide',
    ],
  ])('%s', async (_, spec, contract, code) => {
    expect((await open(spec, contract)).codes).toEqual([code]);
  });
});
