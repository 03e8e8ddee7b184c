import type { ConfirmChannel } from 'amqplib';
import type { AmqpConnection } from './amqp-connection.ts';
import { ROUTING_KEY, toPublishOptions } from './amqp-headers.ts';
import type { AmqpTarget } from './amqp-target.ts';
import type { BrokerMessage } from './broker.ts';
import { Refusal } from './failure.ts';

const UNBOUND_HINT =
  'Start the receiver first, so that it binds its queue. /exchange/NAME/KEY sets the routing key.';

/** Takes one message at a time, since a returned message does not say which one it was. */
export function createPublisher(
  connection: AmqpConnection,
): (target: AmqpTarget, message: BrokerMessage) => Promise<void> {
  let channel: ConfirmChannel | undefined;
  let ended: Error | undefined;
  let wasReturned: boolean;

  async function open(): Promise<ConfirmChannel> {
    const opened = await connection.openChannel((reason) => {
      ended = reason;
      channel = undefined;
    });
    ended = undefined;
    return opened.on('return', () => {
      wasReturned = true;
    });
  }

  return async (target, { headers, body }) => {
    const isQueue = 'queue' in target;
    const exchange = isQueue ? '' : target.exchange;
    const key = isQueue ? target.queue : (target.routingKey ?? headers[ROUTING_KEY] ?? '');
    const options = { ...toPublishOptions(headers), mandatory: true };
    channel ??= await open();
    wasReturned = false;
    const refusal = await new Promise((resolve) => {
      channel?.publish(exchange, key, Buffer.from(body), options, resolve);
    });
    if (refusal) {
      // The channel's own reason comes just after the client's bare "channel closed".
      await new Promise(setImmediate);
      throw ended ?? refusal;
    }
    if (!wasReturned) return;
    if (isQueue) throw new Refusal('there is no such queue');
    throw new Refusal(
      `no queue is bound to the exchange for the routing key "${key}"`,
      UNBOUND_HINT,
    );
  };
}
