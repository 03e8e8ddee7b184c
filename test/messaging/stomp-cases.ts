import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it, onTestFinished } from 'vitest';
import { openStomp } from '../../src/messaging/stomp-connection.ts';
import { eventually, open, text, uniqueName, watch } from './conformance.ts';
import { relayTo } from './failures.ts';

export function itSpeaksStomp({ url }) {
  /** The frames that a plain consumer of the queue gets, once there are `count`. */
  async function consume(name, count) {
    const sockets = new AbortController();
    onTestFinished(() => sockets.abort());
    const connection = await openStomp(new URL(url()), sockets.signal);
    const frames = [];
    const listener = { onFrame: (frame) => frames.push(frame), onError() {} };
    await connection.subscribe({ destination: `/queue/${name}` }, listener);
    await eventually(() => expect(frames).toHaveLength(count));
    return frames;
  }

  it('sends text as text messages, the rest as bytes, and JMS headers as such', async () => {
    const [broker, name] = [await open(url()), uniqueName()];
    await broker.send(name, text('{}', { contentType: 'application/json', JMSType: 'book' }));
    await broker.send(name, text('ab', { contentType: 'application/octet-stream' }));
    const [json, bytes] = await consume(name, 2);
    // ActiveMQ gives a length to a BytesMessage alone.
    expect(json.headers).not.toHaveProperty('content-length');
    expect(json.headers).toMatchObject({ contentType: 'application/json', type: 'book' });
    expect(bytes.headers['content-length']).toBe('2');
  });

  it.each([3, 600])('leaves %i old messages on a queue, and takes the new', async (count) => {
    const [broker, name] = [await open(url()), uniqueName()];
    await Promise.all(Array.from({ length: count }, () => broker.send(name, text('old'))));
    const seen = await watch(broker, name);
    await broker.send(name, text('new', { jms_correlationId: 'c1' }));
    await seen.sees(['new']);
    expect(seen.messages[0].headers).toMatchObject({ JMSCorrelationID: 'c1' });
    await seen.unsubscribe();
    const left = await consume(name, count);
    expect(new Set(left.map(({ body }) => Buffer.from(body).toString()))).toEqual(new Set(['old']));
    if (count === 3) expect(left[0].headers).not.toHaveProperty('redelivered');
  });

  it('goes by timestamps on a broker that cannot browse, and fails without them', async () => {
    let hidden = /ActiveMQ/g;
    const disguise = (chunk) => Buffer.from(String(chunk).replace(hidden, 'other'));
    const [broker, name] = [await open((await relayTo(url(), disguise)).url), uniqueName()];
    await broker.send(name, text('old'));
    // Timestamps count in milliseconds.
    await sleep(2);
    const seen = await watch(broker, name);
    await broker.send(name, text('new'));
    await seen.sees(['new']);
    hidden = /timestamp/g;
    await broker.send(name, text('undated'));
    await eventually(() => expect(seen.errors[0]?.message).toContain('old messages from new'));
    await consume(name, 2);
  });

  it("passes on the broker's refusal, and refuses a header that would steer the frame", async () => {
    const broker = await open(url());
    await expect(broker.send('a', text('', { destination: 'b' }))).rejects.toThrow(
      'STOMP cannot carry the header "destination"',
    );
    await expect(broker.send('/remote-temp-queue/gone', text(''))).rejects.toMatchObject({
      finding: { code: 'broker-refused' },
    });
    await expect(broker.send('/remote-temp-queue/gone', text(''))).rejects.toThrow(
      /Exception: .*gone/,
    );
  });
}
