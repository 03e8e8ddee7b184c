import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { makeFolder } from '../support/folder.ts';

export const ROOT = 'META-INF/com.example/orders/1.0.0';

export const contract = (path, body, more = {}) => ({
  request: { method: 'GET', urlPath: path },
  response: { status: 200, headers: { 'Content-Type': 'application/json' }, body },
  ...more,
});

const order = { type: 'object', properties: { state: { type: 'string' } } };
const content = { 'application/json': { schema: { $ref: 'order.json' } } };

/** A project with a spec in two files, and one contract that answers with `state`. */
export function makeProducer(state = 'paid', files = {}) {
  return makeFolder({
    'openapi.json': {
      openapi: '3.0.3',
      info: { title: 'Orders', version: '1' },
      paths: {
        '/orders/{id}': {
          get: {
            parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
            responses: { 200: { description: 'An order', content } },
          },
        },
      },
    },
    'order.json': order,
    'contracts/order.json': contract('/orders/1', { state }, { consumer: 'webShop' }),
    ...files,
  });
}

/** The files of a jar, by path. */
export function readJar(file) {
  const entries = Object.entries(unzipSync(readFileSync(file)));
  const files = entries.filter(([name]) => !name.endsWith('/'));
  return Object.fromEntries(files.map(([name, bytes]) => [name, Buffer.from(bytes)]));
}
