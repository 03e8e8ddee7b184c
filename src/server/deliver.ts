import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Delivery } from '../wiremock/delivery.ts';
import type { Fault } from '../wiremock/model.ts';
import { bodyBytes, type Reply, sendHead, sendReply } from './reply.ts';

const LONGEST_TIMER = 2 ** 31 - 1;
/** Neither a status line nor the size of a chunk. */
const GARBAGE = 'not HTTP ][ by design';
const CHUNKED_HEAD = 'HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n';

const FAULT_ACTIONS: Record<Fault, (socket: Socket) => void> = {
  CONNECTION_RESET_BY_PEER: (socket) => socket.resetAndDestroy(),
  EMPTY_RESPONSE: (socket) => socket.destroy(),
  MALFORMED_RESPONSE_CHUNK: (socket) => socket.end(CHUNKED_HEAD + GARBAGE, () => socket.destroy()),
  RANDOM_DATA_THEN_CLOSE: (socket) => socket.end(GARBAGE, () => socket.destroy()),
};

/** Sends a stub's reply, as late, as slowly or as broken as the stub asks. */
export function deliver(response: ServerResponse, reply: Reply): void {
  const { delivery } = reply;
  if (!delivery) {
    sendReply(response, reply);
    return;
  }
  after(delivery.delay(), response, () => {
    if (delivery.fault) injectFault(response, delivery.fault);
    else if (delivery.dribble) dribble(response, reply, delivery.dribble);
    else sendReply(response, reply);
  });
}

function injectFault(response: ServerResponse, fault: Fault): void {
  // A pipelined response gets the socket when its turn comes.
  if (response.socket) FAULT_ACTIONS[fault](response.socket);
  else response.once('socket', FAULT_ACTIONS[fault]);
}

/** Equal pieces at equal intervals. The last takes what is left over. */
function dribble(
  response: ServerResponse,
  reply: Reply,
  { chunks, milliseconds }: NonNullable<Delivery['dribble']>,
): void {
  const body = bodyBytes(reply);
  if (!body?.length) {
    sendReply(response, reply);
    return;
  }
  const count = Math.min(Math.max(chunks, 1), body.length);
  const size = Math.floor(body.length / count);
  const sendPiece = (index: number): void =>
    after(Math.floor(milliseconds / count), response, () => {
      if (index === count - 1) {
        response.end(body.subarray(index * size));
        return;
      }
      response.write(body.subarray(index * size, (index + 1) * size));
      sendPiece(index + 1);
    });
  if (sendHead(response, reply)) sendPiece(0);
}

function after(milliseconds: number, response: ServerResponse, act: () => void): void {
  const cancel = (): void => clearTimeout(timer);
  const timer = setTimeout(
    () => {
      response.off('close', cancel);
      act();
    },
    Math.min(Math.max(milliseconds, 0), LONGEST_TIMER),
  );
  // A pipelined response hears nothing of its socket's end, so the timer must not hold the process.
  timer.unref();
  response.once('close', cancel);
}
