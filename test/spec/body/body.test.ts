import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeBody } from '../../../src/spec/body/decode.ts';
import { encodeBody } from '../../../src/spec/body/encode.ts';
import { array, boolean, integer, object, schemaOf, string } from '../../schema/sample/support.ts';

const FORM = 'application/x-www-form-urlencoded';
const file = { ...string, format: 'binary' };
const contentOf = (mediaType, raw, encoding = {}) => ({
  mediaType,
  schema: raw && schemaOf(raw),
  examples: [],
  encoding: new Map(Object.entries(encoding)),
});
const written = (content, value) => encodeBody(content, value).bytes.toString();
const read = (content, text, type = content.mediaType) =>
  decodeBody(content, Buffer.from(text), type);

describe.each([
  'application/vnd.a+json',
  'application/xml',
  FORM,
  'multipart/form-data',
  'application/yaml',
])('%s', (mediaType) => {
  const content = contentOf(
    mediaType,
    object({
      id: integer,
      name: string,
      on: boolean,
      tags: array(string),
      owner: object({ age: integer }),
    }),
  );

  test('gives back what was written', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a1 <&"=+%é\n\r') });
    const values = fc.record({
      id: fc.integer(),
      name: text,
      on: fc.boolean(),
      tags: fc.array(text, { minLength: 1 }),
      owner: fc.record({ age: fc.nat() }),
    });
    const property = fc.property(values, (value) => {
      const { bytes, contentType } = encodeBody(content, value);
      expect(decodeBody(content, bytes, contentType)).toEqual({ value });
    });
    fc.assert(property, { seed: 1 });
  });

  test('gives a value or an error for any text', () => {
    const pieces = fc.constantFrom(
      '<a>',
      '</a>',
      '<',
      '&',
      '[',
      ']',
      '{',
      '"',
      'id',
      '=',
      '%',
      '--b',
      '--',
      '\r\n',
      ':',
    );
    const property = fc.property(fc.string({ unit: pieces }), (text) => {
      expect(Object.keys(read(content, text, `${mediaType}; boundary=b`)).join()).toMatch(
        /^(value|error)$/,
      );
    });
    fc.assert(property, { seed: 1 });
  });
});

test('XML follows the hints', () => {
  const fields = {
    id: { ...integer, xml: { attribute: true } },
    title: { ...string, xml: { name: 'Title' } },
    tags: array({ ...string, xml: { name: 'tag' } }, { xml: { wrapped: true } }),
    pages: array(integer),
  };
  const content = contentOf(
    'text/xml',
    object(fields, { xml: { name: 'book', prefix: 'b', namespace: 'urn:b' } }),
  );
  const value = { id: 7, title: 'A & B', tags: ['x'], pages: [1, 2] };
  const xml =
    '<b:book xmlns:b="urn:b" id="7"><Title>A &amp; B</Title><tags><tag>x</tag></tags><pages>1</pages><pages>2</pages></b:book>';
  expect(written(content, value).split('\n')[1]).toBe(xml);
  expect(read(content, xml)).toEqual({ value });
  expect(written(content, xml)).toBe(xml);
  expect(read(content, '<book><Title></book>').error).toContain('not valid XML');
});

test('forms follow their encoding', () => {
  const raw = object({
    ids: array(integer),
    card: object({ cvc: integer }),
    range: object({ from: integer }),
  });
  const content = contentOf(FORM, raw, {
    ids: { style: 'pipeDelimited', explode: false },
    card: { style: 'deepObject', explode: true },
    range: { style: 'form', explode: true },
  });
  const value = { ids: [1, 2], card: { cvc: 3 }, range: { from: 4 } };
  expect(decodeURIComponent(written(content, value))).toBe('ids=1|2&card[cvc]=3&from=4');
  expect(read(content, written(content, value))).toEqual({ value });
});

test('fetch reads our multipart, with a real file in it', async () => {
  const content = contentOf('multipart/form-data', object({ photo: file, n: integer }), {
    photo: { contentType: 'image/png, image/gif' },
  });
  const { bytes, contentType } = encodeBody(content, { photo: 'x', n: 2 });
  const form = await new Response(bytes, { headers: { 'content-type': contentType } }).formData();
  expect([form.get('n'), form.get('photo').type]).toEqual(['2', 'image/png']);
  expect(decodeBody(content, bytes, contentType).value.photo).toHaveLength(form.get('photo').size);
});

test.each([
  ['text/csv', [{ a: 1, b: 'x,"y"' }, { a: null }], 'a,b\r\n1,"x,""y"""\r\n,\r\n'],
  ['application/x-ndjson', [{ a: 1 }, { a: 2 }], '{"a":1}\n{"a":2}\n'],
  [
    'text/event-stream',
    [{ event: 'e', data: 'a\nb' }, { n: 1 }],
    'event: e\ndata: a\ndata: b\n\ndata: {"n":1}\n\n',
  ],
  ['text/plain', 7, '7'],
])('writes %s', (mediaType, value, text) => {
  expect(written(contentOf(mediaType), value)).toBe(text);
});

test.each([
  ['*/*', object({}), 'application/json', '"x"'],
  ['*/*', file, 'application/octet-stream', 'x'],
  ['text/*; charset=utf-8', string, 'text/plain; charset=utf-8', 'x'],
  ['image/*', file, 'image/png', '\x89PNG'],
  ['image/jpeg', file, 'image/jpeg', '\xff\xd8\xff'],
  ['application/pdf', file, 'application/pdf', '%PDF-'],
  ['application/zip', file, 'application/zip', 'PK\x03\x04'],
])('sends %s as a fitting type', (mediaType, raw, expected, start) => {
  const { contentType, bytes } = encodeBody(contentOf(mediaType, raw), 'x');
  expect([contentType, bytes.toString('latin1', 0, start.length)]).toEqual([expected, start]);
});

test('a gzip file unpacks', () => {
  expect(`${gunzipSync(encodeBody(contentOf('application/gzip', file), 'x').bytes)}`).toBe(
    'Sample file content',
  );
});

test('text is typed and read in its charset, and files stay opaque', () => {
  expect(read(contentOf('text/plain', integer), '7\n')).toEqual({ value: 7 });
  expect(read(contentOf('text/plain; charset=iso-8859-1', string), [0xe9])).toEqual({ value: 'é' });
  expect(read(contentOf('image/png', file), 'x')).toEqual({ opaque: true });
});
