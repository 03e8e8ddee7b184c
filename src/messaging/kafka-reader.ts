import type { Cluster } from 'kafkajs';
import type { BrokerMessage } from './broker.ts';
import { isTransient } from './kafka-errors.ts';
import { committedRecords, type FetchedPartition, toMessage } from './kafka-records.ts';
import { fetchFrom, nodeOf, type Position, partitionsOf, patiently } from './kafka-requests.ts';

export interface Watch {
  topic: string;
  positions: Position[];
  onMessage(message: BrokerMessage): void;
  /** Called at most once, and ends the watch. */
  onFailure(error: unknown): void;
}

export interface Reader {
  add(watch: Watch): void;
  remove(watch: Watch): void;
  clear(): void;
}

// A new watch must wait for the fetch that is under way, so fetches are short while much happens.
const BUSY_WAIT_MS = 5;
const IDLE_WAIT_MS = 100;
const IDLE_AFTER_MS = 1000;
const REFRESH_MS = 2000;

/** One loop fetches for all watches, because a broker answers a connection's requests in turn. */
export function createReader(cluster: Cluster): Reader {
  const refreshedAt = new Map<Watch, number>();
  const isActive = (watch: Watch): boolean => refreshedAt.has(watch);
  let isRunning = false;
  let busyAt = 0;

  async function run(): Promise<void> {
    isRunning = true;
    while (refreshedAt.size > 0) {
      const watches = [...refreshedAt.keys()];
      try {
        await Promise.all(watches.filter(isStale).map(refresh));
        await poll(watches);
      } catch {
        // One by one, so that a fault of one topic ends only the watches of that topic.
        await Promise.all(watches.map(recover));
      }
    }
    isRunning = false;
  }

  function isStale(watch: Watch): boolean {
    return Date.now() - (refreshedAt.get(watch) ?? 0) > REFRESH_MS;
  }

  /** Follows leaders that moved. All that a new partition holds is newer than the watch. */
  async function refresh(watch: Watch): Promise<void> {
    const { topic } = watch;
    const partitions = await partitionsOf(cluster, topic);
    for (const { partitionId: partition, leader } of partitions) {
      const known = watch.positions.find((position) => position.partition === partition);
      if (known) known.leader = leader;
      else watch.positions.push({ topic, partition, leader, offset: 0n });
    }
    if (isActive(watch)) refreshedAt.set(watch, Date.now());
  }

  async function recover(watch: Watch): Promise<void> {
    try {
      await patiently(async () => {
        if (isActive(watch)) await refresh(watch);
        if (isActive(watch)) await poll([watch]);
      }, isTransient);
    } catch (error) {
      if (refreshedAt.delete(watch)) watch.onFailure(error);
    }
  }

  async function poll(watches: Watch[]): Promise<void> {
    const waitMs = Date.now() - busyAt < IDLE_AFTER_MS ? BUSY_WAIT_MS : IDLE_WAIT_MS;
    const positions = earliestPositions(watches);
    const leaders = new Set(positions.map(({ leader }) => leader));
    const fetches = [...leaders].map(async (leader) => {
      const led = positions.filter((position) => position.leader === leader);
      const answers = await fetchFrom(await nodeOf(cluster, leader), led, waitMs);
      for (const { topicName, partitions } of answers) {
        for (const watch of watches.filter(({ topic }) => topic === topicName)) {
          for (const fetched of partitions) deliver(watch, fetched);
        }
      }
    });
    await Promise.all(fetches);
  }

  function deliver(watch: Watch, fetched: FetchedPartition): void {
    const position = watch.positions.find(({ partition }) => partition === fetched.partition);
    const last = fetched.messages.at(-1);
    if (!position || !last || BigInt(last.offset) < position.offset) return;
    const from = position.offset;
    position.offset = BigInt(last.offset) + 1n;
    busyAt = Date.now();
    for (const record of committedRecords(fetched)) {
      if (isActive(watch) && BigInt(record.offset) >= from) watch.onMessage(toMessage(record));
    }
  }

  return {
    add(watch): void {
      busyAt = Date.now();
      refreshedAt.set(watch, busyAt);
      if (!isRunning) void run();
    },
    remove: (watch) => void refreshedAt.delete(watch),
    clear: () => refreshedAt.clear(),
  };
}

/** A fetch names each partition once, so it starts where the watch that is furthest behind is. */
function earliestPositions(watches: Watch[]): Position[] {
  const earliest = new Map<string, Position>();
  for (const position of watches.flatMap((watch) => watch.positions)) {
    const key = `${position.topic}/${position.partition}`;
    const known = earliest.get(key);
    if (!known || position.offset < known.offset) earliest.set(key, position);
  }
  return [...earliest.values()];
}
