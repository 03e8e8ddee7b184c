import { expect, test } from 'vitest';
import { createJudge } from '../../scripts/corpus/judge.ts';

const Pet = {
  type: 'object',
  required: ['id', 'secret'],
  properties: {
    id: { type: 'integer', minimum: 0, exclusiveMinimum: true },
    nick: { type: 'string', nullable: true },
    secret: { type: 'string', writeOnly: true },
    friend: { $ref: '#/components/schemas/Pet' },
  },
};
const schema = { $ref: '#/components/schemas/Pet' };
const content = { 'application/json': { schema }, 'application/xml': { schema } };
const operation = { key: 'GET /pet', responses: { 200: { content }, 404: {} } };
const judge = createJudge({ openapi: '3.0.3', components: { schemas: { Pet } } });
const good = { status: 200, contentType: 'application/json', body: '{"id":1,"nick":null}' };

test('accepts a valid answer, and counts its fields', () => {
  expect(judge(operation, good)).toEqual({ outcome: 'valid', fields: { declared: 3, present: 2 } });
});

test.each([
  ['invalid', { status: 201 }],
  ['invalid', { status: 404, body: '' }],
  ['invalid', { contentType: 'text/plain' }],
  ['invalid', { body: '{' }],
  ['invalid', { body: '{"id":0}' }],
  ['invalid', { body: '{"id":1,"friend":{}}' }],
  ['invalid', { contentType: 'application/xml', body: '<Pet>' }],
  ['unjudged', { contentType: 'application/xml', body: '<Pet/>' }],
])('says %s of %j', (outcome, change) => {
  expect(judge(operation, { ...good, ...change }).outcome).toBe(outcome);
});
