import { crc32, inflateRawSync } from 'node:zlib';
import { codeOf, StubwrightError } from '../../base/error.ts';
import { type ArchiveEntry, checkEntryCount } from './archive.ts';

// The offsets in this file are those of PKWARE's APPNOTE, section 4.3.
const END_SIGNATURE = Buffer.from('PK\x05\x06', 'latin1');
const END_LENGTH = 22;
const ZIP64_LOCATOR_SIGNATURE = 0x07064b50;
const ZIP64_LOCATOR_LENGTH = 20;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const HEADER_SIGNATURE = 0x02014b50;
const STORED = 0;
const DEFLATED = 8;
const UNIX_LINK = 0xa;

interface Header {
  path: string;
  isLink: boolean;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
  /** Of the header itself. */
  length: number;
}

/** The files of a zip. fflate is no use here: it hides links, and checks neither size nor CRC. */
export function readZip(zip: Buffer, source: string): ArchiveEntry[] {
  return readHeaders(zip, source)
    .filter(({ path, isLink }) => isLink || !path.endsWith('/'))
    .map((header) => ({ ...header, read: () => readContent(zip, header, source) }));
}

function readHeaders(zip: Buffer, source: string): Header[] {
  try {
    const { count, start } = findDirectory(zip);
    checkEntryCount(count, source);
    const headers: Header[] = [];
    for (let at = start; headers.length < count; ) {
      const header = readHeader(zip.subarray(at));
      headers.push(header);
      at += header.length;
    }
    return headers;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw corrupt(source, 'it is cut short, or is no zip file');
  }
}

function findDirectory(zip: Buffer): { count: number; start: number } {
  const end = zip.lastIndexOf(END_SIGNATURE, -END_LENGTH);
  if (end < 0) throw new RangeError('no end record');
  const locator = end - ZIP64_LOCATOR_LENGTH;
  if (locator < 0 || zip.readUInt32LE(locator) !== ZIP64_LOCATOR_SIGNATURE) {
    return { count: zip.readUInt16LE(end + 10), start: zip.readUInt32LE(end + 16) };
  }
  const wideEnd = readWide(zip, locator + 8);
  return { count: readWide(zip, wideEnd + 32), start: readWide(zip, wideEnd + 48) };
}

function readHeader(bytes: Buffer): Header {
  if (bytes.readUInt32LE(0) !== HEADER_SIGNATURE) throw new RangeError('no header');
  const nameEnd = 46 + bytes.readUInt16LE(28);
  const extraEnd = nameEnd + bytes.readUInt16LE(30);
  let wideAt: number | undefined;
  const sizeAt = (at: number): number => {
    if (bytes.readUInt32LE(at) !== IN_ZIP64_FIELD) return bytes.readUInt32LE(at);
    const extra = bytes.subarray(nameEnd, extraEnd);
    wideAt = wideAt === undefined ? findZip64Field(extra) : wideAt + 8;
    return readWide(extra, wideAt);
  };
  return {
    path: bytes.toString('utf8', 46, nameEnd).replaceAll('\\', '/'),
    isLink: bytes.readUInt32LE(38) >>> 28 === UNIX_LINK,
    isEncrypted: (bytes.readUInt16LE(8) & 1) === 1,
    method: bytes.readUInt16LE(10),
    crc: bytes.readUInt32LE(16),
    // The Zip64 field holds these three in this order.
    size: sizeAt(24),
    packedSize: sizeAt(20),
    offset: sizeAt(42),
    length: extraEnd + bytes.readUInt16LE(32),
  };
}

function findZip64Field(extra: Buffer): number {
  let at = 0;
  while (extra.readUInt16LE(at) !== ZIP64_FIELD) at += 4 + extra.readUInt16LE(at + 2);
  return at + 4;
}

function readWide(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

function readContent(zip: Buffer, header: Header, source: string): Buffer {
  const { offset, method, size } = header;
  const fault = (reason: string): StubwrightError =>
    corrupt(source, `the entry ${JSON.stringify(header.path)} ${reason}`);
  if (header.isEncrypted) throw fault('is encrypted');
  if (method !== STORED && method !== DEFLATED) throw fault(`uses compression method ${method}`);
  let content: Buffer;
  try {
    const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
    const packed = zip.subarray(start, start + header.packedSize);
    content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch (error) {
    throw fault(codeOf(error) === 'ERR_BUFFER_TOO_LARGE' ? 'is larger than it says' : 'is damaged');
  }
  if (content.length !== size || crc32(content) !== header.crc) throw fault('is damaged');
  return content;
}

function corrupt(source: string, reason: string): StubwrightError {
  return new StubwrightError({
    code: 'archive-corrupt',
    message: `The jar cannot be unpacked: ${reason}.`,
    hint: 'Fetch it again, or ask the producer to publish it again.',
    file: source,
  });
}
