import type { ConfirmChannel } from 'amqplib';
import { percentDecode } from '../base/http.ts';
import { loadClient } from './client.ts';
import { Refusal } from './failure.ts';
import { heartbeatSeconds } from './heartbeat.ts';

/** The broker closes a channel to refuse a call, so each job gets its own. */
export interface AmqpConnection {
  /** `onEnd` learns why the channel or the connection has closed. */
  openChannel(onEnd?: (reason: Error) => void): Promise<ConfirmChannel>;
  close(): Promise<void>;
}

/** The reply codes with which the broker closes a channel and keeps the connection. */
const CHANNEL_ERRORS: unknown[] = [403, 404, 405, 406];

export function rethrowRefusal(error: Error & { code?: unknown }): never {
  throw CHANNEL_ERRORS.includes(error.code) ? new Refusal(error.message) : error;
}

export async function openAmqp(url: URL, signal: AbortSignal): Promise<AmqpConnection> {
  const amqp = loadClient<typeof import('amqplib')>('amqplib');
  const address = new URL(url);
  address.searchParams.set('heartbeat', String(heartbeatSeconds(url)));
  // The client would decode them as Latin-1.
  const credentials = url.username
    ? amqp.credentials.plain(percentDecode(url.username), percentDecode(url.password))
    : undefined;
  const socketOptions = { credentials, noDelay: true, signal };
  const connection = await amqp.connect(address.href, socketOptions);
  let lost: Error | undefined;
  const noteLoss = (error?: Error): void => {
    lost ??= new Error(`the connection was lost (${error?.message ?? 'closed'})`);
  };
  connection.on('error', noteLoss).on('close', noteLoss);

  return {
    async openChannel(onEnd) {
      if (lost) throw lost;
      const channel = await connection.createConfirmChannel();
      let refusal: Error | undefined;
      channel.on('error', (error) => {
        refusal = new Refusal(error.message);
      });
      // Channels close just before their connection says why.
      const report = (): void => onEnd?.(refusal ?? lost ?? new Error('the channel was closed'));
      channel.on('close', () => queueMicrotask(report));
      return channel;
    },
    async close() {
      if (!lost) await connection.close();
    },
  };
}
