import { join } from 'node:path';
import { loadProject } from '../../../src/project/load.ts';
import { makeFolder } from '../../support/folder.ts';

export const ORDER = {
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'integer' }, state: { enum: ['open', 'paid'] } },
};

/** The application receives `message` on `commands`, and sends it on `orders`. */
export function version2(message = { payload: ORDER }) {
  return {
    asyncapi: '2.6.0',
    channels: { commands: { publish: { message } }, orders: { subscribe: { message } } },
  };
}

export function version3(message = { payload: ORDER }) {
  return {
    asyncapi: '3.0.0',
    channels: {
      inbox: { address: 'commands', messages: { message } },
      outbox: { address: 'orders', messages: { message } },
    },
    operations: {
      take: { action: 'receive', channel: { $ref: '#/channels/inbox' } },
      tell: { action: 'send', channel: { $ref: '#/channels/outbox' } },
    },
  };
}

export function sends(output = {}) {
  const outputMessage = { sentTo: 'orders', body: { id: 1 }, ...output };
  return { input: { triggeredBy: 'go()' }, outputMessage };
}

export function receives(input = {}) {
  return { input: { messageFrom: 'commands', messageBody: { id: 1 }, ...input } };
}

/** The findings about one contract, with no OpenAPI spec. */
export async function check(document, contract, { files = {}, ...options } = {}) {
  const folder = makeFolder({ 'events.json': document, 'contracts/a.yaml': contract, ...files });
  const { contractFindings } = await loadProject({
    specs: [],
    contracts: join(folder, 'contracts'),
    asyncapi: join(folder, 'events.json'),
    ...options,
  });
  return contractFindings;
}

export async function codes(...given) {
  return (await check(...given)).map(({ code }) => code);
}
