import { decodeContent, tooLarge } from '../base/content-encoding.ts';
import type { HeaderList } from '../base/http.ts';
import { unreadableResponse } from './network-error.ts';

const MOST_MEBIBYTES = 64;

/** The whole body with its content encodings undone, or undefined where it is empty. */
export async function readBody(
  chunks: AsyncIterable<Buffer>,
  headers: HeaderList,
): Promise<Buffer | undefined> {
  const received: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MOST_MEBIBYTES * 2 ** 20) throw unreadableResponse(tooLarge(MOST_MEBIBYTES));
    received.push(chunk);
  }
  if (length === 0) return undefined;
  const decoded = decodeContent(Buffer.concat(received), headers, MOST_MEBIBYTES);
  if ('reason' in decoded) throw unreadableResponse(decoded.reason);
  return decoded.bytes;
}
