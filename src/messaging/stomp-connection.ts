import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { codeOf } from '../base/error.ts';
import { percentDecode } from '../base/http.ts';
import type { BrokerSubscription } from './broker.ts';
import { Refusal } from './failure.ts';
import { heartbeatSeconds } from './heartbeat.ts';
import { createFrameCodec, type Frame, type ReceivedFrame } from './stomp-frames.ts';

export interface FrameListener {
  onFrame(frame: ReceivedFrame): void;
  onError(error: Error): void;
}

export interface StompConnection {
  /** How the broker names itself, such as `ActiveMQ/5.17.2`. */
  server: string;
  /** Resolves on the broker's receipt. */
  request(frame: Frame): Promise<unknown>;
  subscribe(headers: Frame['headers'], listener: FrameListener): Promise<BrokerSubscription>;
}

/** What we promise the broker. It is long, as a user's function may block the event loop. */
const OWN_HEARTBEAT = 120_000;
const MOST_MISSED_BEATS = 2;

export async function openStomp(url: URL, signal: AbortSignal): Promise<StompConnection> {
  const heartbeat = heartbeatSeconds(url) * 1000;
  const codec = createFrameCodec(route);
  const socket = openSocket(url, signal);
  /** Whoever waits for frames: by a receipt's id, a subscription's id, or `CONNECTED`. */
  const listeners = new Map<string, FrameListener>();
  let lastId = 0;
  let lost: Error | undefined;

  function route(frame: ReceivedFrame): void {
    const { command, headers } = frame;
    const id = command === 'MESSAGE' ? headers.subscription : headers['receipt-id'];
    const listener = listeners.get(id ?? command);
    if (command !== 'ERROR') listener?.onFrame(frame);
    else if (listener) listener.onError(new Refusal(reasonIn(frame)));
    else end(new Error(reasonIn(frame)));
  }

  function end(reason: Error): void {
    lost ??= reason;
    socket.destroy();
    const waiting = [...listeners.values()];
    listeners.clear();
    for (const listener of waiting) listener.onError(lost);
  }

  function exchange(frame: Frame, answerId: string): Promise<ReceivedFrame> {
    return new Promise<ReceivedFrame>((onFrame, onError) => {
      if (lost) throw lost;
      listeners.set(answerId, { onFrame, onError });
      socket.write(codec.encode(frame));
    }).finally(() => listeners.delete(answerId));
  }

  function request(frame: Frame): Promise<unknown> {
    const receipt = `receipt-${++lastId}`;
    return exchange({ ...frame, headers: { ...frame.headers, receipt } }, receipt);
  }

  socket.on('data', codec.feed);
  socket.on('error', (error) => end(new Error(error.message || codeOf(error))));
  socket.on('close', () => end(new Error('the connection was lost')));
  const greeting = { command: 'CONNECT', headers: connectHeaders(url, heartbeat) };
  const { headers: agreed } = await exchange(greeting, 'CONNECTED');
  const [brokerBeat = 0, wantedBeat = 0] = (agreed['heart-beat'] ?? '').split(',').map(Number);
  if (wantedBeat > 0) repeatWhileOpen(socket, OWN_HEARTBEAT / 4, () => socket.write('\n'));
  if (heartbeat > 0 && brokerBeat > 0) watchSilence(socket, Math.max(heartbeat, brokerBeat));

  return {
    server: agreed.server ?? '',
    request,
    async subscribe(headers, listener) {
      const id = `subscription-${++lastId}`;
      listeners.set(id, listener);
      await request({ command: 'SUBSCRIBE', headers: { ...headers, id } }).catch((error) => {
        listeners.delete(id);
        throw error;
      });
      return {
        async unsubscribe() {
          listeners.delete(id);
          await request({ command: 'UNSUBSCRIBE', headers: { id } });
        },
      };
    },
  };
}

function openSocket(url: URL, signal: AbortSignal): Socket {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isSecure = url.protocol === 'stomps:';
  const options = { host, port: Number(url.port) || (isSecure ? 61614 : 61613), signal };
  const servername = isIP(host) ? undefined : host;
  return (isSecure ? connectTls({ ...options, servername }) : connect(options)).setNoDelay();
}

function connectHeaders(url: URL, heartbeat: number): Frame['headers'] {
  const login = { login: percentDecode(url.username), passcode: percentDecode(url.password) };
  return {
    'accept-version': '1.2',
    host: percentDecode(url.pathname.slice(1)) || url.hostname,
    'heart-beat': `${OWN_HEARTBEAT},${heartbeat}`,
    ...(url.username ? login : {}),
  };
}

function watchSilence(socket: Socket, interval: number): void {
  let missed = 0;
  socket.on('data', () => {
    missed = 0;
  });
  repeatWhileOpen(socket, interval, () => {
    if (++missed > MOST_MISSED_BEATS) socket.destroy(new Error('its heartbeats have stopped'));
  });
}

function repeatWhileOpen(socket: Socket, interval: number, work: () => void): void {
  const timer = setInterval(work, interval).unref();
  socket.once('close', () => clearInterval(timer));
}

/** The header may be a mere name, and the body a stack trace whose first line says more. */
function reasonIn({ headers: { message = '' }, body }: ReceivedFrame): string {
  const [detail = ''] = Buffer.from(body).toString().split('\n');
  return detail.includes(message) ? detail : `${message} ${detail}`.trim();
}
