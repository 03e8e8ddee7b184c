import { expect, test } from 'vitest';
import { sample } from '../../../src/schema/sample/sample.ts';
import { settleExample } from '../../../src/schema/sample/settle.ts';
import { checkDisputedBodies } from '../../../src/spec/disputed-bodies.ts';
import { load, openapi } from '../../spec/spec-files.ts';
import { object, ref, schemaOf, string } from './support.ts';

const options = { direction: 'response', seed: 'a' };
const mistyped = { type: 'string', enum: [1, 2] };

test.each([
  ['a mistyped enum', mistyped],
  ['a pattern in slashes', { type: 'string', pattern: '/^[a-z]+$/i' }],
  ['foreign anchors', { type: 'string', pattern: '\\A[0-9]+\\Z' }],
])('leaves out an optional field with %s, and marks a required one', (_, field) => {
  const fields = { field, kept: { const: 1 } };
  expect(sample(schemaOf(object(fields)), options)).toEqual({ value: { kept: 1 } });
  const required = sample(schemaOf(object(fields, { required: ['field'] })), options);
  expect(required).toEqual({ value: { field: expect.any(String), kept: 1 }, disputed: true });
});

test('prefers a value that both readings accept', () => {
  expect(sample(schemaOf({ type: 'string', enum: [1, 'two'] }), options)).toEqual({ value: 'two' });
  const { value } = sample(schemaOf({ type: 'string', pattern: '\\A[A-Z]+\\Z' }), options);
  expect(value).toMatch(/^A[A-Z]+Z$/);
});

test('redraws only the disputed field of an example', () => {
  const side = { type: 'string', nullable: true, enum: ['credit'] };
  const schema = schemaOf(object({ note: string, side }));
  expect(settleExample(schema, { note: 'Mine', side: null }, options)).toEqual({
    value: { note: 'Mine', side: 'credit' },
  });
});

test('check names the operation whose body stays disputed', async () => {
  const answering = (schema) => ({
    get: { responses: { 200: { description: '', content: { 'application/json': { schema } } } } },
  });
  const { api } = await load(
    openapi({
      '/optional': answering(object({ level: mistyped })),
      '/required': answering(object({ level: mistyped }, { required: ['level'] })),
    }),
  );
  expect(checkDisputedBodies(api)).toMatchObject([
    { operation: 'GET /required', message: expect.stringContaining('its enum does not list "1"') },
  ]);
});

test('a map gets keys that its name suggests, and an expandable field an id', () => {
  const map = { type: 'object', additionalProperties: { const: 1 } };
  const fields = { balance: map, other: map, customer: { anyOf: [string, ref('Customer')] } };
  const schema = schemaOf(object(fields, { $defs: { Customer: object({ id: string }) } }));
  expect(sample(schema, options).value).toEqual({
    balance: { usd: 1, eur: 1 },
    other: {},
    customer: expect.stringMatching(/^\d+$/),
  });
});
