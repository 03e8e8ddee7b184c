import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMultipart, writeMultipart } from '../../src/base/multipart.ts';

const TYPE = 'multipart/form-data; boundary=b';
const HEAD = '--b\r\nContent-Disposition: form-data; name="a"\r\n\r\n';

test('reads back what it writes, whatever the parts hold', () => {
  const text = (...pieces) => fc.string({ unit: fc.constantFrom('a', 'é', '\r', '\n', ...pieces) });
  const part = fc.record({ name: text('"', '\\', ';'), body: text('--', 'stubwright-boundary') });
  const property = fc.property(fc.array(part), (parts) => {
    const { boundary, bytes } = writeMultipart(
      parts.map(({ name, body }) => ({ name, headers: [], bytes: Buffer.from(body) })),
    );
    const read = parseMultipart(bytes, `multipart/form-data; boundary=${boundary}`).parts;
    expect(read.map(({ name, bytes }) => ({ name, body: bytes.toString() }))).toEqual(parts);
  });
  fc.assert(property, { seed: 1 });
});

test('reads what fetch writes', async () => {
  const form = new FormData();
  form.append('photo', new Blob([Uint8Array.of(0, 255, 13, 10)]), 'a "b".png');
  const message = new Response(form);
  const { parts } = parseMultipart(
    Buffer.from(await message.arrayBuffer()),
    message.headers.get('content-type'),
  );
  expect(parts).toMatchObject([
    { name: 'photo', fileName: 'a "b".png', bytes: Buffer.of(0, 255, 13, 10) },
  ]);
});

test('allows a preamble, bare line feeds, and text that only starts like the boundary', () => {
  const body = 'hello\n--b\nContent-Disposition: form-data; name=a\n\n--bx\n--b--';
  expect(parseMultipart(Buffer.from(body), TYPE).parts).toMatchObject([
    { name: 'a', bytes: Buffer.from('--bx') },
  ]);
});

test.each([
  ['multipart/form-data', `${HEAD}1\r\n--b--`, 'names no boundary'],
  [TYPE, 'a=1', 'does not hold the boundary'],
  [TYPE, `${HEAD}1`, 'closing boundary'],
  [TYPE, '--b\r\nnonsense\r\n\r\n1\r\n--b--', 'part 1'],
])('says what is malformed in %s %j', (type, body, reason) => {
  expect(parseMultipart(Buffer.from(body), type).error).toContain(reason);
});
