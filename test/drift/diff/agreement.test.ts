import { expect, it } from 'vitest';
import { runCliJson } from '../../support/cli.ts';
import { makeFolder } from '../../support/folder.ts';

function spec(schema, schemas = {}) {
  const requestBody = { content: { 'application/json': { schema } } };
  const post = { requestBody, responses: { 204: { description: 'Stored' } } };
  const info = { title: 'Pets', version: '1' };
  return { openapi: '3.1.0', info, paths: { '/pets': { post } }, components: { schemas } };
}

const diff = (files) => runCliJson(['diff', 'old.json', 'new.json'], { cwd: makeFolder(files) });

it('sees no change where tags move from an enum to a oneOf of consts', async () => {
  const pets = (list) => {
    const kind = (...tags) => ({ required: ['kind'], properties: { kind: list(tags) } });
    const oneOf = ['Feline', 'Canine'].map((name) => ({ $ref: `#/components/schemas/${name}` }));
    const schemas = { Feline: kind('cat', 'lynx'), Canine: kind('dog', 'wolf') };
    return spec({ type: 'object', oneOf, discriminator: { propertyName: 'kind' } }, schemas);
  };
  const { findings } = await diff({
    'old.json': pets((tags) => ({ enum: tags })),
    'new.json': pets((tags) => ({ oneOf: tags.map((tag) => ({ const: tag })) })),
  });
  expect(findings).toEqual([]);
});

it('reads a contract as check does, such as a bare string for a JSON body', async () => {
  const { findings } = await diff({
    'old.json': spec({ type: 'string' }),
    'new.json': spec({ type: 'string', maxLength: 2 }),
    'contracts/a.yaml':
      'request: { method: POST, url: /pets, body: Rex }\nresponse: { status: 204 }',
  });
  expect(findings.map(({ code }) => code)).toEqual(['request-narrowed', 'contract-broken']);
});
