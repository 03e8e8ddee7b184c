import type { SpecContext } from '../read/context.ts';
import type { SourceNode } from '../source/node.ts';
import { emptyChannel, readInto } from './channel.ts';
import { readMessage } from './message.ts';
import type { Action, Channel, Message } from './model.ts';
import { entriesAt, given, listAt, openMapping } from './nodes.ts';

/** The keys name what others may do: they publish what the application receives. */
const ACTIONS: Record<string, Action> = { publish: 'receive', subscribe: 'send' };

export function readVersion2(context: SpecContext): Channel[] {
  return entriesAt(context, context.root, 'channels').map(([name, node]) => {
    const channel = emptyChannel(name, name);
    readInto(context, channel, () => fillChannel(context, channel, openMapping(context, node)));
    return channel;
  });
}

function fillChannel(context: SpecContext, channel: Channel, item: SourceNode): void {
  for (const [name, parameter] of entriesAt(context, item, 'parameters')) {
    const schema = given(openMapping(context, parameter), 'schema');
    if (schema) channel.parameters.set(name, context.schema(schema));
  }
  for (const [key, action] of Object.entries(ACTIONS)) {
    const operation = given(item, key);
    if (operation) channel.messages[action] = messagesOf(context, openMapping(context, operation));
  }
}

function messagesOf(context: SpecContext, operation: SourceNode): Message[] {
  const message = given(operation, 'message');
  if (!message) return [];
  const choices = listAt(context, openMapping(context, message), 'oneOf') ?? [message];
  return choices.map((choice) => readMessage(context, choice, 'traits'));
}
