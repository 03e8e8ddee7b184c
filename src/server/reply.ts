import type { ServerResponse } from 'node:http';
import { messageOf } from '../base/error.ts';
import { forbidsBody, type HeaderList } from '../base/http.ts';
import { stringifyJson } from '../base/json-text.ts';
import type { Delivery } from '../wiremock/delivery.ts';
import type { StubResponse } from '../wiremock/response.ts';

/** A response that is ready for the socket. */
export interface Reply {
  status: number;
  statusMessage: string | undefined;
  /** Names and values in turn. */
  rawHeaders: string[];
  /** A template's stays in pieces, most of them shared, so that the journal holds little of it. */
  body: Buffer | Buffer[] | undefined;
  delivery: Delivery | undefined;
}

const FRAMING_HEADER = /^(?:content-length|transfer-encoding|trailer)$/i;

export function prepareReply(response: StubResponse, extraHeaders: HeaderList = []): Reply {
  return replyPreparer(extraHeaders)(response);
}

/** Prepares one response after another, and cleans their headers only when those change. */
export function replyPreparer(extraHeaders: HeaderList): (response: StubResponse) => Reply {
  let latest: { headers: HeaderList; cleaned: string[] } | undefined;
  return ({ status, statusMessage, headers, body: given, delivery }) => {
    if (latest?.headers !== headers) {
      const kept = [...headers, ...extraHeaders].filter(([name]) => !FRAMING_HEADER.test(name));
      latest = { headers, cleaned: kept.flatMap(([name, value]) => [name, headerText(value)]) };
    }
    const rawHeaders = latest.cleaned.slice();
    // Node.js itself leaves the body out for HEAD, whose length is that of the body it stands for.
    const body = forbidsBody('GET', status) ? undefined : given;
    if (body || status === 205) rawHeaders.push('Content-Length', String(bodyLength(body)));
    // No final response follows, and the client should not wait for one.
    if (status < 200) rawHeaders.push('Connection', 'close');
    const reason = statusMessage && headerText(statusMessage);
    return { status, statusMessage: reason, rawHeaders, body, delivery };
  };
}

export function bodyLength(body: Reply['body']): number {
  if (!Array.isArray(body)) return body?.length ?? 0;
  return body.reduce((total, piece) => total + piece.length, 0);
}

export function bodyBytes({ body }: Reply): Buffer | undefined {
  return Array.isArray(body) ? Buffer.concat(body) : body;
}

/** As in WireMock, a space takes the place of what a header cannot hold. */
function headerText(text: string): string {
  return text.replace(/[^\t\x20-\x7e\x80-\xff]/g, ' ');
}

export function jsonReply(status: number, value: unknown, headers: HeaderList = []): Reply {
  const body = Buffer.from(stringifyJson(value, 2));
  return prepareReply({ status, headers, body }, [['Content-Type', 'application/json']]);
}

export function textReply(status: number, text: string, headers: HeaderList = []): Reply {
  return prepareReply({ status, headers, body: Buffer.from(`${text}\n`) }, [
    ['Content-Type', 'text/plain; charset=utf-8'],
    ['X-Content-Type-Options', 'nosniff'],
  ]);
}

export function emptyReply(status: number, headers: HeaderList = []): Reply {
  return prepareReply({ status, headers, body: Buffer.alloc(0) });
}

export function sendReply(response: ServerResponse, reply: Reply): void {
  if (sendHead(response, reply)) response.end(bodyBytes(reply));
}

/** False where it could not be sent, and a 500 has gone out in its place. */
export function sendHead(response: ServerResponse, reply: Reply): boolean {
  if (reply.statusMessage) response.statusMessage = reply.statusMessage;
  try {
    response.writeHead(reply.status, reply.rawHeaders);
  } catch (error) {
    // Node.js refuses a status or a header name that HTTP cannot carry.
    const refusal = textReply(500, `The response cannot be sent: ${messageOf(error)}`);
    response
      .writeHead(refusal.status, 'Internal Server Error', refusal.rawHeaders)
      .end(bodyBytes(refusal));
    return false;
  }
  return true;
}
