import { StubwrightError } from '../base/error.ts';
import { member } from '../base/json.ts';
import type { Broker } from './broker.ts';
import { checkAdapter, isAdapterPath, loadAdapter } from './custom.ts';
import { withDeadline } from './deadline.ts';
import { type Dialect, resolveDestination } from './destination.ts';
import { failuresOf } from './failure.ts';
import { guardBroker } from './guard.ts';
import { connectKafka } from './kafka.ts';
import { createMemoryBroker } from './memory.ts';

export interface BrokerOptions {
  /** A URL, the path of an adapter's module, or a broker, which is left open. Default: in memory. */
  broker?: string | Broker;
  /** Real destinations, by the names that contracts use. */
  destinations?: Record<string, string>;
}

interface Adapter {
  dialect: Dialect;
  /** `signal` fires when the connection is given up, and must leave no socket open. */
  connect(url: URL, signal: AbortSignal): Promise<Broker>;
}

const AMQP: Adapter = {
  dialect: 'amqp',
  connect: async (url, signal) => (await import('./amqp.ts')).connectAmqp(url, signal),
};
const STOMP: Adapter = {
  dialect: 'stomp',
  connect: async (url, signal) => (await import('./stomp.ts')).connectStomp(url, signal),
};

const ADAPTERS: Record<string, Adapter> = {
  'amqp:': AMQP,
  'amqps:': AMQP,
  'stomp:': STOMP,
  'stomps:': STOMP,
  'memory:': { dialect: 'plain', connect: async () => createMemoryBroker() },
  'kafka:': { dialect: 'plain', connect: connectKafka },
};

const CALL_TIMEOUT = 20_000;

/** A broker that we connected keeps its dialect when it is handed back to us. */
const dialects = new WeakMap<Broker, Dialect>();

/** The result takes the names that contracts use. Each call fails after `timeout` milliseconds. */
export async function connectBroker(
  { broker = 'memory:', destinations = {} }: BrokerOptions,
  timeout = CALL_TIMEOUT,
): Promise<Broker> {
  const { dialect, url, open } = planConnection(broker);
  const failures = failuresOf(url?.host ? url : undefined);
  const sockets = new AbortController();
  const opening = open(sockets.signal);
  const adapter = await withDeadline(opening, timeout, (late) => late.close()).catch((error) => {
    sockets.abort();
    throw failures.unreachable(error);
  });
  const guarded = guardBroker(adapter, {
    resolve: (name) => resolveDestination(name, destinations, dialect),
    failures,
    timeout,
    tearDown: typeof broker === 'string' ? () => sockets.abort() : undefined,
  });
  dialects.set(guarded, dialect);
  return guarded;
}

/** Connects to nothing. */
export function dialectOf(broker: BrokerOptions['broker'] = 'memory:'): Dialect {
  return planConnection(broker).dialect;
}

function planConnection(broker: string | Broker): {
  dialect: Dialect;
  url?: URL;
  open(signal: AbortSignal): Promise<Broker>;
} {
  if (typeof broker !== 'string') {
    return { dialect: dialects.get(broker) ?? 'plain', open: async () => checkAdapter(broker) };
  }
  if (isAdapterPath(broker)) return { dialect: 'plain', open: () => loadAdapter(broker) };
  // The text is never quoted: where it does not parse, its password cannot be found and masked.
  if (!URL.canParse(broker)) throw invalidBroker('The broker is neither a URL nor a module.');
  const url = new URL(broker);
  const adapter = member(ADAPTERS, url.protocol);
  if (!adapter) throw invalidBroker('No adapter has the scheme of the broker URL.');
  if (url.protocol !== 'memory:' && !url.host) throw invalidBroker('The broker URL has no host.');
  return { dialect: adapter.dialect, url, open: (signal) => adapter.connect(url, signal) };
}

function invalidBroker(message: string): StubwrightError {
  const schemes = Object.keys(ADAPTERS).join(' ');
  const hint = `Give a URL such as amqp://user:password@localhost:5672, with the password percent-encoded (schemes: ${schemes}), or the path of an adapter's module.`;
  return new StubwrightError({ code: 'broker-invalid', message, hint });
}
