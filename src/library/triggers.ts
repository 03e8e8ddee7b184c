import type { Messaging } from '../artifacts/messages/messaging.ts';
import { selectionOf } from '../artifacts/messages/select.ts';
import type { Triggers } from './types.ts';

/** With `onlyId`, the handle keeps to that artifact unless a call names another. */
export function triggersOf(messaging: Messaging, onlyId?: string): Triggers {
  const labels = (): Record<string, string[]> => {
    const all = messaging.labels();
    return onlyId === undefined ? all : { [onlyId]: all[onlyId] ?? [] };
  };
  return {
    broker: messaging.broker,
    labels,
    async trigger(first?: string, second?: string) {
      const words = [first, second].filter((word) => word !== undefined);
      const { id = onlyId, label } = selectionOf(words, labels());
      await messaging.trigger({ id, label });
    },
  };
}
