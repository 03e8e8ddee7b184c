import { EXCHANGE, ROUTING_KEY } from './amqp-headers.ts';
import { type AmqpTarget, writtenTarget } from './amqp-target.ts';
import type { BrokerMessage } from './broker.ts';
import { type BrokerOptions, dialectOf } from './connect.ts';
import { type Dialect, resolveDestination } from './destination.ts';
import { isContentType } from './wire.ts';

/** Tells what the contracts' names stand for on one broker. */
export interface Places {
  dialect: Dialect;
  isInMemory: boolean;
  /** The broker's name for it. Equal for the names that one subscription covers. */
  keyOf(name: string): string;
}

/** A message, and the contract's name for where it was sent or seen. */
export interface Delivery {
  destination: string;
  message: BrokerMessage;
}

export function placesOf({ broker = 'memory:', destinations = {} }: BrokerOptions): Places {
  const dialect = dialectOf(broker);
  return {
    dialect,
    isInMemory: typeof broker === 'string' && URL.parse(broker)?.protocol === 'memory:',
    keyOf(name) {
      const real = resolveDestination(name, destinations, dialect);
      // On STOMP, a bare name is a queue.
      return dialect === 'stomp' ? real.replace(/^\/queue\//, '') : real;
    },
  };
}

/** Whether `seen` is `sent` itself, and not a copy that an application passed on elsewhere. */
export function isEcho(sent: Delivery, seen: Delivery, { dialect, keyOf }: Places): boolean {
  if (!isCopyOf(sent.message, seen.message)) return false;
  const place = keyOf(sent.destination);
  if (dialect !== 'amqp') return place === keyOf(seen.destination);
  // Bindings may lead anywhere, but a delivery tells where it was published.
  const { [EXCHANGE]: exchange, [ROUTING_KEY]: key } = seen.message.headers;
  const written = writtenTarget(place);
  const targets: AmqpTarget[] = written ? [written] : [{ exchange: place }, { queue: place }];
  return targets.some((target) => {
    if ('queue' in target) return exchange === '' && key === target.queue;
    const sentKey = target.routingKey ?? sent.message.headers[ROUTING_KEY] ?? '';
    return exchange === target.exchange && key === sentKey;
  });
}

/** A broker adds headers of its own, sets those of the route, and may respell the content type. */
function isCopyOf(sent: BrokerMessage, received: BrokerMessage): boolean {
  const hasHeader = ([name, value]: [string, string]): boolean =>
    isContentType(name) ||
    [EXCHANGE, ROUTING_KEY].includes(name) ||
    received.headers[name] === value;
  return (
    Buffer.compare(sent.body, received.body) === 0 && Object.entries(sent.headers).every(hasHeader)
  );
}
