import type { BrokerListener, BrokerSubscription } from './broker.ts';
import { createInTurn } from './in-turn.ts';

export interface QueueReader extends BrokerSubscription {
  /** Resolves once the messages that are on their way have arrived. */
  catchUp(): Promise<unknown>;
}

/** Consumers of a queue compete for its messages, so all our listeners share one reader. */
export function shareQueues(
  read: (queue: string, listener: BrokerListener) => Promise<QueueReader>,
): (queue: string, listener: BrokerListener) => Promise<BrokerSubscription> {
  const open = new Map<string, { reader: QueueReader; listeners: Set<BrokerListener> }>();
  const inTurn = createInTurn();

  async function join(queue: string, listener: BrokerListener): Promise<void> {
    const shared = open.get(queue);
    if (shared) {
      await shared.reader.catchUp();
      shared.listeners.add(listener);
      return;
    }
    const listeners = new Set([listener]);
    const reader = await read(queue, {
      onMessage(message) {
        for (const each of [...listeners]) each.onMessage(message);
      },
      onError(error) {
        open.delete(queue);
        for (const each of [...listeners]) each.onError(error);
      },
    });
    open.set(queue, { reader, listeners });
  }

  async function leave(queue: string, listener: BrokerListener): Promise<void> {
    const shared = open.get(queue);
    if (!shared?.listeners.delete(listener) || shared.listeners.size > 0) return;
    open.delete(queue);
    await shared.reader.unsubscribe();
  }

  return async (queue, listener) => {
    await inTurn(() => join(queue, listener));
    return { unsubscribe: () => inTurn(() => leave(queue, listener)) };
  };
}
