import type { Broker, BrokerListener } from './broker.ts';
import { Refusal } from './failure.ts';
import { type QueueReader, shareQueues } from './shared-queues.ts';
import { openStomp, type StompConnection } from './stomp-connection.ts';
import type { Frame } from './stomp-frames.ts';
import { fromMessageFrame, toSendFrame } from './stomp-headers.ts';

/** Any other destination may hold old messages: ActiveMQ takes an unknown prefix for a queue. */
const BROADCAST = /^\/(?:topic|temp-topic|exchange)\//;
/** ActiveMQ looks at only 200 messages of a queue for one that a selector lets through. */
const MOST_SELECTED_OUT = 100;
/** Held messages count against the prefetch, and this is ActiveMQ's highest. */
const PREFETCH = 32_766;

/** STOMP 1.2. A bare name is a queue, as in JMS. `signal` tears the socket down. */
export async function connectStomp(url: URL, signal: AbortSignal): Promise<Broker> {
  const connection = await openStomp(url, signal);
  const joinQueue = shareQueues((queue, listener) => readQueue(connection, queue, listener));
  return {
    async send(name, message) {
      await connection.request(toSendFrame(destinationOf(name), message));
    },
    subscribe(name, listener) {
      const destination = destinationOf(name);
      if (!BROADCAST.test(destination)) return joinQueue(destination, listener);
      return connection.subscribe(
        { destination },
        {
          onFrame: (frame) => listener.onMessage(fromMessageFrame(frame)),
          onError: listener.onError,
        },
      );
    },
    async close() {
      await connection.request({ command: 'DISCONNECT', headers: {} });
    },
  };
}

function destinationOf(name: string): string {
  return name.startsWith('/') ? name : `/queue/${name}`;
}

/** Takes new messages off the queue. Older ones are left alone, or held until we unsubscribe. */
async function readQueue(
  connection: StompConnection,
  destination: string,
  listener: BrokerListener,
): Promise<QueueReader> {
  const canBrowse = connection.server.startsWith('ActiveMQ/');
  const list = async (): Promise<Set<string>> =>
    canBrowse ? browse(connection, destination) : new Set();
  const since = Date.now();
  const old = await list();
  const subscription = await connection.subscribe(
    {
      destination,
      ack: 'client-individual',
      'activemq.prefetchSize': String(PREFETCH),
      ...selectorWithout(old),
    },
    {
      onFrame(frame) {
        const { 'message-id': id = '', ack = id, redelivered, timestamp } = frame.headers;
        if (old.has(id) || redelivered === 'true') return;
        if (!canBrowse && !(Number(timestamp) > 0)) {
          listener.onError(
            new Refusal('this broker does not tell old messages from new; use a topic'),
          );
        } else if (canBrowse || Number(timestamp) >= since) {
          // A lost connection reaches the listener through the subscription.
          connection.request({ command: 'ACK', headers: { id: ack } }).catch(() => {});
          listener.onMessage(fromMessageFrame(frame));
        }
      },
      onError: listener.onError,
    },
  );
  return { ...subscription, catchUp: list };
}

/** The ids of the messages on a queue. Browsing is ActiveMQ's extension, and takes none of them. */
async function browse(connection: StompConnection, destination: string): Promise<Set<string>> {
  const ids = new Set<string>();
  await new Promise((resolve, onError) => {
    const onFrame = ({ headers }: Frame): void => {
      if (headers.browser === 'end') resolve(browsing.then((each) => each.unsubscribe()));
      else ids.add(headers['message-id'] ?? '');
    };
    const browsing = connection.subscribe({ destination, browser: 'true' }, { onFrame, onError });
    browsing.catch(onError);
  });
  return ids;
}

/** Better than holding them: each hold counts as a redelivery, and several make a dead letter. */
function selectorWithout(ids: Set<string>): { selector?: string } {
  if (ids.size === 0 || ids.size > MOST_SELECTED_OUT) return {};
  const quoted = [...ids].map((id) => `'${id.replaceAll("'", "''")}'`);
  return { selector: `JMSMessageID NOT IN (${quoted.join(', ')})` };
}
