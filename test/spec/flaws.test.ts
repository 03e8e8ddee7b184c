import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StubwrightError } from '../../src/base/error.ts';
import { createRouter } from '../../src/spec/route.ts';
import { load, OK, openapi } from './spec-files.ts';

const withGet = (operation, path = '/a') => openapi({ [path]: { get: { ...OK, ...operation } } });

describe('flaws', () => {
  it('mends what has one meaning, and says where', async () => {
    const { api, findings } = await load(`openapi: 3.0
info: { title: Pets, version: 1.10 }
paths:
  pets/{id}:
    GET:
      sumary: One pet
      responses:
        2xx: { description: Fine }
`);
    expect(api.version).toBe('1.10');
    expect(api.operations).toMatchObject([
      { key: 'GET /pets/{id}', parameters: [{ name: 'id' }], responses: [{ status: '2XX' }] },
    ]);
    expect(findings().map(({ line, column, code }) => `${line}:${column} ${code}`)).toEqual([
      '1:10 wrong-type',
      '2:31 wrong-type',
      '4:3 invalid-path',
      '5:5 undeclared-path-parameter',
      '5:5 unknown-key',
      '6:7 unknown-key',
      '8:9 invalid-status',
    ]);
    expect(findings()[5].hint).toBe('Did you mean "summary"?');
  });

  const sameId = { ...OK, operationId: 'x' };
  const byName = (name) => ({ get: { ...OK, parameters: [{ name, in: 'path' }] } });
  it.each([
    ['wrong-type', withGet({ parameters: 'none' })],
    ['missing-key', withGet({ requestBody: {} })],
    ['no-responses', withGet({ responses: {} })],
    ['no-operations', openapi({})],
    ['invalid-parameter', withGet({ parameters: [{ name: 'a', in: 'qeury' }] })],
    ['invalid-parameter', withGet({ parameters: [{ name: 'a', in: 'query', style: 'label' }] })],
    ['unused-path-parameter', withGet({ parameters: [{ name: 'a', in: 'path' }] })],
    ['invalid-media-type', withGet({ requestBody: { content: { json: {} } } })],
    ['invalid-path', withGet({}, '/a/:id')],
    ['invalid-server', withGet({ servers: [{ url: '/{stage}' }] })],
    ['unknown-security-scheme', withGet({ security: [{ key: [] }] })],
    [
      'duplicate-operation',
      openapi({ '/a': { get: OK }, 'x-a': 1 }, { 'x-ms-paths': { '/a': { get: OK } } }),
    ],
    ['duplicate-operation-id', openapi({ '/a': { get: sameId, put: sameId } })],
    ['ambiguous-path', openapi({ '/{a}': byName('a'), '/{b}': byName('b') })],
    ['ambiguous-path', openapi({ '/a#one': { get: OK }, '/a#two': { get: OK } })],
    ['not-served', openapi({}, { webhooks: { one: {}, two: {} } })],
  ])('reports %s', async (code, spec) => {
    const found = { code, line: expect.any(Number), hint: expect.any(String) };
    expect((await load(spec)).findings()).toMatchObject([found]);
  });

  it.each([
    ['', 'it is empty'],
    ['<!DOCTYPE html>\n<html><p>a: b: c', 'an HTML page'],
    [{ info: { name: 'Pets' }, item: [] }, 'a Postman collection'],
    [{ asyncapi: '3.0.0' }, 'an AsyncAPI document'],
    [{ swaggerVersion: '1.2' }, 'Swagger 1.x'],
    [{ openapi: '4.0.0' }, 'version is 4.0.0'],
    ['openapi: 3.1.0\n---\nopenapi: 3.1.0', 'more than one YAML document'],
  ])('says what %j is', async (content, message) => {
    await expect(load(content)).rejects.toThrow(message);
  });
});

describe('a damaged spec', () => {
  const pet = { $ref: '#/components/schemas/Pet' };
  const examples = { a: { value: 1 }, b: { serializedValue: '1' }, c: { externalValue: 'c' } };
  const content = {
    'application/json': { schema: pet, examples, encoding: { a: { style: 'form' } } },
  };
  const parameters = [
    { name: 'id', in: 'path', schema: { type: 'string' }, examples },
    { name: 'all', in: 'querystring', content },
    { name: 'list', in: 'formData', type: 'array', items: { type: 'string' } },
  ];
  const responses = { 200: { content, headers: { A: { schema: pet } } }, 404: { schema: pet } };
  const seed = openapi(
    {
      '/a/{id}#id': {
        parameters,
        post: { requestBody: { content }, responses },
        put: { responses },
      },
    },
    {
      servers: [{ url: '/{v}', variables: { v: { default: 'a', enum: ['a'] } } }],
      produces: ['text/plain'],
      security: [{ key: [] }],
      components: {
        schemas: { Pet: { type: 'object' } },
        securitySchemes: { key: { type: 'apiKey', in: 'query', name: 'key' } },
      },
    },
  );
  const refs = [
    '#',
    '#/paths',
    '#/servers/0',
    '#/info/title',
    '%',
    '//[',
    'a%2Fb',
    '.',
    '\0',
    'x:y',
  ];
  const junk = fc.oneof(
    fc.constantFrom(undefined, null, 7, true, '', '{', '2.0', [], [null], [[]], {}, { a: null }),
    fc.constantFrom(...refs).map(($ref) => ({ $ref })),
    fc.constantFrom(...refs),
  );
  const slotsOf = (value) =>
    typeof value === 'object' && value !== null
      ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
      : [];

  it('gives findings or a clear error, and nothing else', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), junk), { minLength: 1, maxLength: 5 });
    const survives = async (changes) => {
      const spec = JSON.parse(JSON.stringify(seed));
      const slots = slotsOf(spec);
      for (const [at, value] of changes) {
        const [owner, key] = slots[at % slots.length];
        owner[key] = value;
      }
      const loaded = await load(spec).catch((error) => {
        if (!(error instanceof StubwrightError)) throw error;
      });
      if (!loaded) return;
      expect(loaded.findings().filter(({ severity }) => severity === 'error')).toEqual([]);
      createRouter([loaded.api]).match('POST', '/a/1');
    };
    await fc.assert(fc.asyncProperty(edits, survives), {
      seed: 1,
      numRuns: 250,
    });
  }, 60_000);
});
