import type { Message } from 'kafkajs';
import type { BrokerMessage } from './broker.ts';

/** Spring's name for a record's key. */
const KEY_HEADER = 'kafka_messageKey';

export interface FetchedRecord {
  offset: string;
  key: Buffer | null;
  value: Buffer | null;
  /** Absent from the record format of brokers before 0.11. */
  headers?: Record<string, Buffer | null | (Buffer | null)[]>;
  isControlRecord?: boolean;
  batchContext?: { producerId: string; inTransaction: boolean };
}

export interface FetchedPartition {
  partition: number;
  messages: FetchedRecord[];
  abortedTransactions?: { producerId: string; firstOffset: string }[];
}

export function toRecord({ headers, body }: BrokerMessage): Message {
  const { [KEY_HEADER]: key = null, ...others } = headers;
  return { key, headers: others, value: Buffer.from(body) };
}

export function toMessage(record: FetchedRecord): BrokerMessage {
  const headers = Object.entries(record.headers ?? {}).map(([name, values]) => {
    const last = Array.isArray(values) ? values.at(-1) : values;
    return [name, last?.toString() ?? ''];
  });
  if (record.key !== null) headers.push([KEY_HEADER, record.key.toString()]);
  return { headers: Object.fromEntries(headers), body: new Uint8Array(record.value ?? []) };
}

/** The broker sends transaction markers and aborted records too, and leaves it to us to drop them. */
export function committedRecords(fetched: FetchedPartition): FetchedRecord[] {
  const aborted = new Set(fetched.abortedTransactions);
  return fetched.messages.filter(({ offset, isControlRecord, batchContext }) => {
    if (!batchContext?.inTransaction) return !isControlRecord;
    const transaction = [...aborted].find(
      ({ producerId, firstOffset }) =>
        producerId === batchContext.producerId && BigInt(firstOffset) <= BigInt(offset),
    );
    if (isControlRecord && transaction) aborted.delete(transaction);
    return !isControlRecord && !transaction;
  });
}
