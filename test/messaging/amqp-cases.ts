import { expect, it } from 'vitest';
import { eventually, open, text, uniqueName, watch } from './conformance.ts';

/** `channel()` belongs to an application that uses the plain client. */
export function itSpeaksAmqp({ url, channel, exchange, queue }) {
  const lengthOf = async (name) => (await channel().checkQueue(name)).messageCount;

  it("takes nothing from an application's bound queue, and reads Spring's headers", async () => {
    const name = await exchange();
    const seen = await watch(await open(url()), name);
    const headers = { count: 3, urgent: true, tags: ['a'] };
    const properties = { contentType: 'text/plain', correlationId: 'c1', headers };
    channel().publish(name, 'book.sold', Buffer.from('x'), properties);
    await channel().waitForConfirms();
    await seen.sees(['x']);
    expect(seen.messages[0].headers).toEqual({
      count: '3',
      urgent: 'true',
      tags: '["a"]',
      contentType: 'text/plain',
      amqp_correlationId: 'c1',
      amqp_receivedExchange: name,
      amqp_receivedRoutingKey: 'book.sold',
    });
    expect(await lengthOf(name)).toBe(1);
  });

  it("sends Spring's headers as the routing key and properties", async () => {
    const name = await exchange();
    const spring = { contentType: 'a/b', amqp_receivedRoutingKey: 'k', amqp_replyTo: 'back' };
    await (await open(url())).send(name, text('x', { ...spring, __TypeId__: 'Book' }));
    const { fields, properties } = await channel().get(name, { noAck: true });
    expect(fields.routingKey).toBe('k');
    expect(properties).toMatchObject({ contentType: 'a/b', replyTo: 'back' });
    expect(properties.headers).toEqual({ __TypeId__: 'Book' });
  });

  it('routes by the key in a destination, and fails what no queue takes', async () => {
    const [broker, name] = [await open(url()), uniqueName()];
    await channel().assertExchange(name, 'direct', { durable: false });
    const seen = await watch(broker, `rabbitmq:${name}?routingKey=sold`);
    const results = await Promise.allSettled(
      ['sold', 'lent', 'sold'].map((key) => broker.send(`/exchange/${name}/${key}`, text(key))),
    );
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect(results[1].reason.message).toContain('for the routing key "lent"');
    await seen.sees(['sold', 'sold']);
    await seen.unsubscribe();
    await expect(broker.send(`/exchange/${name}/sold`, text(''))).rejects.toThrow('no queue');
  });

  it('names what is missing, and works on afterwards', async () => {
    const [broker, name] = [await open(url()), uniqueName()];
    await expect(broker.send(name, text(''))).rejects.toThrow('no exchange or queue');
    await expect(broker.send(`/queue/${name}`, text(''))).rejects.toThrow('no such queue');
    await expect(broker.send(`/exchange/${name}`, text(''))).rejects.toThrow('no exchange');
    await expect(watch(broker, `/exchange/${name}`)).rejects.toThrow('no exchange');
    await expect(watch(broker, `/queue/${name}`)).rejects.toThrow('no queue');
    const seen = await watch(broker, name);
    await channel().assertExchange(name, 'topic', { durable: true });
    await broker.send(name, text('x'));
    await seen.sees(['x']);
  });

  it("gives a queue's old messages back, and keeps the new", async () => {
    const [broker, name] = [await open(url()), await queue()];
    await broker.send(name, text('old'));
    const seen = await watch(broker, name);
    await broker.send(name, text('new'));
    await seen.sees(['new']);
    await seen.unsubscribe();
    await eventually(async () => expect(await lengthOf(name)).toBe(1));
    expect(String((await channel().get(name, { noAck: true })).content)).toBe('old');
  });

  it('reports a queue that is deleted under it', async () => {
    const name = await queue();
    const seen = await watch(await open(url()), name);
    await channel().deleteQueue(name);
    await eventually(() => expect(seen.errors[0]?.message).toContain('the queue was deleted'));
  });
}
