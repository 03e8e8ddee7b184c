import { describe, expect, it } from 'vitest';
import { locate } from '../../../src/base/document.ts';
import { formatPath } from '../../../src/base/json.ts';
import { createComparer } from '../../../src/schema/compare/compare.ts';
import { readComponents } from '../read-components.ts';

const read = (yaml) => readComponents(`Root: ${yaml}`).read('Root');

function compare(before, after, direction = 'request') {
  const comparer = createComparer();
  return comparer.compare(read(before), read(after), direction).map(comparer.confirm);
}

const summary = (changes) =>
  changes.map(({ effect, kind, path }) => `${effect} ${kind} ${formatPath(path)}`).sort();
const object = (properties, more = '') => `{type: object, properties: {${properties}}, ${more}}`;
const ref = (name) => `{$ref: '#/${name}'}`;
const pet = (name, field) =>
  `\n${name}: ${object(`kind: {type: string}, ${field}`, 'required: [kind]')}`;
const pets = (...names) =>
  `{oneOf: [${names.map(ref)}], discriminator: {propertyName: kind}}` +
  `${pet('Cat', 'lives: {type: integer}')}${pet('Dog', 'bark: {type: string}')}${pet('Fish', '')}`;
const family = (parent, ...children) =>
  object(
    `kind: {type: string}, ${parent}`,
    'required: [kind], discriminator: {propertyName: kind}',
  ) + children.map((name) => `\n${name}: {allOf: [${ref('Root')}]}`).join('');
const tagged = (tag, field) => object(`kind: {const: ${tag}}, ${field}`, 'required: [kind]');
const needs = (name) => object(`${name}: {type: string}`, `required: [${name}]`);

describe('equivalent schemas', () => {
  it.each([
    ['{type: integer, exclusiveMinimum: 0}', '{type: integer, minimum: 1}'],
    ['{type: integer, multipleOf: 5, minimum: 1}', '{type: integer, multipleOf: 5, minimum: 5}'],
    ['{type: integer}', '{type: number, multipleOf: 1}'],
    ['{type: string}', '{type: string, minLength: 0, maximum: 3, title: Name}'],
    ['{enum: [a, b]}', '{type: string, enum: [b, a], maxLength: 1}'],
    ['{enum: [a, b]}', '{oneOf: [{const: b}, {const: a}]}'],
    ['{enum: [1, 2, 3]}', '{type: integer, minimum: 1, maximum: 3}'],
    ['{enum: [true, false]}', '{type: boolean}'],
    ['{type: [integer, number]}', '{type: number}'],
    ['{anyOf: [{type: integer}, {type: number}]}', '{type: number}'],
    [
      '{type: integer, format: int32}',
      '{allOf: [{type: integer, format: int64}, {format: int32}]}',
    ],
    ['{type: string, nullable: true}', '{anyOf: [{type: "null"}, {type: string}]}'],
    ['{type: string, default: a}', '{oneOf: [{type: string, default: a}]}'],
    [
      '{anyOf: [{type: number, exclusiveMaximum: 0}, {type: number, minimum: 0}]}',
      '{oneOf: [{type: number, exclusiveMaximum: 0}, {type: number, minimum: 0}]}',
    ],
    ['{type: array}', '{type: array, items: {}, uniqueItems: false}'],
    ['{type: object}', '{type: object, additionalProperties: true}'],
    ['{not: {enum: [a, b]}}', '{not: {enum: [b, a]}}'],
    [
      object('a: {}, b: {}', 'required: [a]'),
      `{allOf: [${object('b: {}', 'required: [a]')}, ${object('a: {}')}]}`,
    ],
    [
      object('a: {}', 'additionalProperties: false'),
      `{allOf: [${object('a: {}')}], unevaluatedProperties: false}`,
    ],
    [`{oneOf: [${needs('a')}, ${needs('b')}]}`, `{oneOf: [${needs('b')}, ${needs('a')}]}`],
    [
      object(`next: ${ref('Root')}`),
      `${object(`next: ${ref('B')}`)}\nB: {allOf: [${ref('Root')}]}`,
    ],
    [pets('Cat', 'Dog'), pets('Dog', 'Cat')],
    [object(''), object('id: {type: string, readOnly: true}', 'required: [id]')],
    [object('id: {type: string, readOnly: true}'), object('id: {type: integer, readOnly: true}')],
  ])('%s is %s', (before, after) => {
    expect([...compare(before, after), ...compare(after, before)]).toEqual([]);
  });
});

describe('a narrowing, and its mirror', () => {
  it.each([
    ['{type: number}', '{type: integer}', 'type $'],
    ['{type: [string, integer]}', '{type: string}', 'type $'],
    ['{type: string, nullable: true}', '{type: string}', 'null $'],
    ['{enum: [a, b]}', '{enum: [a]}', 'enum $'],
    ['{type: string}', '{enum: [a]}', 'enum $'],
    ['{type: integer, format: int64}', '{type: integer, format: int32}', 'format $'],
    ['{type: integer}', '{type: integer, format: int64}', 'format $'],
    ['{type: string}', '{type: string, format: uuid}', 'format $'],
    ['{type: string}', '{type: string, pattern: "^[a-z]+$"}', 'pattern $'],
    ['{type: number, minimum: 0}', '{type: number, exclusiveMinimum: 0}', 'bounds $'],
    [
      '{type: integer, minimum: 1, maximum: 9}',
      '{type: integer, minimum: 1, maximum: 5}',
      'bounds $',
    ],
    ['{type: integer, multipleOf: 2}', '{type: integer, multipleOf: 4}', 'multiple-of $'],
    ['{type: string, maxLength: 100}', '{type: string, maxLength: 50}', 'length $'],
    ['{type: array}', '{type: array, minItems: 1}', 'items $'],
    ['{type: array, maxItems: 9}', '{type: array, maxItems: 3}', 'items $'],
    ['{type: array}', '{type: array, uniqueItems: true}', 'unique $'],
    ['{type: array}', '{type: array, contains: {const: 1}}', 'other $'],
    ['{type: array}', '{type: array, prefixItems: [{}, {type: string}]}', 'type $[1]'],
    ['{type: object}', '{type: object, maxProperties: 1}', 'bounds $'],
    ['{type: object}', '{type: object, propertyNames: {maxLength: 3}}', 'other $'],
    ['{type: object}', '{type: object, dependentRequired: {a: [b]}}', 'required $'],
    ['{type: object}', '{type: object, additionalProperties: false}', 'additional-properties $'],
    ['{type: object}', '{type: object, additionalProperties: {type: string}}', "type $['*']"],
    ['{type: string}', '{type: string, not: {const: root}}', 'other $'],
    [object('a: {}'), object('a: {}', 'if: {required: [a]}, then: {required: [b]}'), 'other $'],
    [object('a: {type: string}'), needs('a'), 'required $.a'],
    [pets('Cat', 'Dog', 'Fish'), pets('Dog', 'Cat'), 'branch $'],
    [family('', 'Cat', 'Dog'), family('', 'Cat'), 'branch $'],
    [family('a: {}', 'Cat', 'Dog'), family('a: {type: string}', 'Cat', 'Dog'), 'type $.a'],
    [`{anyOf: [${needs('a')}, ${needs('b')}]}`, needs('b'), 'branch $'],
    [
      `{anyOf: [${needs('a')}, ${needs('b')}]}`,
      `{oneOf: [${needs('a')}, ${needs('b')}]}`,
      'branch $',
    ],
    [
      `{oneOf: [${tagged('x', 'a: {type: number}')}, ${tagged('y', 'a: {type: string}')}]}`,
      `{oneOf: [${tagged('y', 'a: {type: string}')}, ${tagged('x', 'a: {type: integer}')}]}`,
      'type $.a',
    ],
    [
      object(`all: {type: array, items: ${ref('Root')}}, a: {type: array, items: {enum: [1, 2]}}`),
      object(`all: {type: array, items: ${ref('Root')}}, a: {type: array, items: {enum: [1]}}`),
      'enum $.a[0]',
    ],
  ])('from %s to %s', (wide, narrow, expected) => {
    expect(summary(compare(wide, narrow))).toEqual([`narrowed ${expected}`]);
    expect(summary(compare(narrow, wide))).toEqual([`widened ${expected}`]);
  });
});

describe('properties', () => {
  const closed = 'additionalProperties: false';
  it.each([
    [object(''), object('a: {type: string}'), ['neutral property-added $.a']],
    [object(''), needs('a'), ['narrowed property-added $.a']],
    [needs('a'), object(''), ['widened property-removed $.a']],
    [object('a: {}', closed), object('', closed), ['narrowed property-removed $.a']],
    [object('a: {}'), object('a: {readOnly: true}'), ['neutral property-removed $.a']],
    [object('a: {}'), object('a: {deprecated: true}'), ['neutral deprecated $.a']],
    [object('a: {default: 1}'), object('a: {default: 2}'), ['neutral default $.a']],
  ])('from %s to %s', (before, after, expected) => {
    expect(summary(compare(before, after))).toEqual(expected);
  });

  it('loses a required property of a response that becomes writeOnly', () => {
    const after = object('a: {type: string, writeOnly: true}', 'required: [a]');
    expect(compare(needs('a'), after)).toEqual([]);
    expect(compare(needs('a'), after, 'response')).toMatchObject([
      {
        effect: 'widened',
        detail: 'became writeOnly, and was required',
        property: { required: true },
      },
    ]);
  });
});

describe('a change', () => {
  it('is two where it narrows and widens', () => {
    const changes = compare('{type: string, pattern: ^a}', '{type: string, pattern: ^b}');
    expect(summary(changes)).toEqual(['narrowed pattern $', 'widened pattern $']);
  });

  it.each([
    ['{type: string, pattern: "^a+$"}', '{type: string, pattern: "^(?=a)a*$"}'],
    ['{type: string, pattern: "^a$"}', '{type: string, pattern: "^a$", maxLength: 5}'],
  ])('is undecided where nothing tells %s from %s', (before, after) => {
    expect(new Set(compare(before, after).map(({ effect }) => effect))).toEqual(
      new Set(['undecided']),
    );
  });

  it('narrows a oneOf where one branch grows into another', () => {
    const changes = compare(
      `{oneOf: [${needs('a')}, ${needs('b')}]}`,
      `{oneOf: [${needs('a')}, ${object('b: {type: string}')}]}`,
    );
    expect(summary(changes)).toEqual(['narrowed branch $', 'widened required $.b']);
  });

  it('only widens a oneOf of untyped branches that gains one', () => {
    const union = (...names) => `{oneOf: [${names.map((name) => `{required: [${name}]}`)}]}`;
    expect(summary(compare(union('a', 'b'), union('a', 'b', 'c')))).toEqual(['widened branch $']);
  });

  it('is told for each property that moves to one shared schema', () => {
    const after = `${object(`a: ${ref('Id')}, b: ${ref('Id')}`)}\nId: {type: integer}`;
    const changes = compare(object('a: {type: number}, b: {type: number}'), after);
    expect(summary(changes)).toEqual(['narrowed type $.a', 'narrowed type $.b']);
  });

  it('keeps its effect where a witness would be too large', () => {
    const changes = compare('{type: array}', '{type: array, maxItems: 1000000}');
    expect(summary(changes)).toEqual(['narrowed items $']);
  });

  it('has one id, name and place wherever its schema is used', () => {
    const [before, after] = [100, 2].map((limit) =>
      readComponents(
        `A: ${object(`id: {const: 7}, user: ${ref('User')}`, 'required: [id]')}\n` +
          `B: {type: array, items: {nullable: true, allOf: [${ref('User')}]}}\n` +
          `User: ${object(`name: {type: string, maxLength: ${limit}}`)}`,
      ),
    );
    const comparer = createComparer();
    const [[a], [b]] = ['A', 'B'].map((name) =>
      comparer.compare(before.read(name), after.read(name), 'request'),
    );
    expect(a).toMatchObject({
      id: b.id,
      schemaName: 'User',
      detail: 'maxLength went from 100 to 2',
    });
    expect([a.path, b.path]).toEqual([
      ['user', 'name'],
      [0, 'name'],
    ]);
    expect(locate(a.origin).line).toBe(3);
    expect(a.witness()).toEqual({ id: 7, user: { name: expect.stringMatching(/^.{3,100}$/) } });
  });
});
