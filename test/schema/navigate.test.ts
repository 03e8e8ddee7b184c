import { describe, expect, it } from 'vitest';
import {
  declaredProperties,
  itemSchema,
  possibleTypes,
  schemasAt,
} from '../../src/schema/navigate.ts';
import { undeclaredFields } from '../../src/schema/undeclared.ts';
import { readComponents, readSchema } from './read-components.ts';

const { read } = readComponents(`
  Pet: {discriminator: {propertyName: kind}, properties: {name: {type: string}}}
  Cat: {allOf: [{$ref: '#/Pet'}, {properties: {size: {type: integer}, lives: {}}}]}
  Dog: {allOf: [{$ref: '#/Pet'}, {properties: {size: {type: string}}}]}
  Either: {oneOf: [{$ref: '#/Cat'}, {$ref: '#/Dog'}]}
  Home:
    properties:
      pets: {nullable: true, allOf: [{type: array, items: {$ref: '#/Pet'}}]}
      notes: {type: object}
      rooms: {properties: {hall: {}}, additionalProperties: {properties: {area: {}}}}
      closed: {properties: {a: {}}, additionalProperties: false}
    patternProperties: {'^x-': {}}`);

describe('undeclaredFields', () => {
  it('judges by all members and by the subtype that the value takes', () => {
    const pets = [
      { kind: 'Cat', name: 'Tom', lives: 9 },
      { kind: 'Dog', lives: 1 },
    ];
    expect(undeclaredFields(read('Home'), { pets }, 'response')).toEqual([
      { path: ['pets', 1, 'lives'], declared: ['name', 'size'] },
    ]);
  });

  it('passes free-form objects, maps and patterns, and looks inside maps', () => {
    const home = { notes: { any: 1 }, 'x-tag': 1, closed: { b: 1 }, rooms: { attic: { aera: 1 } } };
    expect(undeclaredFields(read('Home'), home, 'request')).toEqual([
      { path: ['rooms', 'attic', 'aera'], declared: ['area'] },
    ]);
  });

  it('still knows the declared fields of a partial object', () => {
    const { schema } = readSchema('{anyOf: [{required: [a, b], properties: {a: {}, b: {}}}]}');
    expect(undeclaredFields(schema, { a: 1, c: 1 }, 'request')).toMatchObject([{ path: ['c'] }]);
  });
});

describe('navigation', () => {
  const typesAt = (path, value) => schemasAt(read('Home'), path, value).flatMap(({ type }) => type);

  it('finds every schema for a place, or those of the branch taken', () => {
    expect(typesAt(['pets', 0, 'size'])).toEqual(['integer', 'string']);
    expect(typesAt(['pets', 0, 'size'], { pets: [{ kind: 'Dog' }] })).toEqual(['string']);
    expect(typesAt(['pets', 0, 'wings'])).toEqual([]);
  });

  it.each([
    ['{type: number}', ['integer', 'number']],
    ['{allOf: [{type: number}, {type: [integer, string]}]}', ['integer']],
    ['{oneOf: [{enum: [a]}, {type: boolean}], nullable: true}', ['null', 'boolean', 'string']],
    ['false', []],
  ])('knows the types of %s', (yaml, types) => {
    expect([...possibleTypes(readSchema(yaml).schema)]).toEqual(types);
  });

  it('gathers properties and items through compositions', () => {
    const properties = declaredProperties(read('Either'));
    expect([...properties.keys()].sort()).toEqual(['lives', 'name', 'size']);
    expect([...possibleTypes(properties.get('size'))]).toEqual(['integer', 'string']);
    expect(itemSchema(read('Home').properties.get('pets'))).toBe(read('Pet'));
  });
});
