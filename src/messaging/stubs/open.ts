import type { Finding } from '../../base/finding.ts';
import type { MessageContract } from '../../contract/model.ts';
import { unreadProperties, withRoutingKeys } from '../amqp-metadata.ts';
import type { Broker } from '../broker.ts';
import { type BrokerOptions, connectBroker } from '../connect.ts';
import { placesOf } from '../places.ts';
import { createResponder, type Responder, type ResponderOptions } from './responder.ts';

export type MessageStubOptions = BrokerOptions & ResponderOptions;

export interface Sent {
  sent: number;
  /** Whether any of them went to the in-memory broker and had no subscriber there. */
  unheard: boolean;
}

/** The consumer side of message contracts, on one connection. */
export interface MessageStubs extends Pick<Responder, 'answerWith'> {
  /** The same connection, for the caller's own use. Closing it ends the stubs. */
  broker: Broker;
  /** In order. Resolves once the broker has acknowledged the last. */
  sendOutputs(contracts: MessageContract[]): Promise<Sent>;
}

export async function openMessageStubs(options: MessageStubOptions): Promise<MessageStubs> {
  const broker = await connectBroker(options);
  const places = placesOf(options);
  const responder = createResponder(broker, places, options);
  const audience = new Set<{ place: string }>();
  const prepared = new WeakSet<MessageContract>();

  function prepare(contract: MessageContract): MessageContract {
    const unread = prepared.has(contract) ? [] : unreadProperties(contract, places);
    for (const finding of unread) options.onFinding?.(finding);
    prepared.add(contract);
    return withRoutingKeys(contract, places);
  }

  const subscribe: Broker['subscribe'] = async (destination, listener) => {
    const subscription = await broker.subscribe(destination, listener);
    const member = { place: places.keyOf(destination) };
    audience.add(member);
    return {
      unsubscribe() {
        audience.delete(member);
        return subscription.unsubscribe();
      },
    };
  };
  const isHeard = (destination: string): boolean =>
    !places.isInMemory || [...audience].some(({ place }) => place === places.keyOf(destination));

  async function sendOutputs(contracts: MessageContract[]): Promise<Sent> {
    const result: Sent = { sent: 0, unheard: false };
    for (const contract of contracts.map(prepare)) {
      if (!contract.output) continue;
      const destination = contract.output.destination.consumer;
      if (!isHeard(destination)) {
        result.unheard = true;
        options.onFinding?.(unheard(contract, destination));
      }
      await responder.send(contract, contract.output);
      result.sent += 1;
    }
    return result;
  }

  return {
    broker: { ...broker, subscribe },
    answerWith: (contracts) => responder.answerWith(contracts.map(prepare)),
    sendOutputs,
  };
}

function unheard({ name }: MessageContract, destination: string): Finding {
  return {
    code: 'message-unheard',
    severity: 'warning',
    message: `The message went to "${destination}" on the in-memory broker, where nobody listens.`,
    hint: "Give --broker URL, or in a test subscribe through the handle's broker first.",
    contract: name,
  };
}
