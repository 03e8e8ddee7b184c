import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { codeOf } from './error.ts';
import { type HeaderList, headerValues } from './http.ts';
import { member } from './json.ts';

type Decoder = (bytes: Buffer, bound: { maxOutputLength: number }) => Buffer;

/** A body's bytes, or why there are none to read, worded as "its body is…". */
export type DecodedContent = { bytes: Buffer } | { reason: string; corrupt?: boolean };

const DECODERS: Record<string, Decoder> = {
  identity: (bytes) => bytes,
  gzip: gunzipSync,
  'x-gzip': gunzipSync,
  br: brotliDecompressSync,
  // Some servers leave out the zlib header, whose first byte names method 8.
  deflate: (bytes, bound) =>
    ((bytes.readUInt8() & 0x0f) === 8 ? inflateSync : inflateRawSync)(bytes, bound),
};

/** Undoes each Content-Encoding, without ever growing past the limit. */
export function decodeContent(
  sent: Buffer,
  headers: HeaderList,
  mostMebibytes: number,
): DecodedContent {
  const encodings = headerValues(headers, 'Content-Encoding').join().toLowerCase();
  const names = encodings.split(/[\s,]+/).filter((name) => name !== '');
  let bytes = sent;
  for (const name of names.reverse()) {
    const decoder = member(DECODERS, name);
    if (!decoder) return { reason: `its Content-Encoding "${name}" is not supported` };
    try {
      bytes = decoder(bytes, { maxOutputLength: mostMebibytes * 2 ** 20 });
    } catch (error) {
      if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return { reason: tooLarge(mostMebibytes) };
      return {
        reason: `its body is not ${name} data, as Content-Encoding says it is`,
        corrupt: true,
      };
    }
  }
  return { bytes };
}

export function tooLarge(mostMebibytes: number): string {
  return `its body is larger than the limit of ${mostMebibytes} MiB`;
}
