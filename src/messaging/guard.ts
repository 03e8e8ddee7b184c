import type { Broker, BrokerListener, BrokerSubscription } from './broker.ts';
import { withDeadline } from './deadline.ts';
import type { Failures } from './failure.ts';

export interface GuardOptions {
  resolve(destination: string): string;
  failures: Failures;
  timeout: number;
  /** Ends what closing the adapter left open. Without it, the adapter is not ours to close. */
  tearDown?(): void;
}

const RELEASE_TIMEOUT = 5000;

/** Gives any adapter the same manners: no call hangs, errors are ours, and an end is final. */
export function guardBroker(adapter: Broker, options: GuardOptions): Broker {
  const { resolve, failures, timeout, tearDown } = options;
  const subscriptions = new Set<BrokerSubscription>();
  let closing: Promise<void> | undefined;

  async function attempt<Result>(
    action: string,
    call: () => Promise<Result>,
    discard?: (late: Result) => unknown,
  ): Promise<Result> {
    try {
      if (closing) throw new Error('the connection is closed');
      return await withDeadline(Promise.resolve(call()), timeout, discard);
    } catch (error) {
      throw failures.failed(action, error);
    }
  }

  /** Letting go fails only on a broken connection, and that must not hide the real result. */
  async function release(call: () => Promise<unknown>): Promise<void> {
    try {
      await withDeadline(Promise.resolve(call()), Math.min(timeout, RELEASE_TIMEOUT));
    } catch {}
  }

  async function subscribe(name: string, listener: BrokerListener): Promise<BrokerSubscription> {
    const destination = resolve(name);
    let active = true;
    let subscription: BrokerSubscription | undefined;
    const fail = (error: Error): void => {
      if (!active || closing) return;
      active = false;
      // Left open on a queue, it would go on taking messages.
      void subscription?.unsubscribe();
      listener.onError(error);
    };
    const guarded: BrokerListener = {
      onMessage(message) {
        if (!active || closing) return;
        try {
          listener.onMessage(message);
        } catch (error) {
          // Thrown into a client's socket handler, it would end every other subscription too.
          fail(error instanceof Error ? error : new Error(String(error)));
        }
      },
      onError: (error) => fail(failures.failed(`receive from "${destination}"`, error)),
    };
    const inner = await attempt(
      `subscribe to "${destination}"`,
      () => adapter.subscribe(destination, guarded),
      (late) => late.unsubscribe(),
    ).catch((error: unknown) => {
      active = false;
      throw error;
    });
    const made: BrokerSubscription = {
      async unsubscribe() {
        active = false;
        if (subscriptions.delete(made)) await release(() => inner.unsubscribe());
      },
    };
    subscription = made;
    subscriptions.add(made);
    if (closing || !active) await made.unsubscribe();
    return made;
  }

  async function close(): Promise<void> {
    if (tearDown) {
      subscriptions.clear();
      await release(() => adapter.close());
      tearDown();
    } else {
      await Promise.all([...subscriptions].map((each) => each.unsubscribe()));
    }
  }

  return {
    subscribe,
    async send(name, message) {
      const destination = resolve(name);
      await attempt(`send to "${destination}"`, () => adapter.send(destination, message));
    },
    close() {
      closing ??= close();
      return closing;
    },
  };
}
