import type { IncomingMessage } from 'node:http';
import { emptyReply, type Reply } from './reply.ts';

/** A stub's own values for these could only shut the browser out. */
const OVERRIDDEN = /^access-control-(?:allow-origin|allow-credentials|expose-headers)$/i;

/** The answer to a browser's preflight, or undefined for any other request. */
export function preflightReply({ method, headers }: IncomingMessage): Reply | undefined {
  if (method !== 'OPTIONS' || headers.origin === undefined) return undefined;
  const wantedMethod = headers['access-control-request-method'];
  if (wantedMethod === undefined) return undefined;
  return emptyReply(204, [
    ['Access-Control-Allow-Origin', headers.origin],
    ['Access-Control-Allow-Credentials', 'true'],
    ['Access-Control-Allow-Methods', wantedMethod],
    ['Access-Control-Allow-Headers', headers['access-control-request-headers'] ?? ''],
    ['Access-Control-Max-Age', '600'],
    ['Vary', 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers'],
  ]);
}

/** Lets a page from `origin` read the reply and all its headers. */
export function allowOrigin(reply: Reply, origin: string | undefined): Reply {
  if (origin === undefined) return reply;
  const rawHeaders: string[] = [];
  const names = new Set<string>();
  for (let at = 0; at < reply.rawHeaders.length; at += 2) {
    const [name = '', value = ''] = reply.rawHeaders.slice(at, at + 2);
    if (OVERRIDDEN.test(name)) continue;
    rawHeaders.push(name, value);
    names.add(name);
  }
  rawHeaders.push('Access-Control-Allow-Origin', origin);
  rawHeaders.push('Access-Control-Allow-Credentials', 'true');
  // With credentials, a browser takes `*` for a name.
  rawHeaders.push('Access-Control-Expose-Headers', [...names].join(', '));
  rawHeaders.push('Vary', 'Origin');
  return { ...reply, rawHeaders };
}
