import type { Cluster } from 'kafkajs';
import type { Broker, BrokerMessage } from './broker.ts';
import { loadClient } from './client.ts';
import { Refusal } from './failure.ts';
import { createConnection, type KafkaClient, REQUEST_TIMEOUT_MS } from './kafka-connection.ts';
import { explain, isLeaderPending, isTransient } from './kafka-errors.ts';
import { createReader, type Watch } from './kafka-reader.ts';
import { toRecord } from './kafka-records.ts';
import { endPositions, nodeOf, partitionsOf, patiently } from './kafka-requests.ts';
import { readKafkaUrl } from './kafka-url.ts';

const ALL_REPLICAS = -1;
const TOPIC_NAME = /^[\w.-]{1,249}$/;

/** Reads partitions directly, in no consumer group, so it takes nothing from an application. */
export async function connectKafka(url: URL): Promise<Broker> {
  const settings = readKafkaUrl(url);
  const client = loadClient<KafkaClient>('kafkajs');
  const { cluster, destroy } = createConnection(client, settings);
  try {
    await cluster.connect();
    await cluster.refreshMetadata();
  } catch (error) {
    destroy();
    throw explain(error);
  }
  const reader = createReader(cluster);
  let isClosed = false;

  async function onTopic<Result>(
    topic: string,
    request: () => Promise<Result>,
    mayRepeat: (error: unknown) => boolean,
  ): Promise<Result> {
    if (!TOPIC_NAME.test(topic)) {
      throw new Refusal('the name of a topic has up to 249 letters, digits, ".", "_" and "-"');
    }
    try {
      return await patiently(request, (error) => !isClosed && mayRepeat(error));
    } catch (error) {
      throw explain(error);
    }
  }

  return {
    async send(topic, message) {
      await onTopic(topic, () => produce(client, cluster, topic, message), isLeaderPending);
    },
    async subscribe(topic, listener) {
      const watch: Watch = {
        topic,
        positions: await onTopic(topic, () => endPositions(cluster, topic), isTransient),
        onMessage: (message) => listener.onMessage(message),
        onFailure: (error) => listener.onError(explain(error)),
      };
      if (!isClosed) reader.add(watch);
      return { unsubscribe: async () => reader.remove(watch) };
    },
    async close() {
      isClosed = true;
      reader.clear();
      destroy();
    },
  };
}

/** A key picks the partition as in Java's client. The rest share one, which keeps their order. */
async function produce(
  client: KafkaClient,
  cluster: Cluster,
  topic: string,
  message: BrokerMessage,
): Promise<void> {
  const record = toRecord(message);
  const partitionMetadata = await partitionsOf(cluster, topic);
  const partitionByKey = client.Partitioners.DefaultPartitioner();
  const partition =
    record.key === null ? 0 : partitionByKey({ topic, partitionMetadata, message: record });
  const target = partitionMetadata.find(({ partitionId }) => partitionId === partition);
  if (target === undefined) throw new Error(`the topic lacks partition ${partition}`);
  const node = await nodeOf(cluster, target.leader);
  await node.produce({
    acks: ALL_REPLICAS,
    timeout: REQUEST_TIMEOUT_MS,
    topicData: [{ topic, partitions: [{ partition, messages: [record] }] }],
  });
}
