import type { Channel } from 'amqplib';
import type { AmqpConnection } from './amqp-connection.ts';

export type AmqpTarget = { queue: string } | { exchange: string; routingKey?: string };

const NOT_FOUND = 404;

/** Undefined for a bare name, which only the broker can place. */
export function writtenTarget(destination: string): AmqpTarget | undefined {
  const [, queue] = /^\/queue\/(.+)$/.exec(destination) ?? [];
  if (queue) return { queue };
  const [, exchange, routingKey] = /^\/exchange\/([^/]+)(?:\/(.*))?$/.exec(destination) ?? [];
  return exchange ? { exchange, routingKey } : undefined;
}

/** A bare name is the exchange of that name, or else the queue. Undefined where neither exists. */
export async function findTarget(
  connection: AmqpConnection,
  destination: string,
): Promise<AmqpTarget | undefined> {
  const written = writtenTarget(destination);
  if (written) return written;
  if (await exists(connection, (channel) => channel.checkExchange(destination))) {
    return { exchange: destination };
  }
  const isQueue = await exists(connection, (channel) => channel.checkQueue(destination));
  return isQueue ? { queue: destination } : undefined;
}

/** The exchange that Spring Cloud Stream declares for a destination, so that the two agree. */
export async function declareExchange(
  connection: AmqpConnection,
  exchange: string,
): Promise<AmqpTarget> {
  const channel = await connection.openChannel();
  await channel.assertExchange(exchange, 'topic', { durable: true });
  await channel.close();
  return { exchange };
}

async function exists(
  connection: AmqpConnection,
  check: (channel: Channel) => Promise<unknown>,
): Promise<boolean> {
  const channel = await connection.openChannel();
  try {
    await check(channel);
  } catch (error) {
    if ((error as { code?: unknown }).code === NOT_FOUND) return false;
    throw error;
  }
  await channel.close();
  return true;
}
