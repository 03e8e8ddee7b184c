import type { IncomingMessage } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { codeOf } from '../base/error.ts';
import { LIMITS } from '../base/limits.ts';
import { type Reply, textReply } from './reply.ts';

export function hasBody({ headers }: IncomingMessage): boolean {
  return headers['transfer-encoding'] !== undefined || (headers['content-length'] ?? '0') !== '0';
}

/** Calls back once with the body or a refusal, and never for a client that gives up midway. */
export function readBody(request: IncomingMessage, done: (result: Buffer | Reply) => void): void {
  // The rest of a refused body is read and dropped, so that the client gets to see the refusal.
  if (Number(request.headers['content-length']) > LIMITS.requestBytes) {
    done(tooLarge());
    return;
  }
  const chunks: Buffer[] = [];
  let length = 0;
  const finish = (): void => done(decode(Buffer.concat(chunks, length), request));
  const collect = (chunk: Buffer): void => {
    length += chunk.length;
    chunks.push(chunk);
    if (length <= LIMITS.requestBytes) return;
    request.off('data', collect).off('end', finish);
    chunks.length = 0;
    done(tooLarge());
  };
  request.on('data', collect).on('end', finish);
}

function decode(body: Buffer, { headers }: IncomingMessage): Buffer | Reply {
  const isGzipped = headers['content-encoding']?.includes('gzip') && body[0] === 0x1f;
  if (!isGzipped) return body;
  try {
    return gunzipSync(body, { maxOutputLength: LIMITS.requestBytes });
  } catch (error) {
    if (codeOf(error) === 'ERR_BUFFER_TOO_LARGE') return tooLarge();
    return textReply(400, 'The request body is not valid gzip data.');
  }
}

function tooLarge(): Reply {
  const limit = `${LIMITS.requestBytes / 2 ** 20} MiB`;
  return textReply(413, `The request body is larger than the limit of ${limit}.`);
}
