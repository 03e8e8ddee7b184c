import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  checkExamples,
  contentValue,
  parameterValue,
  validExamples,
} from '../../src/spec/examples.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { makeFolder } from '../support/folder.ts';

const SPEC = `openapi: 3.0.3
info: { title: Books, version: '1' }
paths:
  /books:
    get:
      parameters:
        - { name: limit, in: query, schema: { type: integer, maximum: 50 }, example: 99 }
        - { name: q, in: query, schema: { type: string }, example: dune }
      responses:
        '200': { $ref: '#/components/responses/Book' }
    post:
      responses:
        '201': { $ref: '#/components/responses/Book' }
components:
  schemas:
    Book: { type: object, properties: { id: { type: integer } } }
  responses:
    Book:
      description: A book
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Book' }
          examples:
            wrong:
              value:
                id: seven
            empty: { value: {} }
            text: { value: '{"id": 7}' }
        application/xml:
          schema: { $ref: '#/components/schemas/Book' }
          examples:
            wrong: { value: <Book><id>seven</id></Book> }
            right: { value: <Book><id>7</id></Book> }
        application/hal+json:
          schema: { $ref: '#/components/schemas/Book' }
          example: {}
`;

async function load() {
  const { api } = await loadSpec(join(makeFolder({ 'openapi.yaml': SPEC }), 'openapi.yaml'));
  const [list] = api.operations;
  return { api, parameters: list.parameters, contents: list.responses[0].content };
}

test('a body is the first valid example that shows something, else a sample', async () => {
  const { contents } = await load();
  expect(contents.map((content) => contentValue(content, 'response', 's').value)).toEqual([
    { id: 7 },
    '<Book><id>7</id></Book>',
    { id: expect.any(Number) },
  ]);
  expect(validExamples(contents[0], 'response').map(({ name }) => name)).toEqual(['empty', 'text']);
});

test('a parameter is its valid example, else a sample that suits its name', async () => {
  const { parameters } = await load();
  expect(parameters.map((parameter) => parameterValue(parameter, 's').value)).toEqual([20, 'dune']);
});

test('each invalid example is reported once, at the wrong value', async () => {
  const findings = checkExamples((await load()).api);
  expect(findings.map(({ line }) => line)).toEqual([7, 26, 32]);
  expect(findings[1]).toMatchObject({
    code: 'example-invalid',
    severity: 'warning',
    column: 21,
    operation: 'GET /books',
    message: expect.stringMatching(/"wrong" of response 200.*\$\.id must be an integer/),
  });
});
