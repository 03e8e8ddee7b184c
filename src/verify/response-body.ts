import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync } from 'node:zlib';
import { codeOf, type StubwrightError } from '../base/error.ts';
import { type HeaderList, headerValues } from '../base/http.ts';
import { member } from '../base/json.ts';
import { unreadableResponse } from './network-error.ts';

const MOST_MEBIBYTES = 64;
const BOUND = { maxOutputLength: MOST_MEBIBYTES * 2 ** 20 };

const DECODERS: Record<string, (bytes: Buffer) => Buffer> = {
  identity: (bytes) => bytes,
  gzip: (bytes) => gunzipSync(bytes, BOUND),
  'x-gzip': (bytes) => gunzipSync(bytes, BOUND),
  br: (bytes) => brotliDecompressSync(bytes, BOUND),
  // Some servers leave out the zlib header, whose first byte names method 8.
  deflate: (bytes) =>
    ((bytes.readUInt8() & 0x0f) === 8 ? inflateSync : inflateRawSync)(bytes, BOUND),
};

/** The whole body with its content encodings undone, or undefined where it is empty. */
export async function readBody(
  chunks: AsyncIterable<Buffer>,
  headers: HeaderList,
): Promise<Buffer | undefined> {
  const received: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > BOUND.maxOutputLength) throw tooLarge();
    received.push(chunk);
  }
  if (length === 0) return undefined;
  const encodings = headerValues(headers, 'Content-Encoding').join().toLowerCase();
  const names = encodings.split(/[\s,]+/).filter((name) => name !== '');
  return names.reduceRight(decode, Buffer.concat(received));
}

function decode(bytes: Buffer, encoding: string): Buffer {
  const decoder = member(DECODERS, encoding);
  if (!decoder) throw unreadableResponse(`its Content-Encoding "${encoding}" is not supported`);
  try {
    return decoder(bytes);
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') throw tooLarge();
    throw unreadableResponse(`its body is not ${encoding} data, as Content-Encoding says it is`);
  }
}

function tooLarge(): StubwrightError {
  return unreadableResponse(`its body is larger than the limit of ${MOST_MEBIBYTES} MiB`);
}
