import { StubwrightError } from '../../base/error.ts';
import type { Broker } from '../../messaging/broker.ts';
import type { MessageStubOptions, MessageStubs, Sent } from '../../messaging/stubs/open.ts';
import { labelsById, type MessageSource, type Selection, selectContracts } from './select.ts';

export type MessagingOptions = MessageStubOptions;

/** The message side of a mock or a runner. */
export interface Messaging {
  broker: Broker;
  /** Serves these in place of the earlier ones. Resolves once their inputs are listened for. */
  load(sources: MessageSource[]): Promise<void>;
  hasContracts(): boolean;
  labels(): Record<string, string[]>;
  trigger(selection: Selection): Promise<Sent>;
  stop(): Promise<void>;
}

/** Loads no broker code and opens no connection until there is a message contract or a call. */
export function createMessaging(options: MessagingOptions): Messaging {
  let sources: MessageSource[] = [];
  let opening: Promise<MessageStubs> | undefined;
  let isStopped = false;

  async function open(): Promise<MessageStubs> {
    if (isStopped) {
      const hint = 'Send and subscribe before you call stop().';
      throw new StubwrightError({ code: 'usage', message: 'The stubs have been stopped.', hint });
    }
    opening ??= import('../../messaging/stubs/open.ts')
      .then(({ openMessageStubs }) => openMessageStubs(options))
      .catch((error: unknown) => {
        // The broker may be up by the next call.
        opening = undefined;
        throw error;
      });
    return opening;
  }

  async function stop(): Promise<void> {
    isStopped = true;
    // Whoever asked for the connection has been told that it failed.
    const stubs = await opening?.catch(() => undefined);
    await stubs?.broker.close();
  }

  return {
    broker: {
      send: async (destination, message) => (await open()).broker.send(destination, message),
      subscribe: async (destination, listener) =>
        (await open()).broker.subscribe(destination, listener),
      close: stop,
    },
    async load(next) {
      const contracts = next.flatMap(({ messages }) => messages).filter(({ ignored }) => !ignored);
      if (opening || contracts.length > 0) await (await open()).answerWith(contracts);
      sources = next;
    },
    hasContracts: () => sources.some(({ messages }) => messages.length > 0),
    labels: () => labelsById(sources),
    async trigger(selection) {
      const contracts = selectContracts(sources, selection);
      return (await open()).sendOutputs(contracts);
    },
    stop,
  };
}
