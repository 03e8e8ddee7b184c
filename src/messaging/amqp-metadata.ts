import type { Finding } from '../base/finding.ts';
import { isObject, type JsonObject, type Path, valueAt } from '../base/json.ts';
import type { ContractMessage, MessageContract } from '../contract/model.ts';
import { writtenTarget } from './amqp-target.ts';
import type { Places } from './places.ts';

type Block = 'input' | 'outputMessage';

const BLOCKS: Block[] = ['input', 'outputMessage'];
const KEY_PROPERTY = 'receivedRoutingKey';

/** On AMQP, gives each destination the routing key that `metadata.amqp` has for it. */
export function withRoutingKeys(contract: MessageContract, places: Places): MessageContract {
  if (places.dialect !== 'amqp') return contract;
  const route = (block: Block, message?: ContractMessage): ContractMessage | undefined => {
    const key = propertiesOf(contract, block)[KEY_PROPERTY];
    if (!message || key === undefined || key === null) return message;
    const consumer = withKey(places.keyOf(message.destination.consumer), String(key));
    const producer = withKey(places.keyOf(message.destination.producer), String(key));
    return { ...message, destination: { consumer, producer } };
  };
  const { input, output } = contract;
  return { ...contract, input: route('input', input), output: route('outputMessage', output) };
}

/** A destination that names a queue or a key of its own stays as it is. */
function withKey(destination: string, key: string): string {
  const target = writtenTarget(destination) ?? { exchange: destination };
  if ('queue' in target || target.routingKey !== undefined) return destination;
  return `/exchange/${target.exchange}/${key}`;
}

/** The other message properties, where they would have had an effect. */
export function unreadProperties(contract: MessageContract, { dialect }: Places): Finding[] {
  if (dialect !== 'amqp') return [];
  return BLOCKS.flatMap((block) =>
    Object.keys(propertiesOf(contract, block))
      .filter((name) => name !== KEY_PROPERTY)
      .map(
        (name): Finding => ({
          code: 'amqp-property-unread',
          severity: 'warning',
          message: `The message property "${name}" in metadata.amqp is neither sent nor checked.`,
          hint: 'Write it as a header of the message, such as contentType or amqp_correlationId.',
          contract: contract.name,
          ...contract.locate(['metadata', ...pathTo(block), name]),
        }),
      ),
  );
}

function propertiesOf({ metadata }: MessageContract, block: Block): JsonObject {
  const properties = valueAt(metadata, pathTo(block));
  return isObject(properties) ? properties : {};
}

function pathTo(block: Block): Path {
  return ['amqp', block, 'messageProperties'];
}
