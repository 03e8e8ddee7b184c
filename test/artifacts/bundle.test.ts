import { join } from 'node:path';
import { expect, it } from 'vitest';
import { bundleSpec } from '../../src/artifacts/pack/bundle.ts';
import { stringifyJson } from '../../src/base/json-text.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { makeFolder } from '../support/folder.ts';

const ref = ($ref) => ({ $ref });
const answering = (media) => ({
  get: { responses: { 200: { description: 'OK', content: { 'application/json': media } } } },
});
const spec = (paths, more = {}) => ({
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  paths,
  ...more,
});
const returning = (schema, more) => spec({ '/a': answering({ schema }) }, more);
const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const kind = { kind: { type: 'string' } };

async function bundle(files) {
  const original = await loadSpec(join(makeFolder(files), 'api.yaml'));
  const findings = [];
  const bundled = bundleSpec(original.documents, (finding) => findings.push(finding));
  const text = stringifyJson(bundled);
  const alone = await loadSpec(join(makeFolder({ '1.openapi': text }), '1.openapi'));
  return { original, alone, bundled, text, findings };
}

const mappingsOf = ({ api }) =>
  Object.fromEntries(stubFiles(createStubs({ apis: [api], contracts: [] })));

it.each(
  Object.entries({
    'path items, and a way back into the root': {
      'api.yaml': spec(
        { '/a': ref('paths/a.yaml'), '/b': ref('paths/all.yaml#/~1b%20%7Bc%7D') },
        { components: { schemas: { Id: { const: 7 } } } },
      ),
      'paths/a.yaml': answering({ schema: ref('../api.yaml#/components/schemas/Id') }),
      'paths/all.yaml': { '/b {c}': answering({ schema: ref('#/Own') }), Own: { const: 8 } },
    },
    'namesakes and a cycle': {
      'api.yaml': returning(object({ a: ref('a/Node.yaml'), b: ref('b/Node.yaml') })),
      'a/Node.yaml': object({ a: { const: 1 }, children: { type: 'array', items: ref('#') } }),
      'b/Node.yaml': object({ b: { const: 2 }, example: ref('../a/Node.yaml#/properties/a') }),
    },
    'tags that come from file names': {
      'api.yaml': returning({
        oneOf: [ref('Cat.yaml'), ref('all.yaml#/Dog')],
        discriminator: { propertyName: 'kind' },
      }),
      'Cat.yaml': object(kind),
      'all.yaml': { Dog: object(kind) },
    },
    'a mapping to files': {
      'api.yaml': returning({
        oneOf: [ref('Cat.yaml')],
        discriminator: { propertyName: 'kind', mapping: { feline: './Cat.yaml' } },
      }),
      'Cat.yaml': object(kind),
    },
    'components in a file of their own': {
      'api.yaml': returning(ref('#/components/schemas/Pet'), { components: ref('parts.yaml') }),
      'parts.yaml': {
        schemas: {
          Pet: { ...object(kind), discriminator: { propertyName: 'kind' } },
          Cat: { allOf: [ref('#/schemas/Pet'), object({ lives: { const: 9 } })] },
        },
      },
    },
    'identifiers and anchors': {
      'api.yaml': returning(ref('pet.yaml')),
      'pet.yaml': {
        $id: 'urn:example:pet',
        ...object({ a: ref('#/$defs/a'), b: ref('#named') }),
        $defs: { a: { const: 1 }, b: { $anchor: 'named', const: 2 } },
      },
    },
    'examples in files': {
      'api.yaml': spec({
        '/a': answering({
          examples: {
            json: { externalValue: 'a.json' },
            yaml: { externalValue: 'a.yaml' },
            text: { externalValue: 'a.txt' },
          },
        }),
      }),
      'a.json': '{"id": 9007199254740993, "$ref": "a.yaml"}',
      'a.yaml': 'id: 2',
      'a.txt': '{"id": 3}',
    },
    "Azure's paths": {
      'api.yaml': returning(ref('a.yaml'), { 'x-ms-paths': { '/b?c=d': ref('b.yaml') } }),
      'a.yaml': { const: 1 },
      'b.yaml': answering({ schema: ref('a.yaml') }),
    },
  }),
)('gives the same mappings from one file: %s', async (_, files) => {
  const { original, alone, text, findings } = await bundle(files);
  expect([...findings, ...original.findings(), ...alone.findings()]).toEqual([]);
  expect(mappingsOf(alone)).toEqual(mappingsOf(original));
  expect(text).not.toContain('externalValue');
});

it('leaves a $ref in example data as it is, and takes nothing that is not referred to', async () => {
  const example = { $ref: 'schemas.yaml#/Unused' };
  const { bundled, text } = await bundle({
    'api.yaml': spec({ '/a': answering({ schema: ref('schemas.yaml#/Link'), example }) }),
    'schemas.yaml': { Link: { type: 'object', default: example }, Unused: { title: 'internal' } },
  });
  expect(bundled.paths['/a']).toEqual(
    answering({ schema: ref('#/x-bundled/1/definitions/Link'), example }),
  );
  expect(bundled['x-bundled'][1].definitions.Link.default).toEqual(example);
  expect(text).not.toContain('internal');
});

it('leaves a spec in one file as it is', async () => {
  const schemas = { A: { $id: 'urn:a', $anchor: 'a', properties: { next: ref('#a') } } };
  const single = returning(ref('#/components/schemas/A'), { components: { schemas } });
  expect((await bundle({ 'api.yaml': single })).bundled).toEqual(single);
});

it('says where a link could not be followed', async () => {
  const { findings } = await bundle({ 'api.yaml': returning(ref('missing.yaml')) });
  expect(findings).toMatchObject([{ code: 'pack-ref-unbundled', line: expect.any(Number) }]);
});

it('follows a $ref under links and extensions, also in another file', async () => {
  const { bundled, text, findings } = await bundle({
    'api.yaml': spec({ '/a': ref('a.yaml') }, { 'x-gone': ref('missing.yaml') }),
    'a.yaml': {
      get: { responses: { 200: { description: 'OK', links: { next: ref('links.yaml#/Next') } } } },
      'x-samples': [{ source: ref('sample.yaml') }],
    },
    'links.yaml': { Next: { operationId: 'next' } },
    'sample.yaml': { language: 'sh' },
  });
  expect(bundled['x-bundled'][1].definitions).toMatchObject({
    Next: { operationId: 'next' },
    sample: { language: 'sh' },
  });
  expect(text.match(/\w+\.yaml/g)).toEqual(['missing.yaml']);
  expect(findings).toMatchObject([{ code: 'pack-ref-unbundled' }]);
});
