import type { ConsumeMessage } from 'amqplib';
import { type AmqpConnection, openAmqp, rethrowRefusal } from './amqp-connection.ts';
import { fromDelivery } from './amqp-headers.ts';
import { createPublisher } from './amqp-send.ts';
import { type AmqpTarget, declareExchange, findTarget } from './amqp-target.ts';
import type { Broker, BrokerListener, BrokerSubscription } from './broker.ts';
import { Refusal } from './failure.ts';
import { createInTurn } from './in-turn.ts';
import { type QueueReader, shareQueues } from './shared-queues.ts';

/** The first takes all from a topic exchange, and the second what a direct one gets with no key. */
const ANY_ROUTING_KEY = ['#', ''];

/** AMQP 0-9-1, as RabbitMQ speaks it. `signal` tears the socket down. */
export async function connectAmqp(url: URL, signal: AbortSignal): Promise<Broker> {
  const connection = await openAmqp(url, signal);
  const publish = createPublisher(connection);
  const joinQueue = shareQueues((queue, listener) => readQueue(connection, queue, listener));
  const inTurn = createInTurn();
  const targets = new Map<string, AmqpTarget>();

  async function targetOf(destination: string): Promise<AmqpTarget | undefined> {
    const target = targets.get(destination) ?? (await findTarget(connection, destination));
    if (target) targets.set(destination, target);
    return target;
  }

  const subscribe: Broker['subscribe'] = async (destination, listener) => {
    const target =
      (await targetOf(destination)) ?? (await declareExchange(connection, destination));
    if ('queue' in target) return joinQueue(target.queue, listener);
    return tapExchange(connection, target, listener);
  };

  return {
    send: (destination, message) =>
      inTurn(async () => {
        const target = await targetOf(destination);
        if (!target) throw new Refusal('there is no exchange or queue of that name');
        await publish(target, message);
      }).catch(rethrowRefusal),
    subscribe: (destination, listener) => subscribe(destination, listener).catch(rethrowRefusal),
    close: () => connection.close(),
  };
}

/** A private queue gets copies, so the application's queues lose nothing. */
async function tapExchange(
  connection: AmqpConnection,
  { exchange, routingKey }: { exchange: string; routingKey?: string },
  listener: BrokerListener,
): Promise<BrokerSubscription> {
  let onEnd: BrokerListener['onError'] | undefined;
  const channel = await connection.openChannel((reason) => onEnd?.(reason));
  await channel.checkExchange(exchange);
  const { queue } = await channel.assertQueue('', { exclusive: true, durable: false });
  for (const key of routingKey === undefined ? ANY_ROUTING_KEY : [routingKey]) {
    await channel.bindQueue(queue, exchange, key);
  }
  const { consumerTag } = await channel.consume(queue, (each) => deliver(each, listener), {
    noAck: true,
  });
  onEnd = listener.onError;
  return {
    async unsubscribe() {
      onEnd = undefined;
      await channel.cancel(consumerTag);
      await channel.deleteQueue(queue);
      await channel.close();
    },
  };
}

/** Takes new messages off the queue. Older ones are held, and go back when the channel closes. */
async function readQueue(
  connection: AmqpConnection,
  queue: string,
  listener: BrokerListener,
): Promise<QueueReader> {
  let onEnd: BrokerListener['onError'] | undefined;
  const channel = await connection.openChannel((reason) => onEnd?.(reason));
  // Older clients word the failure of a `get` as a raw frame.
  await channel.checkQueue(queue);
  let held = await channel.get(queue);
  while (held) held = await channel.get(queue);
  await channel.consume(queue, (delivery) => {
    // Another consumer gave it back, so it may be of any age.
    if (delivery?.fields.redelivered) return;
    if (delivery) channel.ack(delivery);
    deliver(delivery, listener);
  });
  onEnd = listener.onError;
  return {
    async catchUp() {
      // The first answer may overtake the deliveries that the queue made before it.
      await channel.checkQueue(queue);
      await channel.checkQueue(queue);
    },
    async unsubscribe() {
      onEnd = undefined;
      await channel.close();
    },
  };
}

function deliver(delivery: ConsumeMessage | null, listener: BrokerListener): void {
  if (delivery) listener.onMessage(fromDelivery(delivery));
  else listener.onError(new Refusal('the queue was deleted'));
}
