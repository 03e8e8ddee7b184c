import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { StubwrightError } from '../../src/base/error.ts';
import { isValid } from '../../src/schema/validate.ts';
import { complaints, readComponents, readSchema } from './read-components.ts';

function expectVerdicts(schema, good, bad) {
  expect(complaints(schema, good)).toEqual([]);
  expect(complaints(schema, bad)).not.toEqual([]);
}

describe('dialects', () => {
  it.each([
    ['{minimum: 1, exclusiveMinimum: true}', '2', '1'],
    ['{maximum: 1, exclusiveMaximum: false}', '1', '2'],
    ['{exclusiveMaximum: 1}', '0', '1'],
    ['{items: [{type: string}], additionalItems: false}', '["a"]', '["a", 1]'],
    ['{prefixItems: [{type: string}], items: {type: integer}}', '["a", 1]', '["a", "b"]'],
    ['{dependencies: {a: [b]}}', '{"a": 1, "b": 1}', '{"a": 1}'],
    ['{dependencies: {a: {required: [b]}}}', '{"c": 1}', '{"a": 1}'],
    ['{const: null}', 'null', '0'],
    ['{const: 1, enum: [1, 2]}', '1', '2'],
    ['{type: file}', '"bytes"', '1'],
    ['{type: [string, "null"]}', 'null', '1'],
    ['{type: string, x-nullable: true}', 'null', '1'],
    ['{type: string, nullable: true, enum: [a]}', 'null', '"b"'],
    ['{type: string, nullable: true, enum: [a, null]}', 'null', '"b"'],
    ['{nullable: true, allOf: [{type: object, required: [a]}]}', 'null', '{}'],
    ['{nullable: true, oneOf: [{type: string}, {minimum: 1}]}', 'null', '0'],
    ['{nullable: true, anyOf: [{type: string}]}', 'null', '0'],
    ['{name: page, in: query, required: true, type: integer}', '1', '"a"'],
    [
      '{properties: {$ref: {type: string}}, example: {$ref: nowhere}}',
      '{"$ref": "a"}',
      '{"$ref": 1}',
    ],
    [
      '{properties: {a: {$ref: "#word"}}, $defs: {w: {$anchor: word, type: string}}}',
      '{"a": ""}',
      '{"a": 1}',
    ],
    [
      '{$id: "https://example.com/a", items: {$ref: "#/$defs/w"}, $defs: {w: {type: string}}}',
      '[""]',
      '[1]',
    ],
    [
      '{$id: "https://example.com/a", items: {$ref: b}, $defs: {w: {$id: b, type: string}}}',
      '[""]',
      '[1]',
    ],
    ['{$dynamicAnchor: node, type: array, items: {$dynamicRef: "#node"}}', '[[]]', '[1]'],
  ])('reads %s with no finding', (yaml, good, bad) => {
    const { schema, findings } = readSchema(yaml);
    expect(findings).toEqual([]);
    expectVerdicts(schema, good, bad);
  });

  it('adds no second null to an enum', () => {
    expect(readSchema('{nullable: true, enum: [a, null]}').schema.enum).toEqual(['a', null]);
  });
});

describe('tolerated flaws', () => {
  it.each([
    ['{properties: {a: {required: true}}}', 'keyword-reinterpreted', '{"a": 1}', '{}'],
    ['{required: a}', 'keyword-reinterpreted', '{"a": 1}', '{}'],
    ['{maxLength: "2"}', 'keyword-reinterpreted', '"ab"', '"abc"'],
    ['{uniqueItems: "true"}', 'keyword-reinterpreted', '[1, 2]', '[1, 1.0]'],
    ['{type: int}', 'keyword-reinterpreted', '1', '1.5'],
    ['{type: String}', 'keyword-reinterpreted', '"a"', '1'],
    ['{type: [string, null]}', 'keyword-reinterpreted', 'null', '1'],
    ['{type: string, enum: [1.0, true]}', 'keyword-reinterpreted', '"1.0"', '"1"'],
    ['{type: integer, enum: ["1", "2"]}', 'keyword-reinterpreted', '2', '3'],
    ['{type: array, enum: [a], items: {type: string}}', 'keyword-reinterpreted', '["a"]', '["b"]'],
    ['{properties: {a: string}}', 'keyword-reinterpreted', '{"a": ""}', '{"a": 1}'],
    ['{allOf: {type: string}}', 'keyword-reinterpreted', '""', '1'],
    [
      '{items: {$ref: "#/$defs/w"}, $defs: {w: {type: string}}}',
      'keyword-reinterpreted',
      '[""]',
      '[1]',
    ],
    ['{type: Money, minimum: 1}', 'keyword-ignored', '"a"', '0'],
    ['{type: string, enum: null}', 'keyword-ignored', '"a"', '1'],
    ['{type: object, properties: {a: null}}', 'keyword-ignored', '{"a": 1}', '1'],
    ['{type: number, multipleOf: 0}', 'keyword-ignored', '1', '"a"'],
    ['{type: string, maxlength: 1}', 'keyword-unknown', '"abc"', '1'],
    ['{type: string, pattern: "(a"}', 'pattern-invalid', '"b"', '1'],
    [String.raw`{pattern: '^\_\d$'}`, 'pattern-dialect', '"_1"', '"_a"'],
  ])('warns once of %s and keeps validating', (yaml, code, good, bad) => {
    const { schema, findings } = readSchema(yaml);
    const expected = { code: `schema-${code}`, severity: 'warning', file: 'schemas.yaml', line: 1 };
    expect(findings).toMatchObject([{ ...expected, hint: expect.any(String) }]);
    expectVerdicts(schema, good, bad);
  });

  it('names the keyword that was meant, at its line', () => {
    const { read, findings } = readComponents('A:\n  type: object\n  requierd: [a]\n');
    read('A');
    read('A');
    expect(findings).toMatchObject([{ line: 3, hint: 'Did you mean "required"?' }]);
  });

  it('never crashes, whatever a keyword holds', () => {
    const keywords = `type enum const items properties required allOf oneOf not minimum pattern
      exclusiveMinimum multipleOf nullable discriminator dependencies xml examples format $id
      patternProperties additionalProperties minLength`.split(/\s+/);
    const schemas = fc.dictionary(fc.constantFrom(...keywords), fc.jsonValue({ maxDepth: 2 }));
    const property = fc.property(schemas, fc.jsonValue({ maxDepth: 2 }), (Root, value) => {
      const schema = readComponents({ Root }).read('Root');
      expect(isValid(schema, value, 'request')).toBeTypeOf('boolean');
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

describe('references', () => {
  it('gives one object for one target, through aliases and cycles', () => {
    const { read } = readComponents(`
      Alias: {$ref: '#/Node', description: Another name.}
      Node: {properties: {next: {$ref: '#/Alias'}}}`);
    expect(read('Alias')).toBe(read('Node'));
    expect(read('Node').properties.get('next')).toBe(read('Node'));
    expect(read('Alias').name).toBe('Node');
  });

  it('applies the siblings of a reference without changing its target', () => {
    const { read } = readComponents(`
      Word: {type: string}
      Short: {$ref: '#/Word', maxLength: 2, nullable: true, readOnly: true}`);
    expectVerdicts(read('Short'), 'null', '"abc"');
    expectVerdicts(read('Word'), '"abc"', 'null');
    expect([read('Short').readOnly, read('Word').readOnly]).toEqual([true, undefined]);
  });

  it('drops a type that contradicts the reference beside it', () => {
    const { read, findings } = readComponents(`
      Word: {type: string}
      Odd: {$ref: '#/Word', type: object}`);
    expectVerdicts(read('Odd'), '"a"', '{}');
    expect(findings).toMatchObject([{ code: 'schema-keyword-ignored', line: 3 }]);
  });

  it('fails each time for all that reaches a bad reference, and for nothing else', () => {
    const { read } = readComponents(`
      A: {properties: {b: {$ref: '#/B'}, fine: {$ref: '#/Fine'}}}
      B: {properties: {a: {$ref: '#/A'}, gone: {$ref: '#/Gone'}}}
      Later: {items: {$ref: '#/A'}}
      Fine: {type: string}`);
    for (const name of ['A', 'B', 'A', 'Later']) {
      expect(() => read(name)).toThrow(/schemas.yaml:3:\d+: The reference #\/Gone leads nowhere/);
    }
    expect(read('Fine').type).toEqual(['string']);
  });

  it('refuses a loop of bare references', () => {
    const { read } = readComponents({ A: { $ref: '#/B' }, B: { $ref: '#/A' } });
    expect(() => read('A')).toThrow(/leads back to itself/);
  });

  const chain = (link) => {
    const links = Array.from({ length: 10_000 }, (_, at) => [`S${at}`, link(`#/S${at + 1}`)]);
    return readComponents({ ...Object.fromEntries(links), S10000: { type: 'string' } }).read('S0');
  };

  it('reads very long chains', () => {
    expect(chain(($ref) => ({ $ref })).type).toEqual(['string']);
    expectVerdicts(
      chain(($ref) => ({ type: 'array', items: { $ref } })),
      '[[]]',
      '[[1]]',
    );
  });

  it('refuses plainly to check an allOf chain past the call stack', () => {
    const schema = chain(($ref) => ({ $ref, minLength: 1 }));
    expect(() => isValid(schema, 1, 'request')).toThrow(StubwrightError);
  });
});
