import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { jsonReply, type Reply } from '../reply.ts';
import { errorReply } from './route.ts';

const LOOPBACK = /^(?:localhost|127(?:\.\d{1,3}){3}|::1|\[::1\])$/i;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

/** The refusal for a request that may not use the admin API, or else undefined. */
export function refuseAdminRequest(
  { headers }: IncomingMessage,
  token: string | undefined,
): Reply | undefined {
  const { host = '', origin, authorization = '' } = headers;
  const site = headers['sec-fetch-site'];
  const isForeign = origin !== undefined && origin.replace(/^https?:\/\//, '') !== host;
  if (isForeign || site === 'cross-site' || site === 'same-site') {
    return errorReply(403, 'The admin API takes no cross-origin requests.');
  }
  if (token === undefined) {
    // A page can point its own name at 127.0.0.1, and is then same-origin.
    if (isLoopback(host.replace(/:\d+$/, ''))) return undefined;
    return errorReply(
      403,
      'Without a token the admin API answers only to localhost and its addresses.',
    );
  }
  const given = /^(?:Bearer|Token) +(.+)$/i.exec(authorization)?.[1] ?? '';
  if (timingSafeEqual(digest(given), digest(token))) return undefined;
  const title = 'The admin API needs the header "Authorization: Bearer" with its token.';
  return jsonReply(401, { errors: [{ code: 401, title }] }, [['WWW-Authenticate', 'Bearer']]);
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
