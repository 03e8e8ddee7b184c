import { describe, expect, it } from 'vitest';
import { loadProject } from '../../src/project/load.ts';
import { makeFolder } from '../support/folder.ts';

const spec = `
openapi: 3.0.3
info: { title: Library, version: '1' }
servers: [{ url: /v2 }]
components:
  securitySchemes:
    key: { type: apiKey, in: query, name: api_key }
  schemas:
    Book:
      type: object
      required: [id, title]
      properties:
        id: { type: integer, readOnly: true }
        title: { type: string }
        state: { type: string, enum: [available, lent] }
        authors:
          type: array
          items: { type: object, properties: { surname: { type: string } } }
security: [{ key: [] }]
paths:
  /books:
    get:
      parameters:
        - { name: shelf, in: query, required: true, schema: { type: integer } }
        - { name: filter, in: query, style: deepObject, schema: { type: object } }
        - { name: X-Branch, in: header, schema: { type: string, enum: [north, south] } }
        - { name: visit, in: cookie, schema: { type: integer } }
      responses:
        200:
          description: Books
          headers:
            X-Total: { required: true, schema: { type: integer } }
        400: { description: Refused }
    post:
      requestBody:
        required: true
        content:
          application/vnd.book+json: { schema: { $ref: '#/components/schemas/Book' } }
      responses:
        204: { description: Stored }
        4XX: { description: Refused }
  /books/{id}:
    get:
      parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
      responses:
        200:
          description: A book
          content:
            application/json: { schema: { $ref: '#/components/schemas/Book' } }
  /broken:
    get:
      responses:
        200: { $ref: '#/components/responses/Nowhere' }
`;

async function check(text, name = 'one.yaml') {
  const folder = makeFolder({ 'openapi.yaml': spec, [`contracts/${name}`]: text });
  const options = { specs: [`${folder}/openapi.yaml`], contracts: `${folder}/contracts` };
  return (await loadProject(options)).contractFindings;
}

const exchange = (request, response) => `request: { ${request} }\nresponse: { ${response} }`;
const list = (request, response = 'status: 200, headers: { X-Total: 1 }') =>
  exchange(`method: GET, urlPath: /books, ${request}`, response);
const store = (request, response = 'status: 204') =>
  exchange(`method: POST, urlPath: /books, ${request}`, response);
const read = (response) => exchange('method: GET, urlPath: /books/1', `status: 200, ${response}`);
const matcher = (fields) => `matchers: { body: [{ ${fields} }] }`;
const book = 'body: { id: 1, title: Emma }';

describe('a contract that fits', () => {
  it.each([
    ['with the base path', exchange('method: GET, url: /v2/books/1', `status: 200, ${book}`)],
    ['with an API key', list('queryParameters: { shelf: 1, api_key: k }')],
    ['with a deep object', list('queryParameters: { shelf: 1, "filter[year]": 1815 }')],
    [
      'with a header in another case',
      list('queryParameters: { shelf: 1 }, headers: { x-branch: north }'),
    ],
    ['with no read-only field and no Content-Type', store('body: { title: Emma }')],
    [
      'with a bad request that expects a 400',
      list('queryParameters: { shelve: x }', 'status: 400'),
    ],
    ['with a status in a range', store('body: { title: 7 }', 'status: 409')],
    ['with fields left to the schema', read('body: { state: lent }, fillFromSchema: true')],
    [
      'with a charset',
      read(`${book}, headers: { Content-Type: "application/json; charset=utf-8" }`),
    ],
    [
      'with a loose response matcher',
      read(`${book}, ${matcher('path: $.id, type: by_regex, value: ".+"')}`),
    ],
  ])('%s has no finding', async (_name, contract) => {
    expect(await check(contract)).toEqual([]);
  });
});

describe('a contract that does not fit', () => {
  it.each([
    [
      'error operation-unknown',
      '/books/{id}',
      exchange('method: GET, url: /bookz/1', 'status: 200'),
    ],
    ['error method-undeclared', 'GET, POST', exchange('method: PUT, url: /books', 'status: 200')],
    ['error contract-unchecked', 'Nowhere', exchange('method: GET, url: /broken', 'status: 200')],
    [
      'error parameter-invalid',
      'integer',
      exchange('method: GET, url: /books/x', `status: 200, ${book}`),
    ],
    ['error parameter-missing', '"shelf"', list('')],
    [
      'error parameter-invalid',
      'cookie "visit"',
      list('queryParameters: { shelf: 1 }, cookies: { visit: x }'),
    ],
    [
      'warning parameter-undeclared',
      'mean "filter"',
      list('queryParameters: { shelf: 1, filtr: x }'),
    ],
    [
      'error header-invalid',
      'mean "north"',
      list('queryParameters: { shelf: 1 }, headers: { X-Branch: nort }'),
    ],
    [
      'warning header-undeclared',
      'mean "X-Branch"',
      list('queryParameters: { shelf: 1 }, headers: { X-Brunch: a }'),
    ],
    ['error header-missing', 'X-Total', list('queryParameters: { shelf: 1 }', 'status: 200')],
    ['error request-body-missing', 'requires', store('')],
    ['error request-body-invalid', '$.title must be a string', store('body: { title: 7 }')],
    [
      'error media-type-undeclared',
      'vnd.book',
      store('body: x, headers: { Content-Type: text/plain }'),
    ],
    ['error status-undeclared', '204, 4XX', store('body: { title: Emma }', 'status: 200')],
    [
      'error response-body-forbidden',
      '204',
      store('body: { title: Emma }', 'status: 204, body: { a: 1 }'),
    ],
    ['error response-body-invalid', 'fillFromSchema', read('body: { id: 1 }')],
    [
      'error response-body-invalid',
      'mean "lent"',
      read('body: { state: lend }, fillFromSchema: true'),
    ],
    [
      'error contract-example-mismatch',
      '"x" fails',
      read(`body: { id: x, title: E }, ${matcher('path: $.id, type: by_regex, value: "[0-9]"')}`),
    ],
    ['warning response-body-missing', 'fillFromSchema', read('')],
    [
      'warning field-undeclared',
      'mean "surname"',
      read('body: { id: 1, title: E, authors: [{ surnam: A }] }'),
    ],
    [
      'warning matcher-too-wide',
      'must be one of',
      store(
        `body: { title: E, state: lent }, ${matcher('path: $.state, type: by_regex, value: "[a-z]+"')}`,
      ),
    ],
  ])('gives %s with "%s"', async (kind, words, contract) => {
    const findings = await check(contract);
    const found = findings.find(({ severity, code }) => `${severity} ${code}` === kind);
    expect(found, JSON.stringify(findings)).toBeDefined();
    expect(`${found.message} ${found.hint}`).toContain(words);
  });

  it('reports every mismatch, each at its own value', async () => {
    const findings = await check(
      [
        'consumer: kiosk',
        'request:',
        '  method: GET',
        '  urlPath: /books/first',
        'response:',
        '  status: 200',
        '  body:',
        '    id: seven',
        '    title: Emma',
        '    stat: lent',
      ].join('\n'),
    );
    expect(findings.map(({ code, line, column }) => [code, line, column])).toEqual([
      ['parameter-invalid', 4, 12],
      ['response-body-invalid', 8, 9],
      ['field-undeclared', 10, 5],
    ]);
    expect(findings[1]).toMatchObject({
      operation: 'GET /books/{id}',
      contract: 'one',
      consumer: 'kiosk',
    });
  });

  it('judges the side of a two-sided value that is never sent', async () => {
    const module = `
      import { contract, value } from 'stubwright';
      export default contract({
        request: { method: 'GET', urlPath: '/books/1' },
        response: {
          status: 200,
          body: { id: 1, title: 'Emma', state: value({ consumer: 'lent', producer: 'lost' }) },
        },
      });`;
    expect(await check(module, 'one.contract.ts')).toMatchObject([
      { code: 'matcher-conflict', line: 7, message: expect.stringContaining('"lost"') },
    ]);
  });

  it('lets an ignored contract warn without stopping the rest', async () => {
    const findings = await check(`ignored: true\n${read('body: { id: x, title: E }')}`);
    expect(findings).toMatchObject([{ code: 'response-body-invalid', severity: 'warning' }]);
  });
});
