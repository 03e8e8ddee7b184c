import { describe, expect, it } from 'vitest';
import { toWireRequest, toWireResponse } from '../../src/contract/wire.ts';
import { loadProject } from '../../src/project/load.ts';
import { contentValue } from '../../src/spec/examples.ts';
import { makeFolder } from '../support/folder.ts';

const spec = `
openapi: 3.0.3
info: { title: Shelves, version: '1' }
servers: [{ url: /v2 }]
paths:
  /shelves/{id}:
    get:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer, minimum: 40, maximum: 42 } }
        - { name: limit, in: query, schema: { type: integer, minimum: 7, maximum: 7 } }
      responses:
        200:
          description: A shelf
          content:
            application/json:
              schema: { properties: { id: { type: integer }, room: { enum: [hall] } } }
  /state:
    put:
      requestBody: { content: { application/json: { schema: { enum: [open, shut] } } } }
      responses:
        200: { description: State, content: { application/json: { schema: { type: string } } } }
        201: { description: Word, content: { application/json: { schema: { example: UP } } } }
        202: { description: List, content: { application/json: { schema: { example: [1, 2] } } } }
        203: { description: Count, content: { json: { schema: { example: 3 } } } }
`;

function load(text, name = 'one.yaml') {
  const folder = makeFolder({ 'openapi.yaml': spec, [`contracts/${name}`]: text });
  return loadProject({ specs: [`${folder}/openapi.yaml`], contracts: `${folder}/contracts` });
}

const exchange = (request, response) => `request: { ${request} }\nresponse: { ${response} }`;
const errorsOf = (project) => project.contractFindings.filter((one) => one.severity === 'error');
const shelf = 'status: 200, body: { id: 40 }';

describe('an example that is generated from a matcher', () => {
  const limit = `queryParameters: [{ key: limit, type: matching, value: '[0-9]+' }]`;
  const yaml = exchange(
    `method: GET, matchers: { url: { regex: '/v2/shelves/[0-9]+' }, ${limit} }`,
    shelf,
  );
  const typescript = `import { anyInteger, anyPositiveInt, contract, text } from 'stubwright';
    export default contract({
      request: {
        method: 'GET',
        url: text\`/v2/shelves/\${anyPositiveInt()}\`,
        queryParameters: { limit: anyInteger() },
      },
      response: { status: 200, body: { id: 40 } },
    });`;

  it.each([
    ['one.yaml', yaml],
    ['one.contract.ts', typescript],
  ])('keeps to the bounds of the spec in %s', async (name, text) => {
    const project = await load(text, name);
    expect(errorsOf(project)).toEqual([]);
    expect(toWireRequest(project.contracts[0].request).url).toMatch(
      /^\/v2\/shelves\/4[0-2]\?limit=7$/,
    );
  });

  it.each([
    ['one that is written', `url: /shelves/9, matchers: { url: { regex: '/shelves/[0-9]+' } }`],
    [
      'a pattern that no valid value meets',
      `matchers: { url: { regex: '/shelves/[1-9][0-9]{3}' } }`,
    ],
  ])('does not excuse %s', async (_name, request) => {
    const project = await load(exchange(`method: GET, ${request}`, shelf));
    expect(errorsOf(project)).toMatchObject([{ code: 'parameter-invalid' }]);
  });
});

describe('a bare string where the spec has only JSON', () => {
  it.each(['open', `'"open"'`])('is a JSON string: %s', async (body) => {
    const project = await load(
      exchange(`method: PUT, url: /state, body: ${body}`, `status: 200, body: ${body}`),
    );
    const [{ request, response }] = project.contracts;
    expect(project.contractFindings).toEqual([]);
    expect(toWireRequest(request).body.toString()).toBe('"open"');
    expect(toWireResponse(response).body.toString()).toBe('"open"');
  });

  it('is judged by the schema', async () => {
    const project = await load(
      exchange('method: PUT, url: /state, body: ajar', 'status: 200, body: x'),
    );
    expect(errorsOf(project)).toMatchObject([{ code: 'request-body-invalid' }]);
  });
});

it.each([
  ['$.room', 'hall', false, ['error matcher-unmet']],
  ['$.room', 'hall', true, []],
  ['$.room', '.*l', true, []],
  ['$.id', '0', true, ['warning matcher-unmet']],
])('a matcher with no example at %s for %s, filled: %s', async (path, value, fill, expected) => {
  const matchers = `matchers: { body: [{ path: ${path}, type: by_regex, value: '${value}' }] }`;
  const response = `status: 200, body: {}, fillFromSchema: ${fill}, ${matchers}`;
  const { contractFindings } = await load(exchange('method: GET, url: /shelves/40', response));
  expect(contractFindings.map(({ severity, code }) => `${severity} ${code}`)).toEqual(expected);
});

it.each([
  ['application/xml', ['accept-unmet']],
  ['text/html, */*;q=0.8', []],
  ['application/vnd.shelf+json', []],
])('Accept: %s against a JSON response', async (accept, codes) => {
  const request = `method: GET, url: /shelves/40, headers: { Accept: '${accept}' }`;
  const { contractFindings } = await load(exchange(request, shelf));
  expect(contractFindings.map(({ code }) => code)).toEqual(codes);
});

describe('the spec', () => {
  const loaded = () => load(exchange('method: GET, url: /shelves/40', shelf));

  it('gives the example of a schema with no type', async () => {
    const { responses } = (await loaded()).apis[0].operations[1];
    const values = responses
      .slice(1)
      .map(({ content }) => contentValue(content[0], 'response', '').value);
    expect(values).toEqual(['UP', [1, 2], 3]);
  });

  it('names the operation that a warning stands in', async () => {
    expect((await loaded()).specFindings()).toMatchObject([
      { code: 'invalid-media-type', operation: 'PUT /state' },
    ]);
  });
});
