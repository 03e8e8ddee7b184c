import type { Broker, BrokerListener } from './broker.ts';

/** Each destination is a topic: its subscribers all get a message, and none is kept. */
export function createMemoryBroker(): Broker {
  const subscriptions = new Set<{ destination: string; listener: BrokerListener }>();
  return {
    async send(destination, { headers, body }) {
      const sent = { headers: { ...headers }, body: Buffer.from(body) };
      const receivers = [...subscriptions].filter((each) => each.destination === destination);
      // A listener that sends in turn must not overtake this message at the other listeners.
      await Promise.resolve();
      for (const receiver of receivers) {
        if (!subscriptions.has(receiver)) continue;
        receiver.listener.onMessage({ headers: { ...sent.headers }, body: Buffer.from(sent.body) });
      }
    },
    async subscribe(destination, listener) {
      const subscription = { destination, listener };
      subscriptions.add(subscription);
      return {
        async unsubscribe() {
          subscriptions.delete(subscription);
        },
      };
    },
    async close() {
      subscriptions.clear();
    },
  };
}
