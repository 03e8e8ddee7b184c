import { expect, it, onTestFinished } from 'vitest';
import { startMock } from '../../src/library/mock.ts';
import { makeFolder } from '../support/folder.ts';
import { verifyWith } from '../verify/support.ts';
import { eventually, uniqueName } from './conformance.ts';

const passing = (messageFrom, sentTo, more = {}) => ({
  name: `${messageFrom} to ${sentTo}`,
  input: { messageFrom, messageBody: { id: 1 } },
  outputMessage: { sentTo, body: { id: 1 } },
  ...more,
});

const routedBy = (input, outputMessage) => ({
  metadata: {
    amqp: {
      input: { messageProperties: input },
      outputMessage: { messageProperties: outputMessage },
    },
  },
});

/** Contracts against an application that has the plain client, `channel()`, and its own queues. */
export function itRunsContractsOnAmqp({ url, channel, queue }) {
  const verify = (contracts, timeout = 10_000) => verifyWith({ contracts, broker: url(), timeout });

  /** It passes each `order.in` on unchanged as `order.out`, and leaves `order.idle` unanswered. */
  async function startApplication() {
    const [shop, inbound, audit] = [uniqueName(), await queue(), await queue()];
    await channel().assertExchange(shop, 'topic', { durable: false });
    await channel().bindQueue(inbound, shop, 'order.in');
    await channel().bindQueue(audit, shop, 'order.*');
    const passOn = ({ content, properties }) =>
      channel().publish(shop, 'order.out', content, properties);
    const { consumerTag } = await channel().consume(inbound, passOn, { noAck: true });
    onTestFinished(() => channel().cancel(consumerTag));
    return { shop, audit, at: (key) => `/exchange/${shop}/${key}` };
  }

  it('passes a copy that the application sends on, and leaves its queue whole', async () => {
    const { shop, audit, at } = await startApplication();
    const camel = (key) => `rabbitmq:${shop}?routingKey=${key}`;
    const { findings, outcomes } = await verify([
      passing(at('order.in'), at('order.out')),
      passing(camel('order.in'), camel('order.out')),
      passing(at('order.in'), shop),
    ]);
    expect([findings, outcomes]).toEqual([[], ['passed', 'passed', 'passed']]);
    await eventually(async () => expect((await channel().checkQueue(audit)).messageCount).toBe(6));
  });

  it('never takes its own input for the answer, by whatever binding it comes back', async () => {
    const { shop, audit, at } = await startApplication();
    const watched = [shop, at('order.*'), `/queue/${audit}`];
    const { codes } = await verify(
      watched.map((sentTo) => passing(at('order.idle'), sentTo)),
      300,
    );
    expect(codes).toEqual(watched.map(() => 'message-timeout'));
  });

  it('fails only the contract whose destination is refused', async () => {
    const { at } = await startApplication();
    const { outcomes, findings } = await verify([
      passing(at('unbound'), at('order.out')),
      passing('/exchange/missing/a', at('order.out')),
      passing('missing', at('order.out')),
      passing(at('order.in'), '/queue/missing'),
      passing(at('order.in'), at('order.out')),
    ]);
    expect(outcomes).toEqual(['failed', 'failed', 'failed', 'failed', 'passed']);
    const placed = {
      code: 'broker-refused',
      contract: expect.any(String),
      line: expect.any(Number),
    };
    expect(findings).toMatchObject([placed, placed, placed, placed]);
  });

  it('verifies with the routing keys of metadata.amqp, and names what it leaves unread', async () => {
    const { shop } = await startApplication();
    const keys = routedBy(
      { receivedRoutingKey: 'order.in', priority: 3 },
      { receivedRoutingKey: '*.out' },
    );
    const { outcomes, codes } = await verify([passing(shop, shop, keys)]);
    expect([outcomes, codes]).toEqual([['passed'], ['amqp-property-unread']]);
  });

  it('triggers with the routing key of metadata.amqp', async () => {
    const { shop, audit } = await startApplication();
    const keys = routedBy({}, { receivedRoutingKey: 'order.out' });
    const contract = { label: 'out', outputMessage: { sentTo: shop, body: { id: 1 } }, ...keys };
    const mock = await startMock({ contracts: makeFolder({ 'a.json': contract }), broker: url() });
    onTestFinished(() => mock.stop());
    await mock.trigger('out');
    expect((await channel().get(audit, { noAck: true })).fields.routingKey).toBe('order.out');
  });
}
