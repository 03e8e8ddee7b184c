import { crc32 } from 'node:zlib';
import { binary } from './bytes.ts';
import { gif, jpeg, png, svg } from './images.ts';

const TEXT = 'Sample file content';

const MAKERS: [essence: RegExp, make: () => Buffer][] = [
  [/^image\/(?:x-|a)?png$/, png],
  [/^image\/p?jpe?g$/, jpeg],
  [/^image\/gif$/, gif],
  [/^image\/svg/, svg],
  [/[/-]pdf$/, pdf],
  [/[/+-]zip(?:-compressed)?$/, zip],
  [/[/+-]gzip$/, gzip],
  [/^audio\/(?:x-)?wave?$/, wav],
];

/** A small valid file of the media type, where it is a common one. */
export function sampleFile(essence: string): Buffer | undefined {
  return MAKERS.find(([type]) => type.test(essence))?.[1]();
}

function pdf(): Buffer {
  const drawing = `BT /F1 18 Tf 72 720 Td (${TEXT}) Tj ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> >> >>',
    `<< /Length ${drawing.length} >>\nstream\n${drawing}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>',
  ];
  let body = '%PDF-1.4\n';
  let index = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [at, object] of objects.entries()) {
    index += `${String(body.length).padStart(10, '0')} 00000 n \n`;
    body += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${body.length}\n`;
  return Buffer.from(`${body}${index}${trailer}%%EOF\n`);
}

function zip(): Buffer {
  const { u16, u32, join } = binary('LE');
  const name = 'sample.txt';
  const firstOf1980 = 0x21;
  const sizes = join(u32(crc32(Buffer.from(TEXT)), TEXT.length, TEXT.length), u16(name.length, 0));
  const entry = join(u16(10, 0, 0, 0, firstOf1980), sizes);
  const local = join('PK\x03\x04', entry, name, TEXT);
  const central = join('PK\x01\x02', u16(10), entry, u16(0, 0, 0), u32(0, 0), name);
  const end = join('PK\x05\x06', u16(0, 0, 1, 1), u32(central.length, local.length), u16(0));
  return join(local, central, end);
}

function gzip(): Buffer {
  const { u16, u32, join } = binary('LE');
  const storedBlock = join([1], u16(TEXT.length, TEXT.length ^ 0xffff), TEXT);
  const header = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff];
  return join(header, storedBlock, u32(crc32(Buffer.from(TEXT)), TEXT.length));
}

/** A tenth of a second of silence: PCM, one channel, 8 bits at 8 kHz. */
function wav(): Buffer {
  const { u16, u32, join } = binary('LE');
  const samples = Buffer.alloc(800, 0x80);
  const format = join('fmt ', u32(16), u16(1, 1), u32(8000, 8000), u16(1, 8));
  const body = join('WAVE', format, 'data', u32(samples.length), samples);
  return join('RIFF', u32(body.length), body);
}
