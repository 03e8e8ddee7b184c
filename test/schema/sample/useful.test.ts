import { expect, test } from 'vitest';
import { fillFromSchema, sample } from '../../../src/schema/sample/sample.ts';
import { array, boolean, integer, number, object, ref, schemaOf, string } from './support.ts';

const options = { direction: 'response', seed: 's' };
const draw = (raw, more = {}) => sample(schemaOf(raw), { ...options, ...more }).value;

test('values suit their names and agree with each other', () => {
  const names = [
    'firstName',
    'email',
    'avatar_url',
    'phone',
    'currency',
    'createdAt',
    'updated_at',
  ];
  const strings = Object.fromEntries(names.map((name) => [name, string]));
  const value = draw(
    object({
      ...strings,
      latitude: number,
      id: { ...integer, format: 'int64' },
      has_more: boolean,
    }),
  );
  expect(value.email).toMatch(new RegExp(`^${value.firstName}\\.\\w+@example\\.com$`, 'i'));
  expect(value.avatar_url).toMatch(/^https:\/\/example\.com\/.*\.png$/);
  expect(value.phone).toMatch(/^\+1\d{3}55501\d\d$/);
  expect(Date.parse(value.createdAt)).toBeLessThan(Date.parse(value.updated_at));
  expect(Math.abs(value.latitude)).toBeLessThan(90);
  expect(value.id).toBeLessThan(10_000);
  expect(value).toMatchObject({ currency: 'USD', has_more: false });
});

test('an error body follows its status', () => {
  const value = draw(object({ code: integer, message: string, success: boolean }), { status: 404 });
  expect(value).toEqual({ code: 404, message: 'The resource was not found.', success: false });
});

test('a success reports no error and no further page', () => {
  expect(draw(object({ error: string, nextPageToken: string }))).toEqual({
    error: '',
    nextPageToken: '',
  });
});

test('valid examples and defaults are used, and null is not', () => {
  const fields = {
    a: { ...string, example: 'mine' },
    b: { ...integer, default: 0 },
    c: { enum: [null, 'x'] },
  };
  expect(draw(object(fields, { example: {} }))).toEqual({ a: 'mine', b: 0, c: 'x' });
});

test('the example of one allOf member does not hide the fields of another', () => {
  const raw = { allOf: [object({ a: string }, { example: { a: 'x' } }), object({ b: string })] };
  expect(Object.keys(draw(raw))).toEqual(['a', 'b']);
});

test('a list has two different items, also where its fields have examples', () => {
  const items = draw(array(object({ motto: { ...string, example: 'mine' } })));
  expect(items).toEqual([{ motto: 'mine' }, { motto: expect.not.stringMatching('mine') }]);
});

test('a new property leaves its siblings as they were', () => {
  const before = { id: integer, owner: object({ name: string }), tags: array(string) };
  expect(draw(object({ added: array(integer), ...before }))).toMatchObject(draw(object(before)));
});

test('direction applies at every depth', () => {
  const fields = {
    id: { ...integer, readOnly: true },
    secret: { allOf: [{ ...string, writeOnly: true }] },
  };
  const raw = array({ allOf: [object(fields), { required: ['id', 'secret'] }] });
  expect(Object.keys(draw(raw)[0])).toEqual(['id']);
  expect(Object.keys(draw(raw, { direction: 'request' })[0])).toEqual(['secret']);
});

test('a minimal sample has the required fields only', () => {
  const raw = object({ a: array(string), b: string }, { required: ['a'] });
  expect(draw(raw, { minimal: true })).toEqual({ a: [expect.any(String)] });
});

test('a densely cyclic schema keeps all top-level fields and stays small', () => {
  const names = Array.from({ length: 20 }, (_, at) => `t${at}`);
  const type = object({
    id: integer,
    ...Object.fromEntries(names.map((name) => [name, ref(name)])),
  });
  const value = draw({
    ...ref('t0'),
    $defs: Object.fromEntries(names.map((name) => [name, type])),
  });
  expect(Object.keys(value)).toEqual(['id', ...names]);
  expect(value.t7.id).toEqual(expect.any(Number));
  expect(JSON.stringify(value).length).toBeLessThan(20_000);
});

const $defs = {
  Pet: object(
    { kind: string },
    {
      discriminator: { propertyName: 'kind', mapping: { cat: '#/$defs/Cat', dog: '#/$defs/Dog' } },
    },
  ),
  Cat: { allOf: [ref('Pet'), object({ lives: integer })] },
  Dog: {
    allOf: [
      ref('Pet'),
      object({ bark: boolean, toys: array(object({ id: integer, name: string })) }),
    ],
  },
};

test('a parent and a subtype both get the mapped tag', () => {
  expect(draw({ ...ref('Pet'), $defs })).toEqual({ kind: 'cat', lives: expect.any(Number) });
  expect(draw({ ...ref('Dog'), $defs }).kind).toBe('dog');
});

test('filling keeps each given value, and follows the given tag', () => {
  const given = { kind: 'dog', toys: [{ name: 'ball' }], extra: null };
  expect(fillFromSchema(schemaOf({ ...ref('Pet'), $defs }), given, options)).toEqual({
    value: { ...given, bark: true, toys: [{ id: expect.any(Number), name: 'ball' }] },
  });
});

test('filling keeps a wrong value, and reports it', () => {
  const schema = schemaOf(object({ id: integer, name: string }));
  const { value, problem } = fillFromSchema(schema, { id: 'x' }, options);
  expect(value).toEqual({ id: 'x', name: expect.any(String) });
  expect(problem.message).toContain('$.id');
});

test('a field called __proto__ is data', () => {
  const raw = JSON.parse('{"type":"object","properties":{"__proto__":{"type":"object"}}}');
  expect(JSON.stringify(draw(raw))).toBe('{"__proto__":{}}');
});
