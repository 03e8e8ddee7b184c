import type { Broker, BrokerMessage } from '../../messaging/broker.ts';
import { startTimer } from '../deadline.ts';

type MessageTest = (message: BrokerMessage) => boolean;

/** What one destination gets during one case. */
export interface Inbox {
  /** Forgets what has come so far. The first message that `isOwn` takes is passed over. */
  reset(isOwn?: MessageTest): void;
  /** The messages since `reset`, until the time is up. Throws where the broker drops. */
  receive(milliseconds: number): AsyncIterable<BrokerMessage>;
  close(): Promise<void>;
}

/** Each case subscribes anew, so that all which the broker took before then stays out of it. */
export async function openInbox(broker: Broker, destination: string): Promise<Inbox> {
  let waiting: BrokerMessage[] = [];
  let isOwn: MessageTest | undefined;
  let failure: Error | undefined;
  let isOver = false;
  let wake = (): void => {};

  const subscription = await broker.subscribe(destination, {
    onMessage(message) {
      if (isOwn?.(message)) isOwn = undefined;
      else if (!isOver) waiting.push(message);
      wake();
    },
    onError(error) {
      failure = error;
      wake();
    },
  });

  return {
    reset(test) {
      waiting = [];
      isOwn = test;
    },
    async *receive(milliseconds) {
      const timer = startTimer(milliseconds, () => {
        isOver = true;
        wake();
      });
      try {
        for (;;) {
          while (waiting.length > 0) yield* waiting.splice(0);
          if (failure) throw failure;
          if (isOver) return;
          await new Promise<void>((resolve) => {
            wake = resolve;
          });
        }
      } finally {
        clearTimeout(timer);
      }
    },
    close: () => subscription.unsubscribe(),
  };
}
