import { expect, test } from 'vitest';
import { decodeBody } from '../../../src/spec/body/decode.ts';
import { encodeBody } from '../../../src/spec/body/encode.ts';
import { integer, object, schemaOf, string } from '../../schema/sample/support.ts';

const money = { ...integer, xml: { name: 'money' } };

test.each([
  ['properties that share an element name', object({ fee: money, tax: money }), { fee: 1, tax: 2 }],
  ['a required name that XML forbids', object({ a: string }, { required: [''] }), { '': 'x' }],
  ['text that only starts like a document', string, '<?xml version="1.0"?>...'],
])('XML with %s reads back', (_, raw, value) => {
  const content = { mediaType: 'application/xml', schema: schemaOf(raw), encoding: new Map() };
  const { bytes, contentType } = encodeBody(content, value);
  expect(decodeBody(content, bytes, contentType)).toEqual({ value });
});
