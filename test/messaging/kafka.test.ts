import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { connectBroker } from '../../src/messaging/connect.ts';
import { repositoryRoot } from '../support/cli.ts';
import { startMockKafka } from '../support/kafka.ts';
import { describeWith } from '../support/requires.ts';

const run = promisify(execFile);
const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 2 });
const newTopic = () => `topic-${randomUUID()}`;
const text = (body, headers = {}) => ({ headers, body: Buffer.from(body) });

async function connect(url) {
  const broker = await connectBroker({ broker: url });
  onTestFinished(() => broker.close());
  return broker;
}

async function watch(broker, topic) {
  const seen = { bodies: [], headers: [], errors: [] };
  const subscription = await broker.subscribe(topic, {
    onMessage({ headers, body }) {
      seen.bodies.push(Buffer.from(body).toString());
      seen.headers.push(headers);
    },
    onError: (error) => seen.errors.push(error.message),
  });
  return { ...seen, ...subscription };
}

/** A server that is no broker. */
async function listenWith(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

describeWith(['kcat'], 'Kafka, on a mock cluster of three brokers', () => {
  let cluster;
  beforeAll(async () => {
    cluster = await startMockKafka({ brokers: 3 });
  });
  afterAll(() => cluster.stop());

  async function kcat(args, input = '') {
    const running = run('kcat', ['-b', new URL(cluster.url).host, '-q', ...args]);
    running.child.stdin.end(input);
    return (await running).stdout;
  }

  it('sends what kcat reads, with the key on the partition that Java picks', async () => {
    const [broker, topic] = [await connect(cluster.url), newTopic()];
    const keys = ['a', 'b', 'c', 'order-7', 'é'];
    for (const key of keys) {
      await broker.send(topic, text('Grüße', { kafka_messageKey: key, trace: 'ü' }));
    }
    await broker.send(topic, text('bare'));
    const java = ['-X', 'partitioner=murmur2', '-K', ':', '-H', 'trace=ü'];
    await kcat(
      ['-P', '-t', `${topic}-twin`, ...java],
      keys.map((key) => `${key}:Grüße\n`).join(''),
    );
    const read = async (name) => {
      const format = ['-f', '%p %K %k|%h|%s\n', '-X', 'fetch.wait.max.ms=10'];
      return (await kcat(['-C', '-e', '-t', name, ...format])).trim().split('\n').sort();
    };
    const expected = [...(await read(`${topic}-twin`)), '0 -1 ||bare'].sort();
    expect(expected).toHaveLength(6);
    expect(await read(topic)).toEqual(expected);
  });

  it('sees later messages on every partition, and no earlier one', async () => {
    const [broker, topic] = [await connect(cluster.url), newTopic()];
    const partitions = ['0', '1', '2', '3'];
    const produce = (age) =>
      Promise.all(partitions.map((p) => kcat(['-P', '-t', topic, '-p', p], `${age} ${p}`)));
    await produce('old');
    const seen = await watch(broker, topic);
    await produce('new');
    await until(() => expect(seen.bodies.sort()).toEqual(partitions.map((p) => `new ${p}`)));
  });

  it('reads keys, repeated headers, tombstones and gzip', async () => {
    const [broker, topic] = [await connect(cluster.url), newTopic()];
    const seen = await watch(broker, topic);
    const options = ['-p', '0', '-z', 'gzip', '-Z', '-K', ':', '-H', 'n=1', '-H', 'n=2'];
    await kcat(['-P', '-t', topic, ...options], `k:${'x'.repeat(999)}\ngone:\n`);
    await until(() => expect(seen.bodies).toEqual(['x'.repeat(999), '']));
    expect(seen.headers).toEqual([
      { n: '2', kafka_messageKey: 'k' },
      { n: '2', kafka_messageKey: 'gone' },
    ]);
  });

  it('ends only the subscription whose messages it cannot decompress', async () => {
    const [broker, bad, good] = [await connect(cluster.url), newTopic(), newTopic()];
    const [failing, working] = [await watch(broker, bad), await watch(broker, good)];
    await kcat(['-P', '-t', bad, '-z', 'snappy'], 'x'.repeat(999));
    await until(() => expect(failing.errors).toEqual([expect.stringMatching(/Snappy.*use gzip/)]));
    await broker.send(good, text('fine'));
    await until(() => expect(working.bodies).toEqual(['fine']));
    expect(working.errors).toEqual([]);
  });

  it("leaves every message to an application's group", { timeout: 30_000 }, async () => {
    const [broker, topic] = [await connect(cluster.url), newTopic()];
    const seen = await watch(broker, topic);
    const group = ['-G', 'application', '-X', 'auto.offset.reset=earliest', '-c', '20', topic];
    const application = spawn('kcat', ['-b', new URL(cluster.url).host, '-q', ...group]);
    onTestFinished(() => void application.kill('SIGKILL'));
    const consumed = application.stdout.toArray();
    const bodies = Array.from({ length: 20 }, (_, index) => `order ${index}`).sort();
    for (const body of bodies) await broker.send(topic, text(body, { kafka_messageKey: body }));
    await until(() => expect(seen.bodies.sort()).toEqual(bodies));
    expect((await consumed).join('').trim().split('\n').sort()).toEqual(bodies);
  });

  it('gives each of 200 subscriptions its own message', { timeout: 30_000 }, async () => {
    const [broker, topic] = [await connect(cluster.url), newTopic()];
    const throughout = await watch(broker, topic);
    const bodies = Array.from({ length: 200 }, (_, index) => `${index}`);
    for (const body of bodies) {
      const seen = await watch(broker, topic);
      await broker.send(topic, text(body));
      await until(() => expect(seen.bodies).toEqual([body]));
      await seen.unsubscribe();
    }
    expect(throughout.bodies).toEqual(bodies);
  });

  it('moves on to the next bootstrap host', async () => {
    const dropping = await listenWith((socket) => socket.resetAndDestroy());
    const broker = await connect(`kafka://${dropping}?bootstrap=${new URL(cluster.url).host}`);
    await expect(broker.send(newTopic(), text('x'))).resolves.toBeUndefined();
  });

  it('refuses a name that no topic can have', async () => {
    const broker = await connect(cluster.url);
    await expect(broker.send('a b', text('x'))).rejects.toThrow(/"a b".*letters, digits/);
  });

  it('fails where the broker has no SASL, and shows no password', async () => {
    const error = await connect(cluster.url.replace('//', '//user:hunter2@')).catch((e) => e);
    expect(error.finding.code).toBe('broker-unreachable');
    expect(error.stack).not.toContain('hunter2');
  });

  it('reports a broker that drops midway, or is down', { timeout: 20_000 }, async () => {
    const own = await startMockKafka();
    onTestFinished(() => own.stop());
    const broker = await connect(own.url);
    const seen = await watch(broker, 'orders');
    await own.stop();
    await expect(broker.send('orders', text('x'))).rejects.toThrow(/Cannot send to "orders"/);
    await expect(watch(broker, 'orders')).rejects.toThrow(/Cannot subscribe.*ECONNREFUSED/);
    await until(() => expect(seen.errors).toEqual([expect.stringMatching(/Cannot receive/)]));
    await expect(connect(own.url)).rejects.toThrow(/Cannot connect.*ECONNREFUSED/);
  });

  it('prints nothing, and lets the process exit after close', { timeout: 20_000 }, async () => {
    const script = `
      const { connectKafka } = await (await import('jiti')).createJiti(process.cwd() + '/')
        .import('./src/messaging/kafka.ts');
      const broker = await connectKafka(new URL('${cluster.url}'));
      await broker.subscribe('exit', { onMessage() {}, onError: console.log });
      await broker.send('exit', { headers: {}, body: new Uint8Array(1) });
      await broker.close();`;
    const env = { ...process.env, KAFKAJS_LOG_LEVEL: 'debug', NODE_NO_WARNINGS: '1' };
    const options = { cwd: repositoryRoot, env, timeout: 15_000 };
    const output = await run(process.execPath, ['--input-type=module', '-e', script], options);
    expect(output).toEqual({ stdout: '', stderr: '' });
  });
});

it('opens with a TLS handshake when the URL asks for it', async () => {
  const TLS_HANDSHAKE = 0x16;
  let first;
  const host = await listenWith((socket) =>
    socket.once('data', (bytes) => {
      first = bytes[0];
      socket.resetAndDestroy();
    }),
  );
  await expect(connect(`kafka://${host}?tls=true`)).rejects.toThrow(/Cannot connect/);
  expect(first).toBe(TLS_HANDSHAKE);
});
