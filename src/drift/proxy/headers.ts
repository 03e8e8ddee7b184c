import type { IncomingMessage } from 'node:http';
import { type HeaderList, headerValues } from '../../base/http.ts';

const HOP_BY_HOP = ['connection', 'keep-alive', 'upgrade', 'te'];
const PROXY_ONLY = ['proxy-connection', 'proxy-authorization', 'proxy-authenticate'];
/** Without these, the next hop would take a body for another message. */
const FRAMING = ['content-length', 'transfer-encoding'];

export function headerList(raw: string[]): HeaderList {
  return raw.flatMap((name, at): HeaderList => (at % 2 === 0 ? [[name, raw[at + 1] ?? '']] : []));
}

export function withoutHeaders(headers: HeaderList, names: string[]): HeaderList {
  return headers.filter(([name]) => !names.includes(name.toLowerCase()));
}

/** The headers that are meant for the far end, in their order and spelling. */
export function endToEndHeaders(message: IncomingMessage): HeaderList {
  const headers = headerList(message.rawHeaders);
  const named = headerValues(headers, 'connection')
    .join()
    .toLowerCase()
    .split(/[\s,]+/);
  const dropped = [
    ...HOP_BY_HOP,
    ...PROXY_ONLY,
    ...named.filter((name) => !FRAMING.includes(name)),
  ];
  // Only a chunked message has trailers, and Node.js refuses to announce them on any other.
  if (!message.headers['transfer-encoding']) dropped.push('trailer');
  return withoutHeaders(headers, dropped);
}

/** A start line and headers as they go over the wire. */
export function messageHead(startLine: string, headers: HeaderList): Buffer {
  const lines = [startLine, ...headers.map(([name, value]) => `${name}: ${value}`)];
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1');
}
