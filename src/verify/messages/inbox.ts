import type { Broker, BrokerMessage } from '../../messaging/broker.ts';
import { isContentType } from '../../messaging/wire.ts';
import { startTimer } from '../deadline.ts';

/** What one destination gets during one case. */
export interface Inbox {
  /** Forgets what has come so far. `echo` is a message of ours that will come back, once. */
  reset(echo?: BrokerMessage): void;
  /** The messages since `reset`, until the time is up. Throws where the broker drops. */
  receive(milliseconds: number): AsyncIterable<BrokerMessage>;
  close(): Promise<void>;
}

/** Each case subscribes anew, so that all which the broker took before then stays out of it. */
export async function openInbox(broker: Broker, destination: string): Promise<Inbox> {
  let waiting: BrokerMessage[] = [];
  let ownMessage: BrokerMessage | undefined;
  let failure: Error | undefined;
  let isOver = false;
  let wake = (): void => {};

  const subscription = await broker.subscribe(destination, {
    onMessage(message) {
      if (ownMessage && isCopyOf(ownMessage, message)) ownMessage = undefined;
      else if (!isOver) waiting.push(message);
      wake();
    },
    onError(error) {
      failure = error;
      wake();
    },
  });

  return {
    reset(echo) {
      waiting = [];
      ownMessage = echo;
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

/** A broker adds headers of its own, and may spell the content type in its own way. */
function isCopyOf(sent: BrokerMessage, received: BrokerMessage): boolean {
  const hasHeader = ([name, value]: [string, string]): boolean =>
    isContentType(name) || received.headers[name] === value;
  return (
    Buffer.compare(sent.body, received.body) === 0 && Object.entries(sent.headers).every(hasHeader)
  );
}
