import { createHash } from 'node:crypto';
import type { BrokerMessage } from '../broker.ts';

const MARK_HEADER = 'stubwrightOutput';

/** Marks an output that may come back as an input, so that the stubs do not answer it. */
export function markAsOwn({ headers, body }: BrokerMessage): BrokerMessage {
  return { headers: { ...headers, [MARK_HEADER]: digest(body) }, body };
}

/** The mark is tied to the body, because applications often copy headers into their replies. */
export function isOwn({ headers, body }: BrokerMessage): boolean {
  return headers[MARK_HEADER] !== undefined && headers[MARK_HEADER] === digest(body);
}

function digest(body: Uint8Array): string {
  return createHash('sha256').update(body).digest('hex').slice(0, 16);
}
