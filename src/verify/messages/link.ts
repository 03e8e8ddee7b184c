import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { Broker } from '../../messaging/broker.ts';
import { type BrokerOptions, connectBroker } from '../../messaging/connect.ts';
import { REFUSED } from '../../messaging/failure.ts';
import { type Places, placesOf } from '../../messaging/places.ts';
import { runHook } from '../hooks.ts';
import type { LoadedSetup } from '../load-setup.ts';

/** The one connection of a run, which the engine and the setup module share. */
export interface BrokerLink {
  /** Connects on first use. Its `close` does nothing, as the run may still need it. */
  broker: Broker;
  /** Whether no broker was named, so that only this process can send and receive. */
  isDefault: boolean;
  destinations: Record<string, string>;
  connect(): Promise<Places>;
  /** The broker's outage, where that is what made a step or a hook throw `error`. */
  failureBehind(error: Error): Finding | undefined;
  close(): Promise<void>;
}

export function createBrokerLink(setup: LoadedSetup, options: BrokerOptions): BrokerLink {
  const { destinations = {} } = options;
  const choice = options.broker ?? (process.env.STUBWRIGHT_BROKER || setup.hooks.broker);
  const failures = new WeakSet<Error>();
  const opened: Broker[] = [];
  let connecting: Promise<Broker> | undefined;
  let isClosed = false;

  const open = async (): Promise<Broker> => {
    const isHook = typeof choice === 'function';
    const broker = isHook ? await runHook(setup, { name: 'broker', call: choice }) : choice;
    const connected = await connectBroker({ broker, destinations });
    opened.push(connected);
    if (isHook && typeof broker === 'object') opened.push(broker);
    // An interrupted run does not wait for its connection.
    if (isClosed) await close();
    return connected;
  };
  const use = async <Result>(call: (broker: Broker) => Promise<Result>): Promise<Result> => {
    try {
      connecting ??= open();
      return await call(await connecting);
    } catch (error) {
      if (error instanceof Error) failures.add(error);
      throw error;
    }
  };
  const close = async (): Promise<void> => {
    isClosed = true;
    for (const broker of opened.splice(0)) {
      await runHook(setup, {
        name: 'broker',
        title: 'Closing the broker',
        call: () => broker.close(),
      });
    }
  };

  return {
    broker: {
      send: (destination, message) => use((broker) => broker.send(destination, message)),
      subscribe: (destination, listener) =>
        use((broker) =>
          broker.subscribe(destination, {
            onMessage: (message) => listener.onMessage(message),
            onError(error) {
              failures.add(error);
              listener.onError(error);
            },
          }),
        ),
      async close() {},
    },
    isDefault: choice === undefined,
    destinations,
    connect: () => use(async (broker) => placesOf({ broker, destinations })),
    failureBehind: (error) =>
      [error, error.cause].find(
        (each): each is StubwrightError =>
          each instanceof StubwrightError && failures.has(each) && each.finding.code !== REFUSED,
      )?.finding,
    close,
  };
}
