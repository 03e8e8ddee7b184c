import { request } from 'node:http';
import { onTestFinished } from 'vitest';
import { startServer } from '../../src/server/server.ts';

/** Sends the path and headers exactly as given, which `fetch` does not. */
export function send(server, path, { method = 'GET', headers = {}, body } = {}) {
  const isRaw = body === undefined || typeof body === 'string' || Buffer.isBuffer(body);
  return new Promise((resolve, reject) => {
    const outgoing = request(server.url, { path, method, headers, agent: false }, (response) => {
      response.toArray().then((chunks) => {
        const text = Buffer.concat(chunks).toString();
        const { statusCode: status, statusMessage, headers } = response;
        resolve({ status, statusMessage, headers, text, json: () => JSON.parse(text) });
      }, reject);
    });
    outgoing.on('error', reject).end(isRaw ? body : JSON.stringify(body));
  });
}

export function admin(server, method, path, body) {
  return send(server, `/__admin${path}`, { method, body });
}

export async function serve(mappings, options = {}) {
  const server = await startServer({ mappings, ...options });
  onTestFinished(() => server.stop());
  return server;
}

/** A stub that answers with its own id. */
export function stub(id, request, rest = {}) {
  return { id, request, response: { body: id }, ...rest };
}
