import { messageOf, StubwrightError } from '../../base/error.ts';
import type { Finding, FindingSink } from '../../base/finding.ts';
import type { ContractMessage, MessageContract } from '../../contract/model.ts';
import type { Broker, BrokerMessage, BrokerSubscription } from '../broker.ts';
import type { Places } from '../places.ts';
import { toBrokerMessage } from '../wire.ts';
import { describeMiss, findMatch, type Listening, listeningContracts } from './match-input.ts';
import { isOwn, markAsOwn } from './own-mark.ts';

/** A message that the stubs sent, or that met a contract's input. */
export interface MessageLog {
  direction: 'sent' | 'received';
  destination: string;
  contract: string;
}

export interface ResponderOptions {
  /** Hears of misses, and of failures that no caller waits for. */
  onFinding?: FindingSink;
  onMessage?(entry: MessageLog): void;
}

export interface Responder {
  /** Answers the inputs of these in place of the earlier ones, which stay where this rejects. */
  answerWith(contracts: MessageContract[]): Promise<void>;
  send(contract: MessageContract, output: ContractMessage): Promise<void>;
}

export function createResponder(
  broker: Broker,
  places: Places,
  { onFinding, onMessage }: ResponderOptions,
): Responder {
  const subscriptions = new Map<string, BrokerSubscription>();
  let byPlace = new Map<string, Listening[]>();

  function mayComeBack(destination: string, message: BrokerMessage): boolean {
    if (byPlace.has(places.keyOf(destination))) return true;
    // Bindings and wildcards may pass a message on to a destination of another name.
    const hasRouting = places.dialect !== 'plain';
    return hasRouting && findMatch([...byPlace.values()].flat(), message) !== undefined;
  }

  async function send(contract: MessageContract, output: ContractMessage): Promise<void> {
    const destination = output.destination.consumer;
    const message = toBrokerMessage(output);
    await broker.send(
      destination,
      mayComeBack(destination, message) ? markAsOwn(message) : message,
    );
    onMessage?.({ direction: 'sent', destination, contract: contract.name });
  }

  async function answer(destination: string, message: BrokerMessage): Promise<void> {
    const candidates = byPlace.get(places.keyOf(destination));
    if (!candidates || isOwn(message)) return;
    const contract = findMatch(candidates, message);
    if (!contract) return onFinding?.(describeMiss(candidates, destination, message));
    onMessage?.({ direction: 'received', destination, contract: contract.name });
    if (contract.output) await send(contract, contract.output);
  }

  async function listen(destination: string): Promise<void> {
    const place = places.keyOf(destination);
    if (subscriptions.has(place)) return;
    const report = (what: string, error: unknown): void => onFinding?.(unanswered(what, error));
    const subscription = await broker.subscribe(destination, {
      onMessage(message) {
        answer(destination, message).catch((error: unknown) =>
          report(`A message on "${destination}" was not answered.`, error),
        );
      },
      onError(error) {
        subscriptions.delete(place);
        report(`Messages on "${destination}" are no longer answered.`, error);
      },
    });
    subscriptions.set(place, subscription);
  }

  async function dropUnused(): Promise<void> {
    const unused = [...subscriptions].filter(([place]) => !byPlace.has(place));
    for (const [place] of unused) subscriptions.delete(place);
    await Promise.all(unused.map(([, subscription]) => subscription.unsubscribe()));
  }

  async function answerWith(contracts: MessageContract[]): Promise<void> {
    const next = new Map<string, Listening[]>();
    const destinations: string[] = [];
    for (const contract of listeningContracts(contracts)) {
      const destination = contract.input.destination.consumer;
      const place = places.keyOf(destination);
      if (!next.has(place)) destinations.push(destination);
      next.set(place, [...(next.get(place) ?? []), contract]);
    }
    const earlier = byPlace;
    // A message may come as soon as its own subscription stands.
    byPlace = next;
    const outcomes = await Promise.allSettled(destinations.map(listen));
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) byPlace = earlier;
    await dropUnused();
    if (failure) throw failure.reason;
  }

  return { answerWith, send };
}

function unanswered(what: string, error: unknown): Finding {
  const cause = error instanceof StubwrightError ? error.finding.message : messageOf(error);
  return {
    code: 'message-unanswered',
    severity: 'error',
    message: `${what} ${cause}`,
    hint: 'If the broker has gone, start it and then the stubs again.',
  };
}
