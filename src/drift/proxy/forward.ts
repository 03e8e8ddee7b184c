import type { ClientRequest, IncomingMessage, OutgoingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { codeOf, messageOf } from '../../base/error.ts';
import {
  forbidsBody,
  type HeaderList,
  type WireRequest,
  type WireResponse,
} from '../../base/http.ts';
import { type BodyCopy, copyBody } from './body-copy.ts';
import { endToEndHeaders, headerList, messageHead, withoutHeaders } from './headers.ts';
import { originForm, type Target } from './target.ts';

/** What passed through. There is no response where the target failed or the client left first. */
export interface Traffic {
  request: WireRequest & BodyCopy;
  response?: WireResponse & BodyCopy;
  /** Why the target gave no complete answer. */
  failure?: string;
}

/**
 * Streams one exchange, and resolves when it is over or its protocol has switched.
 * `tunnel` is the client's socket, where the request asks for an upgrade.
 */
export function forward(
  target: Target,
  request: IncomingMessage,
  response: ServerResponse,
  tunnel?: Duplex,
): Promise<Traffic> {
  return new Promise((resolve) => {
    const requestBody = copyBody(request);
    let answered: (() => Traffic['response']) | undefined;
    let failure: string | undefined;
    let outgoing: ClientRequest | undefined;

    const finish = (): void => {
      const head = { url: originForm(request), headers: headerList(request.rawHeaders) };
      const sent = { method: request.method ?? 'GET', ...head, ...requestBody() };
      resolve({ request: sent, response: answered?.(), failure });
    };
    const fail = (error: unknown): void => {
      if (response.writableEnded || response.destroyed) return;
      failure = codeOf(error) ?? messageOf(error);
      if (response.headersSent) response.destroy();
      else answerBadGateway(response, target, failure);
    };
    const relayAnswer = (answer: IncomingMessage): void => {
      answer.on('error', fail);
      try {
        response.sendDate = false;
        const headers = answerHeaders(request, answer).flat();
        response.writeHead(answer.statusCode ?? 502, answer.statusMessage, headers);
      } catch (error) {
        fail(error);
        return;
      }
      const body = copyBody(answer);
      answered = () => ({ ...answerHead(answer), ...body() });
      relayBody(answer, response);
    };
    response.once('close', () => {
      // Where the exchange was whole, its connection is back in the pool and stays open.
      outgoing?.destroy();
      request.unpipe().resume();
      finish();
    });

    try {
      outgoing = target.open(request, tunnel ? upgradeHeaders(request) : []);
    } catch (error) {
      fail(error);
      return;
    }
    outgoing.on('error', fail).on('response', relayAnswer);
    outgoing.on('continue', () => response.writeContinue());
    outgoing.on('upgrade', (answer, socket, early) => {
      if (!tunnel) {
        socket.destroy();
        fail(new Error('it switched protocols unasked'));
        return;
      }
      const head = answerHead(answer);
      tunnel.write(messageHead(`HTTP/1.1 101 ${answer.statusMessage}`, head.headers));
      tunnel.write(early);
      join(tunnel, socket);
      answered = () => head;
      finish();
    });
    relayBody(request, outgoing);
  });
}

function answerHead(answer: IncomingMessage): WireResponse {
  return { status: answer.statusCode ?? 502, headers: headerList(answer.rawHeaders) };
}

function upgradeHeaders({ headers }: IncomingMessage): HeaderList {
  return [
    ['Connection', 'Upgrade'],
    ['Upgrade', headers.upgrade ?? ''],
  ];
}

function answerHeaders(request: IncomingMessage, answer: IncomingMessage): HeaderList {
  const headers = endToEndHeaders(answer);
  const isBodiless = forbidsBody(request.method ?? '', answer.statusCode ?? 0);
  const takesChunks = request.httpVersion === '1.1' && !isBodiless;
  return takesChunks ? headers : withoutHeaders(headers, ['transfer-encoding', 'trailer']);
}

function relayBody(from: IncomingMessage, to: OutgoingMessage): void {
  // A stream may be slow to start. An empty write, unlike flushHeaders, keeps bytes above 127.
  if (!from.headers['content-length']) to.write(Buffer.alloc(0));
  from.pipe(to, { end: false });
  from.once('end', () => {
    to.addTrailers(headerList(from.rawTrailers));
    to.end();
  });
}

function join(client: Duplex, service: Duplex): void {
  service.on('error', () => client.destroy());
  client.once('close', () => service.destroy());
  client.pipe(service).pipe(client);
}

function answerBadGateway(response: ServerResponse, target: Target, reason: string): void {
  response.writeHead(502, 'Bad Gateway', { 'Content-Type': 'text/plain; charset=utf-8' });
  response.end(`Stubwright's proxy got no answer from ${target.origin}: ${reason}.\n`);
}
