import { describe, expect, it, vi } from 'vitest';
import { createMemoryBroker } from '../../../src/messaging/memory.ts';
import { get } from '../../artifacts/run/fixtures.ts';
import { event, findingsOf, json, listen, mockOf, reply } from './fixtures.ts';

const EVENTS = {
  'a.json': event('placed', 'orders', { n: 1 }, { consumer: 'billing' }),
  'b.json': event('placed', 'orders', { n: 2 }),
  'c.json': event('paid/late', 'orders', { n: 3 }),
  'd.json': event(undefined, 'orders', { n: 4 }),
  'e.json': event('old', 'orders', { n: 5 }, { ignored: true }),
};
const settle = () => new Promise((resolve) => setImmediate(resolve));

describe('triggers', () => {
  it.each([
    [['placed'], [1, 2]],
    [['local', 'paid/late'], [3]],
    [['local'], [1, 2, 3, 4]],
    [[], [1, 2, 3, 4]],
  ])('%j sends %j', async (words, numbers) => {
    const mock = await mockOf(EVENTS);
    const bodies = await listen(mock.broker, 'orders');
    await mock.trigger(...words);
    expect(bodies.map(({ n }) => n)).toEqual(numbers);
    expect(findingsOf(mock, 'message-unheard')).toEqual([]);
  });

  it('lists what is known where nothing would be sent', async () => {
    const mock = await mockOf(EVENTS);
    expect(mock.labels()).toEqual({ local: ['placed', 'paid/late'] });
    await expect(mock.trigger('plaed')).rejects.toThrow(/placed, paid\/late.*mean "placed"/);
    await expect(mock.trigger('old')).rejects.toThrow(/"old" is ignored/);
    await expect(mock.trigger('other', 'placed')).rejects.toThrow(/Running: local/);
  });

  it("keeps to a consumer's contracts", async () => {
    const mock = await mockOf(EVENTS, { consumer: 'billing' });
    const bodies = await listen(mock.broker, 'orders');
    await mock.trigger();
    expect(bodies).toEqual([{ n: 1 }]);
    await expect(mockOf(EVENTS, { consumer: 'nobody' })).rejects.toThrow(/no contract for nobody/);
  });

  it('says when nobody listens in memory, and refuses after the stop', async () => {
    const mock = await mockOf(EVENTS);
    await mock.trigger('paid/late');
    expect(findingsOf(mock, 'message-unheard')).toEqual([expect.stringContaining('"orders"')]);
    await mock.stop();
    await expect(mock.trigger('placed')).rejects.toThrow(/stopped/);
  });

  it("waits for the broker's acknowledgement, on the mapped destination", async () => {
    const send = vi.fn(() => new Promise((_, reject) => setTimeout(reject, 10, new Error('full'))));
    const broker = { ...createMemoryBroker(), send };
    const mock = await mockOf(EVENTS, { broker, destinations: { orders: 'orders.v1' } });
    await expect(mock.trigger('placed')).rejects.toThrow(/full/);
    expect(send.mock.calls.map(([destination]) => destination)).toEqual(['orders.v1']);
  });

  it('opens no connection without message contracts', async () => {
    const mock = await mockOf({}, { broker: 'no-such-scheme://broker' });
    expect(mock.labels()).toEqual({ local: [] });
    expect(await get(`${mock.url}/triggers`)).toMatch(/^404/);
    await expect(listen(mock.broker, 'orders')).rejects.toThrow(/No adapter/);
  });
});

describe('routes', () => {
  it.each(['/__admin/triggers', '/triggers'])('%s lists and sends', async (path) => {
    const mock = await mockOf(EVENTS);
    const bodies = await listen(mock.broker, 'orders');
    const post = (rest, headers) => get(mock.url + path + rest, { method: 'POST', headers });
    expect(await (await fetch(mock.url + path)).json()).toEqual(mock.labels());
    expect(await post('/paid%2Flate')).toBe('200 {}');
    expect(await post('/local/placed')).toBe('200 {}');
    expect(await post('/nope')).toMatch(/^500.*placed, paid/s);
    expect(await post('?label=placed')).toMatch(/^400/);
    expect(await post('/placed', { origin: 'http://localhost:1' })).toMatch(/^403/);
    expect(await get(`${mock.url}${path}/placed`)).toMatch(/^405/);
    expect(bodies.map(({ n }) => n)).toEqual([3, 1, 2]);
    expect([await post('?id=local'), await post('')]).toEqual(['200 {}', '200 {}']);
    expect(bodies).toHaveLength(11);
  });

  it.each([{ urlPath: '/triggers/placed' }, { urlPattern: '/trig.*' }])(
    'leaves the path to a stub with %j, met or missed',
    async (route) => {
      const mock = await mockOf(EVENTS);
      const request = { method: 'POST', ...route, bodyPatterns: [{ equalTo: 'x' }] };
      mock.addStub({ request, response: { body: 'stub' } });
      const url = `${mock.url}/triggers/placed`;
      expect(await get(url, { method: 'POST', body: 'x' })).toBe('200 stub');
      expect(await get(url, { method: 'POST' })).toMatch(/^404/);
    },
  );
});

describe('answers', () => {
  it('come by priority, whichever way the destination is spelt', async () => {
    const mock = await mockOf({
      'a.json': reply('in', { id: 1 }, 'out', { from: 'a' }),
      'b.json': reply('jms:in', { id: 1, rush: true }, 'out', { from: 'b' }, { priority: 1 }),
      'c.json': reply('in', { id: 1 }, 'out', { from: 'c' }, { priority: 0, ignored: true }),
    });
    const bodies = await listen(mock.broker, 'out');
    await mock.broker.send('in', json({ id: 1, rush: true }));
    await mock.broker.send('in', json({ id: 1 }));
    await settle();
    expect(bodies).toEqual([{ from: 'b' }, { from: 'a' }]);
  });

  it('explain a miss, and keep credentials out of it', async () => {
    const mock = await mockOf({ 'a.json': reply('in', { id: 1, password: 'one' }, 'out', {}) });
    await mock.broker.send('in', json({ id: 2, password: 'two' }));
    const [miss] = findingsOf(mock, 'message-unmatched');
    expect(miss).toMatch(/missed "a"\s+body \$\.id: expected 1, got 2\s+body \$\.password/);
    expect(miss).not.toMatch(/one|two/);
  });

  it('never follow their own output', async () => {
    const mock = await mockOf({
      'echo.json': reply('loop', { id: 1 }, 'seda:loop', { id: 1 }),
      'ping.json': reply('ping', { id: 1 }, 'pong', { id: 1 }),
      'pong.json': reply('pong', { id: 1 }, 'ping', { id: 1 }),
    });
    const [loop, ping, pong] = await Promise.all(
      ['loop', 'ping', 'pong'].map((name) => listen(mock.broker, name)),
    );
    await mock.broker.send('loop', json({ id: 1 }));
    await mock.broker.send('ping', json({ id: 1 }));
    await settle();
    expect([loop.length, ping.length, pong.length]).toEqual([2, 1, 1]);
  });

  it('reach a reply that copied the headers of an output', async () => {
    const mock = await mockOf({
      'a.json': event('ask', 'chat', { step: 1 }),
      'b.json': reply('chat', { step: 2 }, 'out', { step: 3 }),
    });
    const [seen, out] = [[], await listen(mock.broker, 'out')];
    await mock.broker.subscribe('chat', { onMessage: (one) => seen.push(one), onError() {} });
    await mock.trigger('ask');
    await mock.broker.send('chat', json({ step: 2 }, seen[0].headers));
    await settle();
    expect(out).toEqual([{ step: 3 }]);
    expect(findingsOf(mock, 'message-unmatched')).toEqual([]);
  });
});
