import { expect, it } from 'vitest';
import { check, codes, ORDER, receives, sends, version2, version3 } from './documents.ts';

const AVRO = 'application/vnd.apache.avro;version=1.9.0';
const HEADERS = { type: 'object', required: ['tries'], properties: { tries: { type: 'integer' } } };

it('locates faults of both messages', async () => {
  const contract = `input:
  messageFrom: commands
  messageBody:
    id: one
outputMessage:
  sentTo: orders
  body:
    id: 1
    staet: open
`;
  expect(await check(version3(), contract)).toMatchObject([
    { code: 'message-body-invalid', severity: 'error', line: 4 },
    { code: 'field-undeclared', line: 9, hint: 'Did you mean "state"?' },
  ]);
});

it.each([
  [{ tries: 2, contentType: 'application/json', kafka_messageKey: 'a' }, []],
  [{ tries: 'many' }, ['header-invalid']],
  [{ Tries: 2 }, ['header-missing', 'header-undeclared']],
  [{ tries: 2, contentType: 'text/plain' }, ['media-type-undeclared']],
])('judges the headers %j', async (headers, expected) => {
  const document = version3({ headers: HEADERS, payload: ORDER });
  document.defaultContentType = 'application/json';
  expect(await codes(document, sends({ headers }))).toEqual(expected);
});

it('merges traits by the rule of each version', async () => {
  const trait = { headers: { properties: { tries: { type: 'boolean' }, zone: { const: 'a' } } } };
  const message = { headers: HEADERS, payload: ORDER, traits: [trait] };
  const [counted, flagged] = [2, true].map((tries) => sends({ headers: { tries, zone: 'a' } }));
  expect(await codes(version2(message), flagged)).toEqual([]);
  expect(await codes(version2(message), counted)).toEqual(['header-invalid']);
  expect(await codes(version3(message), counted)).toEqual([]);
  expect(await codes(version3(message), flagged)).toEqual(['header-invalid']);
});

it('reports only the faults against the closest message', async () => {
  const event = (name, required) => ({
    name,
    payload: { required, properties: { type: { const: name } } },
  });
  const document = version2({ oneOf: [event('opened', []), event('paid', ['sum', 'currency'])] });
  expect(await codes(document, sends({ body: { type: 'opened' } }))).toEqual([]);
  const closest = { message: expect.stringMatching(/(sum|currency).*closest.*"paid"/) };
  expect(await check(document, sends({ body: { type: 'paid' } }))).toMatchObject([
    closest,
    closest,
  ]);
});

it('checks what matchers accept', async () => {
  const wide = { body: [{ path: '$.id', type: 'by_regex', value: '[0-9a-z]{9}|1' }] };
  expect(await codes(version3(), receives({ matchers: wide }))).toEqual(['matcher-too-wide']);
  expect(await codes(version3(), sends({ matchers: wide }))).toEqual([]);
  const never = { body: [{ path: '$.state', type: 'by_null' }] };
  expect(await codes(version3(), sends({ matchers: never }))).toContain('matcher-conflict');
  const matchers = { headers: [{ key: 'tries', regex: '[a-z]{9}|1' }] };
  const contract = receives({ messageHeaders: { tries: 1 }, matchers });
  expect(await codes(version3({ headers: HEADERS, payload: ORDER }), contract)).toEqual([
    'matcher-too-wide',
  ]);
});

it('never passes a foreign schema in silence', async () => {
  const schema = { $ref: 'order.avsc' };
  for (const document of [
    version2({ payload: schema, traits: [{ schemaFormat: AVRO }] }),
    version3({ payload: { schemaFormat: AVRO, schema } }),
  ]) {
    expect(await codes(document, sends())).toEqual(['payload-unchecked']);
  }
});

it('reads a multi-format JSON Schema, also from inside another', async () => {
  const order = { schemaFormat: 'application/schema+json;version=draft-07', schema: ORDER };
  for (const payload of [order, { allOf: [{ $ref: '#/components/schemas/order' }] }]) {
    const document = { ...version3({ payload }), components: { schemas: { order } } };
    expect(await codes(document, sends({ body: { id: 'x' } }))).toEqual(['message-body-invalid']);
  }
});

it.each([
  ['application/xml', '<order><id>1</id></order>', []],
  ['application/xml', '<order><id>x</id></order>', ['message-body-invalid']],
  ['application/xml', { id: 1 }, ['media-type-undeclared']],
  ['application/json', 'hello', ['message-body-invalid']],
  ['application/cbor', 'hello', ['payload-unchecked']],
  ['application/json', undefined, ['message-body-missing']],
])('reads a body as %s: %j', async (contentType, body, expected) => {
  expect(await codes(version3({ contentType, payload: ORDER }), sends({ body }))).toEqual(expected);
});
