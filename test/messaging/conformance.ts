import { randomBytes, randomUUID } from 'node:crypto';
import { expect, it, onTestFinished, vi } from 'vitest';
import { connectBroker } from '../../src/messaging/connect.ts';

export const text = (body, headers = {}) => ({ headers, body: Buffer.from(body) });
export const uniqueName = () => `test-${randomUUID()}`;
export const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

/** A connection that is closed when the test ends. */
export async function open(url, timeout = undefined) {
  const broker = await connectBroker({ broker: url }, timeout);
  onTestFinished(() => broker.close());
  return broker;
}

/** Subscribes, and keeps what arrives. `sees` waits until the bodies are exactly those given. */
export async function watch(broker, destination) {
  const messages = [];
  const errors = [];
  const { unsubscribe } = await broker.subscribe(destination, {
    onMessage: (message) => messages.push(message),
    onError: (error) => errors.push(error),
  });
  const bodies = () => messages.map(({ body }) => Buffer.from(body).toString());
  const sees = (expected) => eventually(() => expect(bodies()).toEqual(expected));
  return { messages, errors, unsubscribe, bodies, sees };
}

/**
 * What every adapter must do. `url()` gives the running broker's address, and `destination()` a
 * new destination that takes messages even while nobody subscribes.
 */
export function itDeliversMessages({ url, destination = uniqueName }) {
  const begin = async () => ({ broker: await open(url()), name: await destination() });

  it('keeps bytes and headers', async () => {
    const { broker, name } = await begin();
    const seen = await watch(broker, name);
    const headers = { contentType: 'application/json', 'X-Note': 'é: C:\\new\nline', empty: '' };
    const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const bodies = [
      Buffer.from('\uFEFF{"é":"😀"}\n'),
      everyByte,
      Buffer.alloc(0),
      randomBytes(200_000),
    ];
    for (const body of bodies) await broker.send(name, { headers, body });
    await eventually(() => expect(seen.messages).toHaveLength(bodies.length));
    for (const [at, message] of seen.messages.entries()) {
      expect(Buffer.from(message.body).toString('hex')).toBe(bodies[at].toString('hex'));
      expect(message.headers).toMatchObject(headers);
    }
  });

  it('keeps the order', async () => {
    const { broker, name } = await begin();
    const seen = await watch(broker, name);
    const bodies = Array.from({ length: 20 }, (_, at) => String(at));
    for (const body of bodies) await broker.send(name, text(body));
    await seen.sees(bodies);
  });

  it('shows neither old messages nor those of another destination', async () => {
    const { broker, name } = await begin();
    await broker.send(name, text('old'));
    const seen = await watch(broker, name);
    await broker.send(await destination(), text('other'));
    await broker.send(name, text('new'));
    await seen.sees(['new']);
  });

  it('gives each subscriber all from when it subscribes until it unsubscribes', async () => {
    const { broker, name } = await begin();
    const first = await watch(broker, name);
    await broker.send(name, text('a'));
    const second = await watch(broker, name);
    await broker.send(name, text('b'));
    await first.sees(['a', 'b']);
    await first.unsubscribe();
    await first.unsubscribe();
    await broker.send(name, text('c'));
    await second.sees(['b', 'c']);
    await second.unsubscribe();
    await broker.send(name, text('d'));
    const third = await watch(broker, name);
    await broker.send(name, text('e'));
    await third.sees(['e']);
    expect([first.bodies(), second.bodies()]).toEqual([
      ['a', 'b'],
      ['b', 'c'],
    ]);
    expect([...first.errors, ...second.errors]).toEqual([]);
  });

  it('closes quietly, twice, and then refuses calls', async () => {
    const { broker, name } = await begin();
    const seen = await watch(broker, name);
    await broker.close();
    await broker.close();
    await expect(broker.send(name, text('late'))).rejects.toThrow('the connection is closed');
    await expect(watch(broker, name)).rejects.toThrow('the connection is closed');
    expect(seen.errors).toEqual([]);
  });
}
