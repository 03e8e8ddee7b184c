import { setTimeout as sleep } from 'node:timers/promises';
import type { Cluster, Broker as KafkaNode, PartitionMetadata } from 'kafkajs';
import type { FetchedPartition } from './kafka-records.ts';

/** A place in a partition, and the broker to ask for it. */
export interface Position {
  topic: string;
  partition: number;
  leader: number;
  offset: bigint;
}

/** KafkaJS leaves this request out of its types. */
interface OffsetLister {
  listOffsets(request: object): Promise<{
    responses: { partitions: { partition: number; offset: string }[] }[];
  }>;
}

const READ_UNCOMMITTED = 0;
const READ_COMMITTED = 1;
const LATEST = -1;
const PARTITION_BYTES = 1024 * 1024;
const PATIENCE_MS = 2000;
const RETRY_PAUSE_MS = 50;

/** Repeats a request for as long as creating a topic or electing a leader may take. */
export async function patiently<T>(
  request: () => Promise<T>,
  mayRepeat: (error: unknown) => boolean,
): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (Date.now() > deadline || !mayRepeat(error)) throw error;
      await sleep(RETRY_PAUSE_MS);
    }
  }
}

export function nodeOf(cluster: Cluster, id: number): Promise<KafkaNode> {
  return cluster.findBroker({ nodeId: String(id) });
}

/**
 * Asking creates the topic, where the broker does that. The cluster's own cache is of no use here:
 * it may be stale, and one missing topic fails its refresh for all.
 */
export async function partitionsOf(cluster: Cluster, topic: string): Promise<PartitionMetadata[]> {
  const node = await anyNode(cluster);
  const { topicMetadata } = await node.metadata([topic]);
  const partitions = topicMetadata.flatMap((each) => each.partitionMetadata);
  if (partitions.length === 0) throw new Error('the topic has no partitions');
  return partitions.sort((a, b) => a.partitionId - b.partitionId);
}

async function anyNode(cluster: Cluster): Promise<KafkaNode> {
  let failure: unknown = new Error('the cluster names no broker');
  for (const id of cluster.getNodeIds()) {
    try {
      return await nodeOf(cluster, id);
    } catch (error) {
      failure = error;
    }
  }
  throw failure;
}

/** Where the next record of each partition will be: past those of open transactions, too. */
export async function endPositions(cluster: Cluster, topic: string): Promise<Position[]> {
  const partitions = await partitionsOf(cluster, topic);
  const positions = partitions.map(async ({ partitionId: partition, leader }) => {
    const node = (await nodeOf(cluster, leader)) as KafkaNode & OffsetLister;
    const { responses } = await node.listOffsets({
      isolationLevel: READ_UNCOMMITTED,
      topics: [{ topic, partitions: [{ partition, timestamp: LATEST }] }],
    });
    const end = responses[0]?.partitions[0];
    if (end === undefined) throw new Error(`partition ${partition} has no end offset`);
    return { topic, partition, leader, offset: BigInt(end.offset) };
  });
  return Promise.all(positions);
}

/** One request to one leader, which answers once it has records, or after `waitMs`. */
export async function fetchFrom(
  node: KafkaNode,
  positions: Position[],
  waitMs: number,
): Promise<{ topicName: string; partitions: FetchedPartition[] }[]> {
  const topics = positions.map(({ topic, partition, offset }) => ({
    topic,
    partitions: [{ partition, fetchOffset: String(offset), maxBytes: PARTITION_BYTES }],
  }));
  const answer = await node.fetch({ isolationLevel: READ_COMMITTED, maxWaitTime: waitMs, topics });
  return answer.responses;
}
