import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sample } from '../../../src/schema/sample/sample.ts';
import {
  array,
  boolean,
  integer,
  number,
  object,
  plainValidator,
  ref,
  schemaOf,
  string,
} from './support.ts';

const draw = (raw, options = {}) =>
  sample(schemaOf(raw), { direction: 'response', seed: 's', ...options });
const pets = {
  Cat: object({ kind: string, lives: integer }, { required: ['kind'] }),
  Dog: object({ kind: string, bark: boolean }, { required: ['kind'] }),
};
const FORMATS =
  'date time date-time duration uri uri-reference uri-template url email hostname ipv4 ipv6 regex uuid json-pointer relative-json-pointer byte';

describe('plain Ajv accepts the sample of', () => {
  test.each(
    Object.entries({
      'allOf members that narrow one field': {
        allOf: [
          object({ a: { ...integer, minimum: 50 } }),
          object({ a: { multipleOf: 7, maximum: 60 } }, { required: ['a'] }),
        ],
      },
      'a oneOf of required names': object(
        { a: string, b: string },
        { oneOf: [{ required: ['a'] }, { required: ['b'] }] },
      ),
      'a oneOf of open objects': {
        oneOf: [object({ a: string }), object({ b: integer }), object({ c: boolean })],
      },
      'a oneOf of closed objects that overlap': {
        oneOf: [
          object({ a: string }, { additionalProperties: false }),
          object({ a: string, b: string }, { additionalProperties: false }),
        ],
      },
      'a oneOf of numbers that overlap': { oneOf: [integer, number] },
      'a oneOf of lists': { oneOf: [array(string), array(integer)] },
      'a oneOf that differs only inside a list': {
        oneOf: [
          object({ a: array(object({ b: string })) }),
          object({ a: array(object({ b: string, c: string })) }),
        ],
      },
      'tagged branches that overlap': {
        oneOf: [ref('Cat'), ref('Dog')],
        discriminator: { propertyName: 'kind' },
        $defs: pets,
      },
      'not with an enum': { enum: ['a', 'b'], not: { const: 'a' } },
      'not within not': { not: { not: { ...string, pattern: '^\\d{3}$' } } },
      'not with required': object({ a: string, b: string }, { not: { required: ['a', 'b'] } }),
      'if and then': object(
        { a: string, b: integer },
        {
          required: ['a', 'b'],
          if: object({ a: { const: 'x' } }),
          then: object({ b: { minimum: 900 } }),
          else: false,
        },
      ),
      'an if that cannot hold': object(
        { a: string },
        { required: ['a'], if: object({ a: integer }), else: { required: ['z'] } },
      ),
      dependencies: object(
        { a: string },
        {
          required: ['a'],
          dependentRequired: { a: ['b'] },
          dependentSchemas: { b: { required: ['c'] } },
        },
      ),
      contains: array(integer, {
        contains: { minimum: 100 },
        minContains: 3,
        maxContains: 3,
        minItems: 5,
      }),
      'contains after a tuple': { type: 'array', prefixItems: [string], contains: integer },
      'many unique numbers': array(
        { ...integer, minimum: 1, maximum: 40 },
        { minItems: 40, uniqueItems: true },
      ),
      'many unique strings': array(
        { ...string, maxLength: 3 },
        { minItems: 30, uniqueItems: true },
      ),
      'many unique objects': array(object({ on: boolean, status: string }), {
        minItems: 4,
        uniqueItems: true,
      }),
      maxProperties: object(
        { a: string, b: string, c: string },
        { maxProperties: 2, required: ['c'] },
      ),
      patternProperties: {
        type: 'object',
        patternProperties: { '^x-[a-z]{3}$': integer },
        additionalProperties: false,
        minProperties: 3,
      },
      propertyNames: { type: 'object', propertyNames: { pattern: '^[A-Z]{2}$' }, minProperties: 2 },
      'a required name with no property': {
        type: 'object',
        required: ['a'],
        additionalProperties: integer,
      },
      'pattern and length': { ...string, pattern: '^[A-F]+-\\d+$', minLength: 12, maxLength: 12 },
      'two patterns': { ...string, allOf: [{ pattern: '^ab' }, { pattern: 'yz$' }] },
      'a short email': { ...string, format: 'email', maxLength: 14 },
      'narrow exclusive bounds': { ...number, exclusiveMinimum: 0.1, exclusiveMaximum: 0.2 },
      'a decimal multiple': { ...number, multipleOf: 0.01, minimum: 19.985, maximum: 20.5 },
      'a negative range': { ...integer, exclusiveMaximum: -5 },
      'a wrong example': { ...integer, example: 'seven' },
      'a required child that may be null': {
        ...ref('N'),
        $defs: {
          N: object({ next: { anyOf: [ref('N'), { type: 'null' }] } }, { required: ['next'] }),
        },
      },
      'required children': {
        ...ref('N'),
        $defs: { N: object({ children: array(ref('N')) }, { required: ['children'] }) },
      },
      'every format': object(
        Object.fromEntries(FORMATS.split(' ').map((format) => [format, { ...string, format }])),
        { required: FORMATS.split(' ') },
      ),
    }),
  )('%s', (_name, raw) => {
    const { value, problem } = draw(raw);
    expect(problem).toBeUndefined();
    expect(plainValidator(raw)(value), JSON.stringify(value)).toBe(true);
  });
});

describe('a problem names the field, the cause and the schema', () => {
  test.each([
    [{ ...integer, minimum: 9, maximum: 3 }, 'its minimum of 9 is above its maximum of 3'],
    [{ ...integer, enum: ['a'] }, 'no value of its enum is of type integer'],
    [object({}, { required: ['a'], additionalProperties: false }), 'it is required, but'],
    [{ allOf: [string, integer] }, 'it must be of type string and also integer'],
    [{ ...string, pattern: '^a{5}$', maxLength: 2 }, '^a{5}$'],
  ])('%j', (field, cause) => {
    const { value, problem } = draw(object({ name: string, bad: field }, { required: ['bad'] }));
    expect(problem.message).toContain('$.bad');
    expect(problem.message).toContain(cause);
    expect(problem.origin.path).toEqual(['properties', 'bad']);
    expect(value.name).toEqual(expect.any(String));
  });

  test('a cycle of required fields', () => {
    const { problem } = draw({
      ...ref('N'),
      $defs: { N: object({ next: ref('N') }, { required: ['next'] }) },
    });
    expect(problem.message).toMatch(/\$\.next.*without end/);
  });

  test('a smallest value that doubles at each level', () => {
    const level = (at) =>
      at === 40
        ? string
        : object({ a: ref(`L${at + 1}`), b: ref(`L${at + 1}`) }, { required: ['a', 'b'] });
    const $defs = Object.fromEntries(Array.from({ length: 41 }, (_, at) => [`L${at}`, level(at)]));
    expect(draw({ ...ref('L0'), $defs }).problem.message).toContain('too large');
  });
});

test('an optional field that nothing satisfies is the only one left out', () => {
  const { value, problem } = draw(
    object({ a: string, bad: { allOf: [string, integer] }, b: string }),
  );
  expect([Object.keys(value), problem]).toEqual([['a', 'b'], undefined]);
});

const small = fc.integer({ min: 0, max: 4 });
const key = fc.constantFrom('id', 'name', 'price', 'tags');
const some = (keywords, type) =>
  fc.record(
    { type: fc.constant(type), ...keywords },
    { requiredKeys: ['type'], noNullPrototype: true },
  );
const bound = fc.integer({ min: -20, max: 20 });
const { schema: schemas } = fc.letrec((tie) => {
  const list = fc.array(tie('schema'), { minLength: 1, maxLength: 3 });
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        some(
          {
            minLength: small,
            maxLength: fc.integer({ min: 2, max: 30 }),
            pattern: fc.constantFrom('^[a-z]+$', '\\d'),
          },
          'string',
        ),
        some(
          { minimum: bound, exclusiveMaximum: bound, multipleOf: fc.constantFrom(0.5, 3) },
          'number',
        ),
        some({ exclusiveMinimum: bound, maximum: bound }, 'integer'),
        fc.constantFrom(boolean, { type: ['string', 'null'] }, { enum: [1, 'a', null] }),
      ),
      some(
        { items: tie('schema'), minItems: small, maxItems: small, uniqueItems: fc.boolean() },
        'array',
      ),
      some(
        {
          properties: fc.dictionary(key, tie('schema'), { noNullPrototype: true }),
          required: fc.uniqueArray(key, { maxLength: 2 }),
          additionalProperties: fc.boolean(),
          minProperties: small,
          maxProperties: small,
        },
        'object',
      ),
      fc.oneof(
        ...['allOf', 'anyOf', 'oneOf'].map((keyword) =>
          list.map((members) => ({ [keyword]: members })),
        ),
        fc.record({ not: tie('schema') }),
        fc.record({ if: tie('schema'), then: tie('schema'), else: tie('schema') }),
      ),
    ),
  };
});
const WITNESSES = [
  null,
  true,
  0,
  1,
  1.5,
  -30,
  30,
  'a',
  'abc',
  'a1b2',
  [],
  [1],
  ['a'],
  {},
  { id: 1 },
];

test('a sample of a random schema is valid unless it says so, and is found where an easy one exists', () => {
  const property = fc.property(schemas, fc.boolean(), (raw, minimal) => {
    const isValid = plainValidator(raw);
    const { value, problem } = draw(raw, { minimal });
    expect(isValid(value)).toBe(problem === undefined);
    if (problem) expect(WITNESSES.filter((witness) => isValid(witness))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});
