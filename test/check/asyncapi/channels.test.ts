import { describe, expect, it } from 'vitest';
import { check, codes, ORDER, receives, sends, version2, version3 } from './documents.ts';

describe.each([
  ['2.x', version2()],
  ['3.x', version3()],
])('%s', (_, document) => {
  it('passes each message in its own direction only', async () => {
    expect(await codes(document, { ...sends(), ...receives() })).toEqual([]);
    expect(await codes(document, sends({ sentTo: 'commands' }))).toEqual(['channel-direction']);
    expect(await codes(document, receives({ messageFrom: 'orders' }))).toEqual([
      'channel-direction',
    ]);
  });

  it.each([
    'jms:orders',
    'jms:topic:orders?ttl=1',
    '/queue/orders',
    'rabbitmq:shop?routingKey=orders',
    'out',
    'seda:out',
  ])('finds the channel of %s', async (sentTo) => {
    const destinations = { out: 'orders' };
    expect(await codes(document, sends({ sentTo }), { destinations })).toEqual([]);
  });

  it('names the nearest channel, at the destination', async () => {
    const contract = 'input:\n  triggeredBy: go()\noutputMessage:\n  sentTo: jms:ordres\n';
    expect(await check(document, contract)).toMatchObject([
      { code: 'channel-unknown', line: 4, hint: 'Did you mean "orders"?' },
    ]);
  });
});

it('takes no ordinary name with a colon for a prefix', async () => {
  expect(await codes(version3(), sends({ sentTo: 'shop:orders' }))).toEqual(['channel-unknown']);
});

it('finds a 3.x channel by its name', async () => {
  expect(await codes(version3(), sends({ sentTo: 'outbox' }))).toEqual([]);
});

it('allows both directions on a channel without operations', async () => {
  const document = { ...version3(), operations: undefined };
  expect(await codes(document, receives({ messageFrom: 'orders' }))).toEqual([]);
});

it('checks the parameters of an address', async () => {
  const [older, newer] = [version2(), version3()];
  const region = { enum: ['eu', 'us'] };
  const parameters = { region: { schema: region } };
  older.channels['{region}.orders'] = { ...older.channels.orders, parameters };
  Object.assign(newer.channels.outbox, { address: '{region}.orders', parameters: { region } });
  for (const document of [older, newer]) {
    expect(await codes(document, sends({ sentTo: 'kafka:eu.orders' }))).toEqual([]);
    expect(await codes(document, sends({ sentTo: 'uk.orders' }))).toEqual(['parameter-invalid']);
    expect(await codes(document, sends({ sentTo: 'a.eu.orders' }))).toEqual(['channel-unknown']);
  }
});

it('lets a reply travel against its request', async () => {
  const document = version3();
  document.operations.take.reply = { channel: { $ref: '#/channels/outbox' } };
  delete document.operations.tell;
  expect(await codes(document, sends())).toEqual([]);
  expect(await codes(document, receives({ messageFrom: 'orders' }))).toEqual(['channel-direction']);

  document.channels.outbox.address = null;
  document.operations.take.reply.address = { location: '$message.header#/replyTo' };
  const answer = sends({ sentTo: 'client-7', body: { id: 'x' } });
  expect(await codes(document, { ...answer, ...receives() })).toEqual(['message-body-invalid']);
  expect(await codes(document, answer)).toEqual(['channel-unknown']);
});

it("keeps to an operation's own messages", async () => {
  const document = version3();
  document.channels.outbox.messages.note = { payload: { type: 'string' } };
  expect(await codes(document, sends())).toEqual([]);
  document.operations.tell.messages = [{ $ref: '#/channels/outbox/messages/note' }];
  expect(await codes(document, sends())).toEqual(['message-body-invalid']);
});

it('follows references across files', async () => {
  const files = {
    'parts/message.json': { payload: { $ref: 'order.json' } },
    'parts/order.json': ORDER,
  };
  const document = version3({ $ref: 'parts/message.json' });
  expect(await codes(document, sends({ body: {} }), { files })).toEqual(['message-body-invalid']);
});

it('loses only the channel that has a flaw', async () => {
  const [older, newer] = [version2(), version3()];
  older.channels.orders.subscribe.message = { payload: { $ref: '#/gone' } };
  newer.operations.tell.action = 'publish';
  for (const document of [older, newer]) {
    expect(await codes(document, sends())).toEqual(['contract-unchecked']);
    expect(await codes(document, receives())).toEqual([]);
  }
});
