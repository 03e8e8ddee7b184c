import { describe, expect, it } from 'vitest';
import { load, OK, openapi, plain } from './spec-files.ts';

const SWAGGER = `swagger: '2.0'
info: { title: Pets, version: '1' }
basePath: /v1/
produces: [application/json]
security: [{ login: [] }]
securityDefinitions: { login: { type: basic } }
definitions:
  Pet: { type: object, properties: { born: { type: string } } }
paths:
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, type: integer }]
    put:
      parameters:
        - { name: tags, in: query, type: array, items: { type: string } }
        - { name: ids, in: query, type: array, items: { type: string }, collectionFormat: multi }
        - { name: or, in: query, type: array, items: { type: string }, collectionFormat: pipes }
        - { name: pet, in: body, required: true, schema: { $ref: '#/definitions/Pet' } }
      responses:
        200:
          description: Saved
          headers: { X-Left: { type: integer } }
          schema: { $ref: '#/definitions/Pet' }
          examples: { application/json: { born: 2020-01-31 } }
    post:
      parameters: [{ name: photo, in: formData, type: file, required: true }]
      responses: { 204: { description: Stored } }
`;

const OPENAPI = `openapi: 3.0.3
info: { title: Pets, version: '1' }
servers: [{ url: 'https://pets.example/v1' }]
security: [{ login: [] }]
components:
  securitySchemes: { login: { type: http, scheme: Basic } }
  schemas:
    Pet: { type: object, properties: { born: { type: string } } }
paths:
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: integer } }]
    put:
      parameters:
        - { name: tags, in: query, explode: false, schema: &list { type: array, items: { type: string } } }
        - { name: ids, in: query, schema: *list }
        - { name: or, in: query, style: pipeDelimited, schema: *list }
      requestBody:
        required: true
        content:
          application/json: &pet { schema: { $ref: '#/components/schemas/Pet' } }
      responses:
        200:
          description: Saved
          headers: { X-Left: { schema: { type: integer } } }
          content:
            application/json: { <<: *pet, example: { born: '2020-01-31' } }
    post:
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties: { photo: { type: string, format: binary } }
      responses: { 204: { description: Stored } }
`;

describe('versions', () => {
  it('gives a Swagger 2.0 spec and its OpenAPI 3 twin one model', async () => {
    const [older, newer] = [await load(SWAGGER), await load(OPENAPI)];
    expect([...older.findings(), ...newer.findings()]).toEqual([]);
    expect(older.api.basePaths).toEqual(['/v1']);
    expect(older.api.operations[0].parameters).toHaveLength(4);
    expect(plain(older.api)).toEqual(plain(newer.api));
  });

  it.each([
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${OPENAPI.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\uFEFF${OPENAPI}`, 'utf16le')],
    ['document markers', `---\n${OPENAPI}---\n`],
  ])('reads a file with %s', async (_, saved) => {
    expect(plain((await load(saved)).api)).toEqual(plain((await load(OPENAPI)).api));
  });

  it('reads what OpenAPI 3.2 adds', async () => {
    const schema = { required: ['page'], properties: { page: { type: 'integer' } } };
    const content = { 'application/x-www-form-urlencoded': { schema } };
    const lines = { $ref: '#/components/mediaTypes/Lines' };
    const examples = { data: { dataValue: [1] }, text: { serializedValue: '[2]' } };
    const query = {
      parameters: [{ name: 'all', in: 'querystring', required: true, content }],
      responses: {
        200: { content: { 'application/jsonl': lines, 'application/json': { examples } } },
      },
    };
    const components = { mediaTypes: { Lines: { itemSchema: { type: 'integer' } } } };
    const paths = { '/pets': { query, additionalOperations: { COPY: OK } } };
    const { api, findings } = await load(openapi(paths, { openapi: '3.2.0', components }));
    expect(findings()).toEqual([]);
    expect(api.operations.map(({ key }) => key)).toEqual(['QUERY /pets', 'COPY /pets']);
    expect(plain(api.operations[0])).toMatchObject({
      parameters: [{ name: 'page', in: 'query', required: true }],
      responses: [
        {
          content: [
            { schema: { type: ['array'], items: { type: ['integer'] } } },
            { examples: [{ value: [1] }, { value: [2] }] },
          ],
        },
      ],
    });
  });
});

describe('base paths', () => {
  it.each([
    [{ url: 'https://pets.example' }, []],
    [{ url: '//pets.example/a/' }, ['/a']],
    [{ url: 'pets.example/a' }, ['/a']],
    [{ url: './v1.0' }, ['/v1.0']],
    [{ url: '{scheme}://{host}:{port}/a?key=1' }, ['/a']],
    [{ url: '{root}/a', variables: { root: { default: 'http://localhost/b' } } }, ['/b/a']],
    [{ url: '/{v}', variables: { v: { default: 'v2', enum: ['v1', 'v2'] } } }, ['/v2', '/v1']],
  ])('of %j are %j', async (server, basePaths) => {
    expect((await load(openapi({}, { servers: [server] }))).api.basePaths).toEqual(basePaths);
  });

  it('come from the nearest servers, unless overridden', async () => {
    const at = (url) => ({ servers: [{ url }] });
    const paths = {
      '/a': { get: OK },
      '/b': { ...at('/path'), get: OK, put: { ...at('/'), ...OK } },
    };
    const basePaths = async (options) =>
      (await load(openapi(paths, at('/top')), {}, options)).api.operations.map((o) => o.basePaths);
    expect(await basePaths({})).toEqual([['/top'], ['/path'], []]);
    expect(await basePaths({ basePath: 'x/' })).toEqual([['/x'], ['/x'], ['/x']]);
  });
});
