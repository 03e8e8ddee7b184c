import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringifyJson } from '../../src/base/json-text.ts';
import { isValid } from '../../src/schema/validate.ts';
import { toJsonSchema, writeSchema } from '../../src/schema/write.ts';
import { readComponents, readSchema } from './read-components.ts';

const NAMES = ['A', 'B', 'C'];
const key = fc.constantFrom('a', 'b', 'kind');
const scalar = fc.constantFrom(null, true, 0, 1, 2, 1.5, '', 'ab', 'A', 'B', '2024-01-31');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
    fc.record({ kind: fc.constantFrom(...NAMES), a: scalar }, { noNullPrototype: true }),
  ),
}));

/** Schemas of up to four keywords, each drawn from what `keywords` offers. */
function schemas(keywords, leaves = []) {
  const one = (entries) =>
    fc.oneof(...entries.map(([name, held]) => fc.tuple(fc.constant(name), held)));
  const of = (entries) =>
    fc.array(one(entries), { minLength: 1, maxLength: 4 }).map(Object.fromEntries);
  const leaf = fc.oneof(of(SIMPLE), fc.boolean(), ...leaves);
  const level = (child) => of([...SIMPLE, ...keywords(child), ...keywords(child)]);
  return level(fc.oneof(leaf, level(leaf)));
}

const count = fc.nat(2);
const SIMPLE = Object.entries({
  type: fc.constantFrom('object', 'array', 'string', 'integer', 'number', ['null', 'object']),
  required: fc.uniqueArray(key, { minLength: 1, maxLength: 2 }),
  dependentRequired: fc.constant({ a: ['b'] }),
  minimum: count,
  exclusiveMaximum: count,
  multipleOf: fc.constantFrom(0.5, 2),
  minLength: count,
  maxItems: count,
  minProperties: count,
  uniqueItems: fc.boolean(),
  pattern: fc.constantFrom('^a', '[A-Z]'),
  format: fc.constantFrom('date', 'int32'),
});

const list = (child) => fc.array(child, { minLength: 1, maxLength: 3 });
const standard = (child) => [
  ...['items', 'additionalProperties', 'propertyNames', 'not', 'if', 'then', 'else'].map((name) => [
    name,
    child,
  ]),
  ...['allOf', 'anyOf', 'oneOf', 'prefixItems'].map((name) => [name, list(child)]),
  ...['properties', 'properties', 'dependentSchemas'].map((name) => [
    name,
    fc.dictionary(key, child),
  ]),
  ['patternProperties', fc.record({ '^k': child })],
];

const reference = fc.constantFrom(...NAMES).map((name) => ({ $ref: `#/${name}` }));
const flagged = fc.constantFrom({ readOnly: true }, { writeOnly: true }, { enum: ['A', 1] });
const openApi = schemas(
  (child) => [
    ...standard(child),
    ['nullable', fc.boolean()],
    ['allOf', list(reference)],
    ['oneOf', list(reference)],
    ['properties', fc.dictionary(key, flagged)],
    ['discriminator', fc.constant({ propertyName: 'kind' })],
  ],
  [reference, flagged],
);
const components = fc.record({ A: openApi, B: openApi, C: openApi });
const values = fc.array(value, { minLength: 30, maxLength: 30 });

const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
addFormats(ajv);

function expectAgreement(schema, jsonSchema, direction, samples) {
  // Ajv's record of evaluated properties crashes on some schemas, so it is on only where needed.
  ajv.opts.unevaluated = JSON.stringify(jsonSchema).includes('unevaluated');
  const accepts = ajv.compile(jsonSchema);
  const differing = samples.filter((each) => isValid(schema, each, direction) !== accepts(each));
  expect(differing).toEqual([]);
}

describe('agreement with Ajv', () => {
  it('holds on plain JSON Schema as it was written', () => {
    const property = fc.property(schemas(standard), values, (Root, samples) => {
      expectAgreement(readComponents({ Root }).read('Root'), Root, 'request', samples);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('holds on the export of recursive OpenAPI schemas, in both directions', () => {
    const direction = fc.constantFrom('request', 'response');
    const property = fc.property(components, direction, values, (all, way, samples) => {
      const schema = readComponents(all).read('A');
      expectAgreement(schema, toJsonSchema(schema, way), way, samples);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it.each([
    '{allOf: [{properties: {a: true}}], unevaluatedProperties: false}',
    '{anyOf: [{properties: {a: {type: string}}}, {properties: {b: true}}], unevaluatedProperties: {type: integer}}',
    '{allOf: [{prefixItems: [true]}], unevaluatedItems: {type: string}}',
    '{contains: {type: string}, minContains: 2, maxContains: 2}',
  ])('holds on %s', (yaml) => {
    const { schema } = readSchema(yaml);
    const samples = fc.sample(value, { seed: 1, numRuns: 500 });
    expectAgreement(schema, toJsonSchema(schema, 'request'), 'request', samples);
  });
});

describe('writing', () => {
  const refTo = ({ name }) => `#/${name}`;
  const rewrite = (all) => {
    const { read } = readComponents(all);
    return Object.fromEntries(NAMES.map((name) => [name, writeSchema(read(name), refTo)]));
  };

  it('reads back to the same schemas', () => {
    const property = fc.property(components, values, (all, samples) => {
      const written = rewrite(all);
      expect(rewrite(written)).toEqual(written);
      const [before, after] = [all, written].map((each) => readComponents(each).read('A'));
      const verdicts = (schema) => samples.map((each) => isValid(schema, each, 'response'));
      expect(verdicts(after)).toEqual(verdicts(before));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('keeps exact bounds, and annotations only where it is lossless', () => {
    const { schema } = readSchema('{maximum: 9223372036854775807, example: 2.0}');
    const bound = '"maximum":9223372036854775807';
    expect(stringifyJson(writeSchema(schema, refTo))).toBe(`{${bound},"examples":[2.0]}`);
    expect(stringifyJson(toJsonSchema(schema, 'request'))).toBe(`{${bound}}`);
  });
});
