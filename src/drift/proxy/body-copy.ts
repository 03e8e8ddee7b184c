import type { IncomingMessage } from 'node:http';
import { decodeContent, tooLarge } from '../../base/content-encoding.ts';
import { essenceOf } from '../../base/media-type.ts';
import { headerList } from './headers.ts';

const MOST_MEBIBYTES = 8;

/** A body with its encodings undone, or why it was not read. An empty body has neither. */
export interface BodyCopy {
  body?: Buffer;
  unread?: { reason: string; corrupt?: boolean };
}

/** Keeps a bounded copy of a body that is piped on. The result gives what has passed so far. */
export function copyBody(message: IncomingMessage): () => BodyCopy {
  if (essenceOf(message.headers['content-type'] ?? '') === 'text/event-stream') {
    return () => ({ unread: { reason: 'it is a stream of events' } });
  }
  const chunks: Buffer[] = [];
  let length = 0;
  const isTooLarge = (): boolean => length > MOST_MEBIBYTES * 2 ** 20;
  message.on('data', (chunk: Buffer) => {
    length += chunk.length;
    if (isTooLarge()) chunks.length = 0;
    else chunks.push(chunk);
  });
  return () => {
    if (isTooLarge()) return { unread: { reason: tooLarge(MOST_MEBIBYTES) } };
    if (!message.readableEnded) return { unread: { reason: 'its body was cut short' } };
    if (length === 0) return {};
    const headers = headerList(message.rawHeaders);
    const decoded = decodeContent(Buffer.concat(chunks), headers, MOST_MEBIBYTES);
    return 'bytes' in decoded ? { body: decoded.bytes } : { unread: decoded };
  };
}
