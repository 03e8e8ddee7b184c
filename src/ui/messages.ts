import { isUtf8 } from 'node:buffer';
import { curlLine } from '../base/curl.ts';
import type { HeaderList, WireRequest, WireResponse } from '../base/http.ts';
import { bodyBytes, type Reply } from '../server/reply.ts';
import { toWireRequest } from '../wiremock/match/received.ts';
import { isReadable, type Masker } from './mask.ts';
import type { Body, Message } from './protocol.ts';

const MOST_SHOWN_CHARACTERS = 64 * 1024;
/** Each client writes these for itself. */
const CONNECTION_HEADER = /^(?:host|connection|content-length|transfer-encoding|expect|upgrade)$/i;

export function headerList(rawHeaders: string[]): HeaderList {
  return toWireRequest({ method: 'GET', url: '/', rawHeaders, body: undefined }).headers;
}

export function responseOf(reply: Reply): WireResponse {
  return { status: reply.status, headers: headerList(reply.rawHeaders), body: bodyBytes(reply) };
}

export function ownHeaders(headers: HeaderList): HeaderList {
  return headers.filter(([name]) => !CONNECTION_HEADER.test(name));
}

export function showMessage(
  { headers, body }: Omit<WireResponse, 'status'>,
  mask: Masker,
): Message {
  return { headers: mask.headers(headers), body: body?.length ? showBody(body, mask) : undefined };
}

function showBody(body: Buffer, mask: Masker): Body {
  const bytes = body.length;
  if (!isReadable({ body }) || !isUtf8(body)) return { bytes, isCut: false };
  // Masking comes first: a cut could part a credential from its name.
  const text = mask.body(body, 2).toString();
  const isCut = text.length > MOST_SHOWN_CHARACTERS;
  return { text: text.slice(0, MOST_SHOWN_CHARACTERS), bytes, isCut };
}

/** Undefined where the body is too large for a command line. */
export function showCurl(origin: string, request: WireRequest, mask: Masker): string | undefined {
  const { method, url, headers, body } = request;
  if (body && body.length > MOST_SHOWN_CHARACTERS) return undefined;
  // The server has unpacked the body.
  const kept = ownHeaders(headers).filter(
    ([name, value]) => !(/^content-encoding$/i.test(name) && /gzip/i.test(value)),
  );
  const masked = {
    method,
    url: mask.url(url),
    headers: mask.headers(kept),
    body: body?.length ? mask.body(body) : undefined,
  };
  return curlLine(origin, masked, mask.isName);
}
