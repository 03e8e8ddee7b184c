import { expect, it } from 'vitest';
import { explain, isLeaderPending } from '../../src/messaging/kafka-errors.ts';
import { committedRecords } from '../../src/messaging/kafka-records.ts';
import { readKafkaUrl } from '../../src/messaging/kafka-url.ts';

it('reads hosts, TLS and SASL from the URL', () => {
  expect(readKafkaUrl(new URL('kafka://a'))).toEqual({ brokers: ['a:9092'], ssl: false });
  const url = 'kafka://me:p%40ss@a:1/?bootstrap=b:2,c&bootstrap=d:4&tls=true&sasl=SCRAM-SHA-512';
  expect(readKafkaUrl(new URL(url))).toEqual({
    brokers: ['a:1', 'b:2', 'c:9092', 'd:4'],
    ssl: true,
    sasl: { mechanism: 'scram-sha-512', username: 'me', password: 'p@ss' },
  });
});

it.each([
  ['kafka://a?ssl=hunter2', /a parameter other than/],
  ['kafka://a/hunter2', /a path/],
  ['kafka://a?tls=hunter2', /neither true nor false/],
  ['kafka://a?bootstrap=me:hunter2@b', /has a host/],
  ['kafka://a?bootstrap=b:70000', /has a host/],
  ['kafka://me:hunter2@a?sasl=gssapi', /none of plain/],
  ['kafka://hunter2@a', /both a user and a password/],
])('refuses %s without quoting it', (url, complaint) => {
  expect(() => readKafkaUrl(new URL(url))).toThrow(complaint);
  expect(() => readKafkaUrl(new URL(url))).not.toThrow(/hunter2/);
});

it('drops markers and the records of aborted transactions', () => {
  const log = ['plain', 'a', 'a marker', 'a', 'b', 'a', 'a marker', 'a', 'b marker', 'a marker'];
  const messages = log.map((entry, offset) => ({
    offset: String(offset),
    isControlRecord: entry.endsWith('marker'),
    batchContext: { producerId: entry[0], inTransaction: entry !== 'plain' },
  }));
  const abortedTransactions = [{ producerId: 'a', firstOffset: '3' }];
  const kept = committedRecords({ partition: 0, messages, abortedTransactions });
  expect(kept.map(({ offset }) => offset)).toEqual(['0', '1', '4', '7']);
});

it('waits for a topic that is missing, and then says so', () => {
  const cause = Object.assign(new Error('not hosted'), { type: 'UNKNOWN_TOPIC_OR_PARTITION' });
  const error = new Error('retries exceeded', { cause });
  expect(isLeaderPending(error)).toBe(true);
  expect(isLeaderPending(new Error('Closed connection'))).toBe(false);
  expect(explain(error).message).toMatch(/topic does not exist/);
});
