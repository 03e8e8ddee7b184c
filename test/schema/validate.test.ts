import { describe, expect, it } from 'vitest';
import { StubwrightError } from '../../src/base/error.ts';
import { isValid, validate } from '../../src/schema/validate.ts';
import { complaints, readComponents, readSchema } from './read-components.ts';

const check = (yaml, json, direction) => complaints(readSchema(yaml).schema, json, direction);

describe('messages', () => {
  it.each([
    ['{type: integer}', '"7"', '$ must be an integer, but is the string "7"'],
    ['{items: {enum: [a, b]}}', '["c"]', '$[0] must be one of "a", "b", but is "c"'],
    ['{required: [id]}', '{}', '$ must have the required property "id"'],
    ['{required: [constructor]}', '{}', '$ must have the required property "constructor"'],
    ['{maxLength: 1}', '"😀😀"', '$ must have at most 1 character, but has 2'],
    ['{allOf: [{type: object}, {type: object}]}', '[]', '$ must be an object, but is an array'],
    [
      '{format: date}',
      '"2023-02-29"',
      '$ must have the format date (like "2024-01-31"), but is "2023-02-29"',
    ],
    [
      '{additionalProperties: false}',
      '{"a": 1}',
      '$.a is not a declared property, and the schema allows no others',
    ],
    [
      '{oneOf: [{type: string}, {type: array}]}',
      '1',
      '$ must be a string or an array, but is the number 1',
    ],
    ['{anyOf: [{const: a}, {const: b}]}', '"c"', '$ must be one of "a", "b", but is "c"'],
    [
      '{oneOf: [{}, {minimum: 0}]}',
      '1',
      '$ must fit exactly one of its alternatives (oneOf), but fits alternative 1 and alternative 2',
    ],
  ])('%s against %s', (yaml, json, message) => {
    expect(check(yaml, json)).toEqual([message]);
  });

  it('reports the closest branch alone', () => {
    const yaml = `{oneOf: [{type: string},
      {required: [iban], properties: {kind: {const: bank}}},
      {required: [number, expiry], properties: {kind: {const: card}, number: {type: string}}}]}`;
    expect(check(yaml, '{"kind": "card", "number": 4}')).toEqual([
      '$ must have the required property "expiry"',
      '$.number must be a string, but is the number 4',
    ]);
  });
});

describe('exact numbers, formats and patterns', () => {
  it.each([
    ['{format: int64}', '9223372036854775807', '9223372036854775808'],
    ['{format: int64}', '-9223372036854775808', '-9223372036854775809'],
    ['{format: int32}', '2147483647', '2147483648'],
    ['{maximum: 9007199254740993}', '9007199254740993', '9007199254740994'],
    ['{maximum: 9007199254740992}', '9007199254740992', '9007199254740993'],
    ['{exclusiveMinimum: 0}', '1e-999999999', '-0'],
    ['{multipleOf: 0.01}', '19.99', '19.991'],
    ['{multipleOf: 8}', '1e999999999', '100'],
    ['{type: integer}', '2.0', '9007199254740993.5'],
    ['{enum: [1.2]}', '1.2000', '1.21'],
    ['{format: byte}', '"aGk="', '"no base64\\n"'],
    ['{format: url}', '"http://localhost:8080/a"', '"not a url"'],
    ['{format: made-up, type: string}', '"anything"', '1'],
    [String.raw`{pattern: '^\p{L}+$'}`, '"Żółć"', '"p{L}"'],
    ['{pattern: b}', '"abc"', '"ac"'],
  ])('%s takes %s but not %s', (yaml, good, bad) => {
    expect(check(yaml, good)).toEqual([]);
    expect(check(yaml, bad)).toHaveLength(1);
  });

  it('never passes a pattern that cannot be checked', () => {
    expect(() => isValid({ pattern: '(a' }, 'a', 'request')).toThrow(StubwrightError);
    const [violation] = validate({ pattern: '^(a+)+$' }, `${'a'.repeat(60)}!`, 'request');
    expect(violation.message).toMatch(/backtracks too much/);
  });

  it.each(['anyOf', 'allOf'])('ends where %s members share a recursive property', (keyword) => {
    const branch = (name) => ({
      type: 'object',
      required: [name],
      properties: { next: { $ref: '#/Node' } },
    });
    const node = readComponents({ Node: { [keyword]: [branch('a'), branch('b')] } }).read('Node');
    let value = { a: 1, b: 1, next: [] };
    for (let depth = 0; depth < 100; depth++) value = { a: 1, b: 1, next: value };
    expect(validate(node, value, 'request')).toHaveLength(1);
  });
});

describe('direction', () => {
  const { read } = readComponents(`
    Id: {type: integer, readOnly: true}
    User:
      required: [id, password]
      properties: {id: {$ref: '#/Id', nullable: true}, password: {writeOnly: true}}
    Team: {properties: {users: {items: {oneOf: [{type: string}, {$ref: '#/User'}]}}}}
    Split: {allOf: [{required: [id]}, {properties: {id: {$ref: '#/Id'}}}]}
    Branch: {properties: {id: {$ref: '#/Id'}}, anyOf: [{required: [id]}]}
    Negated: {properties: {id: {$ref: '#/Id'}}, not: {required: [id]}}
    Nested:
      allOf:
        - properties: {owners: {items: {required: [id]}}}
        - properties: {owners: {items: {properties: {id: {$ref: '#/Id'}}}}}`);

  it.each([
    ['Team', '{"users": [{"password": "x"}]}'],
    ['Split', '{}'],
    ['Branch', '{}'],
    ['Nested', '{"owners": [{}]}'],
  ])('demands the readOnly id of %s in responses only', (name, json) => {
    expect(complaints(read(name), json, 'request')).toEqual([]);
    expect(complaints(read(name), json, 'response').join()).toContain('required property "id"');
  });

  it('does not let readOnly turn a "not" around', () => {
    expect(complaints(read('Negated'), '{}', 'request')).toEqual([]);
  });

  it('tolerates readOnly in a request, and refuses writeOnly in a response', () => {
    const json = '{"id": 1, "password": "x"}';
    expect(complaints(read('User'), json, 'request')).toEqual([]);
    expect(complaints(read('User'), json, 'response')).toEqual([
      '$.password is writeOnly, so it must not be in a response',
    ]);
  });
});

describe('discriminators', () => {
  const subtypes = `
    Cat: {allOf: [{$ref: '#/Pet'}, {required: [lives]}]}
    Dog: {allOf: [{$ref: '#/Pet'}, {required: [bark]}]}`;
  const union = "oneOf: [{$ref: '#/Cat'}, {$ref: '#/Dog'}]";
  const discriminator = "discriminator: {propertyName: kind, mapping: {cat: '#/Cat'}}";

  describe.each([
    ['on a parent', `Pet: {required: [kind], ${discriminator}}`],
    ['beside oneOf', `Pet: {${union}, ${discriminator}}`],
    ['beside a nullable oneOf', `Pet: {nullable: true, ${union}, ${discriminator}}`],
  ])('%s', (_, pet) => {
    const { read } = readComponents(`    ${pet}${subtypes}`);

    it('picks the subtype by its mapped or implied tag', () => {
      expect(complaints(read('Pet'), '{"kind": "cat", "lives": 9, "bark": 1}')).toEqual([]);
      expect(complaints(read('Pet'), '{"kind": "Dog", "lives": 9}')).toEqual([
        '$ must have the required property "bark"',
      ]);
      expect(complaints(read('Cat'), '{"kind": "cat", "lives": 9}')).toEqual([]);
    });

    it('names the tags when one is unknown or missing', () => {
      expect(complaints(read('Pet'), '{"kind": "cow"}')).toEqual([
        expect.stringMatching(/^\$.kind must be one of "cat", "Dog"/),
      ]);
      expect(complaints(read('Pet'), '{}')).toEqual(['$ must have the required property "kind"']);
    });
  });

  it('implies no names for a tag that is a number', () => {
    const { read } = readComponents(`
      Pet: {${union}, discriminator: {propertyName: legs}}
      Cat: {required: [lives], properties: {legs: {type: integer}}}
      Dog: {required: [bark], properties: {legs: {type: integer}}}`);
    expect(complaints(read('Pet'), '{"legs": 4, "lives": 9}')).toEqual([]);
  });

  it('takes tags from enums, Swagger 2.0 extensions and grandchildren', () => {
    const { read } = readComponents(`
      Shape: {discriminator: kind, properties: {kind: {enum: [circle, box, cube, blob]}}}
      Circle: {allOf: [{$ref: '#/Shape'}]}
      Square: {allOf: [{$ref: '#/Shape'}], x-discriminator-value: box}
      Solid: {allOf: [{$ref: '#/Square'}], properties: {kind: {const: cube}}}`);
    const tags = [...read('Shape').discriminator.mapping].map(
      ([tag, { name }]) => `${tag} ${name}`,
    );
    expect(tags).toEqual(['circle Circle', 'box Square', 'cube Solid', 'blob Shape']);
  });

  it.each([
    ['pets.yaml#/Cat', 'schema-keyword-reinterpreted'],
    ['Gone', 'schema-keyword-ignored'],
  ])('still accepts a tag that is mapped to %s', (target, code) => {
    const { read, findings } = readComponents(`
      Pet: {${union}, discriminator: {propertyName: kind, mapping: {cat: '${target}'}}}
      Cat: {required: [lives]}
      Dog: {required: [bark]}`);
    expect(complaints(read('Pet'), '{"kind": "cat", "lives": 9}')).toEqual([]);
    expect(complaints(read('Pet'), '{"kind": "cat"}')).toHaveLength(1);
    expect(findings).toMatchObject([{ code, line: 2 }]);
  });
});
