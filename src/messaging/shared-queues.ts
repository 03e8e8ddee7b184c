import type { BrokerListener, BrokerSubscription } from './broker.ts';
import { createInTurn } from './in-turn.ts';

export interface QueueReader extends BrokerSubscription {
  /** Resolves once the messages that are on their way have arrived. */
  catchUp(): Promise<unknown>;
}

interface SharedQueue {
  reader: QueueReader;
  listeners: Set<BrokerListener>;
}

/** Consumers of a queue compete for its messages, so all our listeners share one reader. */
export function shareQueues(
  read: (queue: string, listener: BrokerListener) => Promise<QueueReader>,
): (queue: string, listener: BrokerListener) => Promise<BrokerSubscription> {
  const open = new Map<string, SharedQueue>();
  const inTurn = createInTurn();

  async function join(queue: string, listener: BrokerListener): Promise<void> {
    await closeIfUnused(queue);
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
        for (const each of [...listeners]) each.onError(error);
        listeners.clear();
        // A reader that has failed may still hold messages.
        inTurn(() => closeIfUnused(queue)).catch(() => {});
      },
    });
    open.set(queue, { reader, listeners });
  }

  async function closeIfUnused(queue: string): Promise<void> {
    const shared = open.get(queue);
    if (!shared || shared.listeners.size > 0) return;
    open.delete(queue);
    await shared.reader.unsubscribe();
  }

  return async (queue, listener) => {
    await inTurn(() => join(queue, listener));
    return {
      unsubscribe: () =>
        inTurn(() => {
          open.get(queue)?.listeners.delete(listener);
          return closeIfUnused(queue);
        }),
    };
  };
}
