import { crc32, deflateSync } from 'node:zlib';
import { binary } from './bytes.ts';

/** Each image is a grey square. */
const GREY = 0x80;

export function png(): Buffer {
  const { u32, join } = binary('BE');
  const chunk = (type: string, data: Buffer): Buffer =>
    join(u32(data.length), type, data, u32(crc32(join(type, data))));
  const side = 8;
  const row = join([0], Buffer.alloc(side, GREY));
  // Level 0 stores the rows as they are, so the bytes do not depend on the version of zlib.
  const pixels = deflateSync(join(...Array.from({ length: side }, () => row)), { level: 0 });
  const header = join(u32(side, side), [8, 0, 0, 0, 0]);
  return join(
    '\x89PNG\r\n\x1a\n',
    chunk('IHDR', header),
    chunk('IDAT', pixels),
    chunk('IEND', join()),
  );
}

/** One 8 by 8 block with no detail, so each Huffman table needs a single one-bit code. */
export function jpeg(): Buffer {
  const { u16, join } = binary('BE');
  const segment = (marker: number, data: Buffer): Buffer =>
    join([0xff, marker], u16(data.length + 2), data);
  const huffmanTable = (kind: number): Buffer => segment(0xc4, join([kind, 1], Buffer.alloc(16)));
  const [startOfImage, blockBits, endOfImage] = [[0xff, 0xd8], [0b0011_1111], [0xff, 0xd9]];
  return join(
    startOfImage,
    segment(0xe0, join('JFIF\0', [1, 1, 0], u16(1, 1), [0, 0])),
    segment(0xdb, join([0], Buffer.alloc(64, 1))),
    segment(0xc0, join([8], u16(8, 8), [1, 1, 0x11, 0])),
    huffmanTable(0x00),
    huffmanTable(0x10),
    segment(0xda, join([1, 1, 0, 0, 63, 0])),
    blockBits,
    endOfImage,
  );
}

export function gif(): Buffer {
  const { u16, join } = binary('LE');
  const screen = join(u16(1, 1), [0x80, 0, 0], Buffer.alloc(6, GREY));
  const clearPixelEnd = [2, 2, 0x44, 0x01, 0];
  return join('GIF89a', screen, ',', u16(0, 0, 1, 1), [0], clearPixelEnd, ';');
}

export function svg(): Buffer {
  const square = '<rect width="64" height="64" fill="grey"/>';
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64">${square}</svg>`);
}
