import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Cluster, ISocketFactoryArgs } from 'kafkajs';
import type { KafkaSettings } from './kafka-url.ts';

export type KafkaClient = typeof import('kafkajs');

export interface KafkaConnection {
  cluster: Cluster;
  /** Fails every request that is under way, and every later one. */
  destroy(): void;
}

export const REQUEST_TIMEOUT_MS = 5000;
const CONNECT_TIMEOUT_MS = 3000;

/** Opens nothing yet: the cluster connects to each broker when it is first needed. */
export function createConnection(client: KafkaClient, settings: KafkaSettings): KafkaConnection {
  const sockets = new Set<Socket>();
  let isDestroyed = false;

  // The client's own `disconnect` waits for answers that a stalled broker never gives.
  function socketFactory({ host, port, onConnect }: ISocketFactoryArgs): Socket {
    if (isDestroyed) throw new Error('the connection is closed');
    const serverName = isIP(host) ? {} : { servername: host };
    const socket = settings.ssl
      ? connectTls({ host, port, ...serverName }, onConnect)
      : connect({ host, port }, onConnect);
    sockets.add(socket);
    // The client unrefs a dead socket at each failed attempt, and each time adds a listener.
    socket.setMaxListeners(0);
    return socket.setNoDelay().on('close', () => sockets.delete(socket));
  }

  const kafka = new client.Kafka({
    ...settings,
    socketFactory,
    clientId: 'stubwright',
    logLevel: client.logLevel.NOTHING,
    // KAFKAJS_LOG_LEVEL overrides the level.
    logCreator: () => () => {},
    connectionTimeout: CONNECT_TIMEOUT_MS,
    requestTimeout: REQUEST_TIMEOUT_MS,
    // Each retry moves on to the next bootstrap host.
    retry: { retries: settings.brokers.length - 1, initialRetryTime: 1, maxRetryTime: 1 },
  });

  return {
    cluster: clusterOf(client, kafka),
    destroy(): void {
      isDestroyed = true;
      for (const socket of sockets) socket.destroy(new Error('the connection is closed'));
    },
  };
}

/**
 * KafkaJS consumes only in groups, and joining one takes seconds. Its `Cluster` can fetch without
 * one, and is handed to partition assigners. This consumer is never started.
 */
function clusterOf(client: KafkaClient, kafka: InstanceType<KafkaClient['Kafka']>): Cluster {
  let cluster: Cluster | undefined;
  kafka.consumer({
    groupId: 'never-joined',
    partitionAssigners: [
      (context) => {
        cluster = context.cluster;
        return client.PartitionAssigners.roundRobin(context);
      },
    ],
  });
  if (cluster === undefined) throw new Error('this version of kafkajs is not supported');
  return cluster;
}
