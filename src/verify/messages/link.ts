import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { Broker } from '../../messaging/broker.ts';
import type { BrokerOptions } from '../../messaging/connect.ts';
import { resolveDestination } from '../../messaging/destination.ts';
import { runHook } from '../hooks.ts';
import type { LoadedSetup } from '../load-setup.ts';

/** The one connection of a run, which the engine and the setup module share. */
export interface BrokerLink {
  /** Connects on first use. Its `close` does nothing, as the run may still need it. */
  broker: Broker;
  /** Whether no broker was named, so that only this process can send and receive. */
  isDefault: boolean;
  connect(): Promise<unknown>;
  isSameDestination(left: string, right: string): boolean;
  /** The broker's own failure, where that is what made a step or a hook throw `error`. */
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
    const { connectBroker } = await import('../../messaging/connect.ts');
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
  const realName = (name: string): string => resolveDestination(name, destinations, 'plain');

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
    connect: () => use(async () => {}),
    isSameDestination: (left, right) => realName(left) === realName(right),
    failureBehind: (error) =>
      [error, error.cause].find(
        (each): each is StubwrightError => each instanceof StubwrightError && failures.has(each),
      )?.finding,
    close,
  };
}
