import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { parseArguments } from '../../src/cli/arguments.ts';
import { loadConfig } from '../../src/cli/config.ts';
import { BROKER_FLAGS } from '../../src/cli/flags.ts';
import { loadClient } from '../../src/messaging/client.ts';
import { connectBroker } from '../../src/messaging/connect.ts';
import { resolveDestination } from '../../src/messaging/destination.ts';
import { createMemoryBroker } from '../../src/messaging/memory.ts';
import { makeFolder } from '../support/folder.ts';
import { open, text, watch } from './conformance.ts';

it.each([
  ['jms:output', 'stomp', 'output'],
  ['jms:topic:x', 'stomp', '/topic/x'],
  ['activemq:queue:x?jmsMessageType=Text', 'stomp', '/queue/x'],
  ['jms:topic:x', 'plain', 'x'],
  ['seda://person', 'plain', 'person'],
  ['kafka:t?brokers=a:9092', 'plain', 't'],
  ['spring-rabbitmq:books?routingKey=sold', 'amqp', '/exchange/books/sold'],
  ['jms:queue:x', 'amqp', '/queue/x'],
  ['orders:created', 'plain', 'orders:created'],
  ['constructor', 'plain', 'constructor'],
  ['jms:mapped', 'stomp', 'exact'],
  ['seda:mapped', 'stomp', '/topic/bare'],
])('resolves %s for %s to %s', (name, dialect, expected) => {
  const destinations = { 'jms:mapped': 'exact', mapped: 'jms:topic:bare' };
  expect(resolveDestination(name, destinations, dialect)).toBe(expected);
});

describe('a given broker', () => {
  it('gets real names, and is left open without our subscriptions', async () => {
    const given = createMemoryBroker();
    const own = await watch(given, 'real');
    const broker = await connectBroker({ broker: given, destinations: { output: 'real' } });
    const ours = await watch(broker, 'jms:output');
    await broker.send('output', text('a'));
    await broker.close();
    await given.send('real', text('b'));
    expect([own.bodies(), ours.bodies()]).toEqual([['a', 'b'], ['a']]);
  });

  it('cannot hang a call, and a late subscription is ended', async () => {
    let answer;
    const never = () => new Promise(() => {});
    const subscribe = () => new Promise((resolve) => (answer = resolve));
    const broker = await open({ send: never, subscribe, close: never }, 20);
    await expect(broker.send('a', text(''))).rejects.toThrow(
      'Cannot send to "a" on the broker: no answer within 0.02 s.',
    );
    await expect(watch(broker, 'a')).rejects.toThrow('Cannot subscribe to "a"');
    const unsubscribe = vi.fn();
    answer({ unsubscribe });
    await vi.waitFor(() => expect(unsubscribe).toHaveBeenCalled());
  });
});

it('hands the error of a listener to that listener alone', async () => {
  const broker = await open('memory:');
  const onError = vi.fn();
  await broker.subscribe('a', { onMessage: () => JSON.parse('{'), onError });
  const other = await watch(broker, 'a');
  await broker.send('a', text('x'));
  expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(SyntaxError));
  expect(other.bodies()).toEqual(['x']);
});

it("loads a user's adapter, and says what one lacks", async () => {
  const folder = makeFolder({
    'own.ts': `export default async () => ({
      async send(to: string) { throw new Error('refused ' + to); }, async subscribe() {}, async close() {},
    });`,
    'half.mjs': 'export default { send() {} };',
  });
  const broker = await open(join(folder, 'own.ts'));
  await expect(broker.send('seda:a', text(''))).rejects.toThrow('refused a');
  await expect(open(join(folder, 'half.mjs'))).rejects.toThrow('lacks subscribe(), close()');
});

it.each(['amqp://me:hush/hush@127.0.0.1', 'me:hush@127.0.0.1', 'amqp:hush', 'hush'])(
  'refuses the URL %s without quoting it',
  async (url) => {
    const { finding } = await open(url).catch((error) => error);
    expect(finding.code).toBe('broker-invalid');
    expect(JSON.stringify(finding)).not.toContain('hush');
  },
);

it("takes a client from the user's project first, and else says what to install", () => {
  const project = makeFolder({ 'node_modules/amqplib/index.js': 'module.exports = "theirs";' });
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(project);
  const client = loadClient('amqplib');
  cwd.mockRestore();
  expect(client).toBe('theirs');
  expect(() => loadClient('absent-client')).toThrow('npm install --save-dev absent-client');
});

it('reads the broker and destinations from flags and the config', async () => {
  const args = ['--destination', 'a=rabbitmq:b?routingKey=c', '--destination=d=e'];
  expect(parseArguments(args, BROKER_FLAGS).settings).toEqual({
    destinations: { a: 'rabbitmq:b?routingKey=c', d: 'e' },
  });
  expect(() => parseArguments(['--destination', 'a'], BROKER_FLAGS)).toThrow('NAME=REAL');
  const folder = makeFolder({ 'c.yaml': 'broker: ./own.ts\ndestinations: { "jms:a": b }' });
  expect(await loadConfig(join(folder, 'c.yaml'), 'mock')).toEqual({
    broker: join(folder, 'own.ts'),
    destinations: { 'jms:a': 'b' },
  });
});
