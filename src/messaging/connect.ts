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
  connect(url: URL): Promise<Broker>;
}

const ADAPTERS: Record<string, Adapter> = {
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
  const adapter = await withDeadline(open(), timeout, (late) => late.close()).catch((error) => {
    throw failures.unreachable(error);
  });
  const guarded = guardBroker(adapter, {
    resolve: (name) => resolveDestination(name, destinations, dialect),
    failures,
    timeout,
    owned: typeof broker === 'string',
  });
  dialects.set(guarded, dialect);
  return guarded;
}

function planConnection(broker: string | Broker): {
  dialect: Dialect;
  url?: URL;
  open(): Promise<Broker>;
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
  return { dialect: adapter.dialect, url, open: () => adapter.connect(url) };
}

function invalidBroker(message: string): StubwrightError {
  const schemes = Object.keys(ADAPTERS).join(' ');
  const hint = `Give a URL such as amqp://user:password@localhost:5672, with the password percent-encoded (schemes: ${schemes}), or the path of an adapter's module.`;
  return new StubwrightError({ code: 'broker-invalid', message, hint });
}
