import type { BrokerOptions } from '../connect.ts';
import { type Dialect, resolveDestination } from '../destination.ts';

/** Tells which of the contracts' names stand for the same destination. */
export interface Places {
  /** Equal for the names that one subscription covers. */
  keyOf(name: string): string;
  /** Whether the broker itself may pass a message on to a destination of another name. */
  hasRouting: boolean;
  isInMemory: boolean;
}

const ROUTING_DIALECTS: Dialect[] = ['amqp', 'stomp'];

export function placesOf({ broker = 'memory:', destinations = {} }: BrokerOptions): Places {
  const scheme = (typeof broker === 'string' && URL.parse(broker)?.protocol) || '';
  const dialect = ROUTING_DIALECTS.find((each) => scheme.startsWith(each));
  return {
    keyOf(name) {
      const real = resolveDestination(name, destinations, dialect ?? 'plain');
      // On STOMP, a bare name is a queue.
      return dialect === 'stomp' ? real.replace(/^\/queue\//, '') : real;
    },
    hasRouting: dialect !== undefined,
    isInMemory: scheme === 'memory:',
  };
}
