import { createServer, type IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { HTTP_OPTIONS, listen } from '../../base/listen.ts';
import { forward, type Traffic } from './forward.ts';
import { headerList, messageHead, withoutHeaders } from './headers.ts';
import type { Target } from './target.ts';

const HOST = '127.0.0.1';
const GRACE_MILLISECONDS = 2000;

export interface RunningProxy {
  url: string;
  /** Gives requests in flight a moment, then ends them. Resolves once all have been observed. */
  stop(): Promise<void>;
}

export async function startProxy(
  target: Target,
  port: number,
  observe: (traffic: Traffic) => void,
): Promise<RunningProxy> {
  const inFlight = new Set<Promise<unknown>>();
  const sockets = new Set<Socket>();
  const handle = (request: IncomingMessage, response: ServerResponse, tunnel?: Socket): void => {
    const exchange: Promise<unknown> = forward(target, request, response, tunnel)
      .then(observe)
      .finally(() => inFlight.delete(exchange));
    inFlight.add(exchange);
  };

  // How long an upload may take is for the target to say.
  const server = createServer({ ...HTTP_OPTIONS, requestTimeout: 0 }, handle);
  server.on('checkContinue', handle).on('checkExpectation', handle);
  server.on('connection', (socket) => {
    if (!sockets.has(socket)) socket.once('close', () => sockets.delete(socket));
    sockets.add(socket);
  });
  server.on('connect', (_request, socket) => {
    socket.on('error', () => socket.destroy());
    socket.end(messageHead('HTTP/1.1 501 Not Implemented', [['Connection', 'close']]));
  });
  server.on('upgrade', (request, _socket, early) => {
    const { socket } = request;
    if (isTunnelled(request)) {
      socket.unshift(early);
      handle(request, responseOn(request), socket);
      return;
    }
    // Node.js has stopped parsing this connection, so it gets the request anew, without the offer.
    const headers = withoutHeaders(headerList(request.rawHeaders), ['upgrade']);
    const head = messageHead(`${request.method} ${request.url} HTTP/1.1`, headers);
    socket.unshift(Buffer.concat([head, early]));
    server.emit('connection', socket);
  });
  await listen(server, port, HOST);

  const briefly = (): Promise<unknown> =>
    Promise.race([Promise.all(inFlight), sleep(GRACE_MILLISECONDS, undefined, { ref: false })]);
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    async stop() {
      server.close();
      await briefly();
      for (const socket of sockets) socket.destroy();
      await briefly();
      target.close();
    },
  };
}

/** Java's client offers h2c with every request. Taken up, it would hide all traffic from the checks. */
function isTunnelled({ headers }: IncomingMessage): boolean {
  const hasBody = Number(headers['content-length']) > 0 || 'transfer-encoding' in headers;
  return !hasBody && headers.upgrade?.toLowerCase() !== 'h2c';
}

/** Node.js makes no response for an upgrade request, but the target may refuse with one. */
function responseOn(request: IncomingMessage): ServerResponse {
  const { socket } = request;
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  response.once('finish', () => socket.destroySoon());
  socket.on('drain', () => response.emit('drain')).on('error', () => socket.destroy());
  return response;
}
