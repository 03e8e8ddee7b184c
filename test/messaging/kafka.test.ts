import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { repositoryRoot } from '../support/cli.ts';
import { kafkaCommands, startKafka, startMockKafka } from '../support/kafka.ts';
import { describeWith } from '../support/requires.ts';
import { eventually, itDeliversMessages, open, text, uniqueName, watch } from './conformance.ts';

const run = promisify(execFile);
const failures = (seen) => seen.errors.map(({ message }) => message);

/** A server that is no broker. */
async function listenWith(onSocket) {
  const server = createServer((socket) => onSocket(socket.on('error', () => {})));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

describeWith(kafkaCommands, 'Kafka', () => {
  let kafka;
  beforeAll(async () => {
    kafka = await startKafka();
  });
  afterAll(() => kafka.stop());
  itDeliversMessages({ url: () => kafka.url });
});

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
    const [broker, topic] = [await open(cluster.url), uniqueName()];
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
    const [broker, topic] = [await open(cluster.url), uniqueName()];
    const partitions = ['0', '1', '2', '3'];
    const produce = (age) =>
      Promise.all(partitions.map((p) => kcat(['-P', '-t', topic, '-p', p], `${age} ${p}`)));
    await produce('old');
    const seen = await watch(broker, topic);
    await produce('new');
    await eventually(() => expect(seen.bodies().sort()).toEqual(partitions.map((p) => `new ${p}`)));
  });

  it('reads keys, repeated headers, tombstones and gzip', async () => {
    const [broker, topic] = [await open(cluster.url), uniqueName()];
    const seen = await watch(broker, topic);
    const options = ['-p', '0', '-z', 'gzip', '-Z', '-K', ':', '-H', 'n=1', '-H', 'n=2'];
    await kcat(['-P', '-t', topic, ...options], `k:${'x'.repeat(999)}\ngone:\n`);
    await seen.sees(['x'.repeat(999), '']);
    expect(seen.messages.map(({ headers }) => headers)).toEqual([
      { n: '2', kafka_messageKey: 'k' },
      { n: '2', kafka_messageKey: 'gone' },
    ]);
  });

  it('ends only the subscription whose messages it cannot decompress', async () => {
    const [broker, bad, good] = [await open(cluster.url), uniqueName(), uniqueName()];
    const [failing, working] = [await watch(broker, bad), await watch(broker, good)];
    await kcat(['-P', '-t', bad, '-z', 'snappy'], 'x'.repeat(999));
    await eventually(() =>
      expect(failures(failing)).toEqual([expect.stringMatching(/Snappy.*use gzip/)]),
    );
    await broker.send(good, text('fine'));
    await working.sees(['fine']);
    expect(working.errors).toEqual([]);
  });

  it("leaves every message to an application's group", { timeout: 30_000 }, async () => {
    const [broker, topic] = [await open(cluster.url), uniqueName()];
    const seen = await watch(broker, topic);
    const group = ['-G', 'application', '-X', 'auto.offset.reset=earliest', '-c', '20', topic];
    const application = spawn('kcat', ['-b', new URL(cluster.url).host, '-q', ...group]);
    onTestFinished(() => void application.kill('SIGKILL'));
    const consumed = application.stdout.toArray();
    const bodies = Array.from({ length: 20 }, (_, index) => `order ${index}`).sort();
    for (const body of bodies) await broker.send(topic, text(body, { kafka_messageKey: body }));
    await eventually(() => expect(seen.bodies().sort()).toEqual(bodies));
    expect((await consumed).join('').trim().split('\n').sort()).toEqual(bodies);
  });

  it('gives each of 50 subscriptions its own message', { timeout: 30_000 }, async () => {
    const [broker, topic] = [await open(cluster.url), uniqueName()];
    const throughout = await watch(broker, topic);
    const bodies = Array.from({ length: 50 }, (_, index) => `${index}`);
    for (const body of bodies) {
      const seen = await watch(broker, topic);
      await broker.send(topic, text(body));
      await seen.sees([body]);
      await seen.unsubscribe();
    }
    await throughout.sees(bodies);
  });

  it('moves on to the next bootstrap host', async () => {
    const dropping = await listenWith((socket) => socket.resetAndDestroy());
    const broker = await open(`kafka://${dropping}?bootstrap=${new URL(cluster.url).host}`);
    await expect(broker.send(uniqueName(), text('x'))).resolves.toBeUndefined();
  });

  it('refuses a name that no topic can have', async () => {
    const broker = await open(cluster.url);
    await expect(broker.send('a b', text('x'))).rejects.toMatchObject({
      finding: { code: 'broker-refused', message: expect.stringMatching(/"a b".*letters, digits/) },
    });
  });

  it('fails where the broker has no SASL, and shows no password', async () => {
    const error = await open(cluster.url.replace('//', '//user:hunter2@')).catch((e) => e);
    expect(error.finding.code).toBe('broker-unreachable');
    expect(error.stack).not.toContain('hunter2');
  });

  it('reports a broker that drops midway, or is down', { timeout: 20_000 }, async () => {
    const own = await startMockKafka();
    onTestFinished(() => own.stop());
    const broker = await open(own.url);
    const seen = await watch(broker, 'orders');
    await own.stop();
    await expect(broker.send('orders', text('x'))).rejects.toThrow(/Cannot send to "orders"/);
    await expect(watch(broker, 'orders')).rejects.toThrow(/Cannot subscribe.*ECONNREFUSED/);
    await eventually(() =>
      expect(failures(seen)).toEqual([expect.stringMatching(/Cannot receive/)]),
    );
    await expect(open(own.url)).rejects.toThrow(/Cannot connect.*ECONNREFUSED/);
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
  await expect(open(`kafka://${host}?tls=true`)).rejects.toThrow(/Cannot connect/);
  expect(first).toBe(TLS_HANDSHAKE);
});
