import { gzipSync } from 'fflate';
import { type ArchiveFiles, inPathOrder } from './jar.ts';

const BLOCK = 512;
const NAME_BYTES = 100;
/** The first second of the year 2000. Some tools take a time of 0 for a fault. */
const MODIFIED = 946_684_800;
const FILE = '0';
const PAX_HEADER = 'x';

/** A gzipped POSIX tar. The same files give the same bytes. */
export function writeTarball(files: ArchiveFiles): Buffer {
  const blocks = inPathOrder(files).flatMap(([path, bytes]) => {
    const fits = path.length <= NAME_BYTES && /^[ -~]*$/.test(path);
    if (fits) return entry(path, FILE, bytes);
    return [...entry('path', PAX_HEADER, pathRecord(path)), ...entry('file', FILE, bytes)];
  });
  return Buffer.from(gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]), { mtime: 0 }));
}

function entry(name: string, type: string, bytes: Buffer): Buffer[] {
  const header = Buffer.alloc(BLOCK);
  const writeOctal = (value: number, offset: number, digits: number): void => {
    header.write(`${value.toString(8).padStart(digits, '0')}\0`, offset);
  };
  header.write(name, 0);
  writeOctal(0o644, 100, 7);
  writeOctal(0, 108, 7);
  writeOctal(0, 116, 7);
  writeOctal(bytes.length, 124, 11);
  writeOctal(MODIFIED, 136, 11);
  header.write(type, 156);
  header.write('ustar\x0000', 257);
  // The checksum counts its own field as spaces.
  header.fill(' ', 148, 156);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  writeOctal(checksum, 148, 6);
  return [header, bytes, Buffer.alloc((BLOCK - (bytes.length % BLOCK)) % BLOCK)];
}

/** The record starts with its own length, the digits of that length included. */
function pathRecord(path: string): Buffer {
  const rest = ` path=${path}\n`;
  const restLength = Buffer.byteLength(rest);
  let length = restLength;
  while (length !== restLength + String(length).length) length += 1;
  return Buffer.from(`${length}${rest}`);
}
