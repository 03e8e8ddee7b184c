import type { Json } from '../../base/json.ts';
import { asText, type SpecContext } from '../read/context.ts';
import type { SourceNode } from '../source/node.ts';
import { emptyChannel, readInto } from './channel.ts';
import { readMessage } from './message.ts';
import type { Action, Channel, Message } from './model.ts';
import { entriesAt, given, listAt, malformed, openMapping, textAt } from './nodes.ts';

interface Reading {
  context: SpecContext;
  /** Every message that a channel lists, whichever way it travels. */
  listed: Map<Channel, Message[]>;
  /** By each value that stands for the channel: its entry, and what that refers to. */
  byValue: Map<Json, Channel>;
}

export function readVersion3(context: SpecContext): Channel[] {
  const reading: Reading = { context, listed: new Map(), byValue: new Map() };
  for (const [name, node] of entriesAt(context, context.root, 'channels')) {
    addChannel(reading, name, node);
  }
  for (const [, node] of entriesAt(context, context.root, 'operations')) {
    context.tolerate(() => readOperation(reading, openMapping(context, node)));
  }
  for (const [channel, messages] of reading.listed) {
    // Operations are optional, and without one the document states no direction.
    if (channel.messages.send || channel.messages.receive) continue;
    channel.messages = { send: messages, receive: messages };
  }
  return [...reading.listed.keys()];
}

function addChannel(
  { context, listed, byValue }: Reading,
  name: string,
  node: SourceNode,
): Channel {
  const channel = emptyChannel(name);
  listed.set(channel, []);
  readInto(context, channel, () => {
    for (const { value } of context.documents.chain(node)) byValue.set(value, channel);
    const item = openMapping(context, node);
    channel.address = textAt(item, 'address');
    for (const [key, parameter] of entriesAt(context, item, 'parameters')) {
      const values = listAt(context, openMapping(context, parameter), 'enum');
      if (values)
        channel.parameters.set(key, { enum: values.flatMap((each) => asText(each) ?? []) });
    }
    const messages = entriesAt(context, item, 'messages');
    listed.set(
      channel,
      messages.map(([, message]) => readMessage(context, message, 'message')),
    );
  });
  return channel;
}

/** A channel that the root does not list, such as one in another file, is added. */
function channelAt(reading: Reading, reference: SourceNode): Channel {
  const chain = reading.context.documents.chain(reference);
  const [known] = chain.flatMap(({ value }) => reading.byValue.get(value) ?? []);
  const target = openMapping(reading.context, reference);
  return known ?? addChannel(reading, String(target.path.at(-1) ?? target.document.file), target);
}

function readOperation(reading: Reading, operation: SourceNode): void {
  const { context } = reading;
  const reference = given(operation, 'channel');
  if (!reference) throw malformed(operation, 'an operation with a "channel"');
  const channel = channelAt(reading, reference);
  readInto(context, channel, () => {
    const action = textAt(operation, 'action');
    if (action !== 'send' && action !== 'receive') {
      throw malformed(given(operation, 'action') ?? operation, 'an action of "send" or "receive"');
    }
    allow(reading, channel, action, operation);
    const reply = given(operation, 'reply');
    if (reply) readReply(reading, openMapping(context, reply), channel, action);
  });
}

/** A reply travels against its request. */
function readReply(reading: Reading, reply: SourceNode, asked: Channel, action: Action): void {
  const reference = given(reply, 'channel');
  const hasOwnAddress = given(reply, 'address') !== undefined;
  const unnamed = hasOwnAddress ? emptyChannel(`reply to ${asked.name}`) : asked;
  const channel = reference ? channelAt(reading, reference) : unnamed;
  readInto(reading.context, channel, () => {
    allow(reading, channel, action === 'send' ? 'receive' : 'send', reply);
  });
  const isDynamic = hasOwnAddress || (channel !== asked && channel.address === undefined);
  if (action === 'receive' && isDynamic) asked.dynamicReplies.push(channel);
}

/** An operation or a reply that lists no messages takes all those of its channel. */
function allow(reading: Reading, channel: Channel, action: Action, user: SourceNode): void {
  const { context, listed } = reading;
  const chosen = listAt(context, user, 'messages');
  const messages = chosen?.map((node) => readMessage(context, node, 'message'));
  const earlier = channel.messages[action] ?? [];
  channel.messages[action] = [...earlier, ...(messages ?? listed.get(channel) ?? [])];
}
