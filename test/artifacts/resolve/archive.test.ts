import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readZip } from '../../../src/artifacts/resolve/zip.ts';
import { StubwrightError } from '../../../src/base/error.ts';
import { makeFolder } from '../../support/folder.ts';
import { filesIn, find, refusal, zip } from './fixtures.ts';

const GOOD = { 'mappings/a.json': '{}'.repeat(500) };
const HEADER = Buffer.from('PK\x01\x02', 'latin1');

/** Sets one 32-bit field in every header of the central directory. */
function withField(jar, offset, value) {
  for (let at = jar.indexOf(HEADER); at >= 0; at = jar.indexOf(HEADER, at + 1)) {
    jar.writeUInt32LE(value, at + offset);
  }
  return jar;
}

/** Moves the entry count and the directory's start into Zip64 records. */
function asZip64(jar, count) {
  const end = jar.length - 22;
  const records = Buffer.alloc(76);
  records.writeUInt32LE(0x06064b50);
  records.writeBigUInt64LE(BigInt(count), 32);
  records.writeUInt32LE(jar.readUInt32LE(end + 16), 48);
  records.writeUInt32LE(0x07064b50, 56);
  records.writeUInt32LE(end, 64);
  return Buffer.concat([jar.subarray(0, end), records, jar.subarray(end).fill(0xff, 8, 20)]);
}

const link = ['mappings', { os: 3, attrs: 0o120777 * 2 ** 16 }];
const five = { a: 'x', b: 'x', c: 'x', d: 'x', e: 'x' };

it.each([
  ['a parent path', zip({ ...GOOD, 'a/../../x': '' }), 'outside its folder'],
  ['a parent path with backslashes', zip({ '..\\x': '' }), 'outside its folder'],
  ['an absolute path', zip({ '/x': '' }), 'outside its folder'],
  ['a drive', zip({ 'C:x': '' }), 'outside its folder'],
  ['a link', zip({ ...GOOD, link }), 'is a link'],
  ['a file that is also a folder', zip({ a: '1', 'a/b': '2' }), 'clashes'],
  ['one name with two contents', zip({ a: '1', './a': '2' }), 'clashes'],
  ['an understated size', withField(zip(GOOD), 24, 10), 'larger than it says'],
  ['a wrong CRC', withField(zip(GOOD), 16, 1), 'is damaged'],
  ['a huge file', withField(zip(GOOD), 24, 2 ** 30), '128 MiB for one file'],
  ['a huge sum', withField(zip(five), 24, 2 ** 27), '512 MiB when unpacked'],
  ['too many entries', asZip64(zip(GOOD), 100_001), '100000 entries'],
  ['a missing end', zip(GOOD).subarray(0, -30), 'cut short'],
])('refuses a jar with %s, and keeps nothing of it', async (_, jar, reason) => {
  const cacheFolder = makeFolder();
  const file = join(makeFolder({ 'stubs.jar': jar }), 'stubs.jar');
  const finding = await refusal(find('1.0', file, { cacheFolder }));
  expect(finding).toMatchObject({ file, message: expect.stringContaining(reason) });
  expect(filesIn(cacheFolder)).toEqual([]);
});

it('reads stored, empty and non-ASCII entries, also through Zip64', () => {
  const files = { 'folder/': '', 'é.json': ['plain', { level: 0 }], empty: '' };
  for (const jar of [zip(files), asZip64(zip(files), 3)]) {
    const read = readZip(jar, 'x').map((entry) => `${entry.path}=${entry.read()}`);
    expect(read).toEqual(['é.json=plain', 'empty=']);
  }
});

it('gives the right bytes or a clear error, whichever byte of a jar is changed', () => {
  const jar = zip(GOOD);
  const property = fc.property(fc.nat(jar.length - 1), fc.nat(255), (at, byte) => {
    try {
      const entries = readZip(Buffer.from(jar).fill(byte, at, at + 1), 'x');
      return entries.every((entry) => entry.read().toString() === GOOD['mappings/a.json']);
    } catch (error) {
      return error instanceof StubwrightError;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});
