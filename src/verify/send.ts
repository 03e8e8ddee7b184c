import { isUtf8 } from 'node:buffer';
import type { Client } from 'undici';
import { codeOf } from '../base/error.ts';
import type { HeaderList, WireRequest, WireResponse } from '../base/http.ts';
import { withDeadline } from './deadline.ts';
import { connectError, exchangeError, invalidRequest } from './network-error.ts';
import { readBody } from './response-body.ts';

/** The client frames the message itself, whatever a contract says. */
const FRAMING_HEADER = /^(?:content-length|transfer-encoding|connection|keep-alive|expect)$/i;

/**
 * One exchange, on a connection of its own: a state may restart the producer, and an idle
 * connection would hold up its `stop`. Follows no redirect. Throws a `StubwrightError`.
 */
export async function send(
  origin: string,
  request: WireRequest,
  timeout: number,
): Promise<WireResponse> {
  const { Client } = await import('undici');
  const client = new Client(origin, { connectTimeout: 0, headersTimeout: 0, bodyTimeout: 0 });
  let connected = false;
  client.on('connect', () => {
    connected = true;
  });
  try {
    return await withDeadline(timeout, () => exchange(client, request));
  } catch (error) {
    if (codeOf(error) === 'UND_ERR_INVALID_ARG') throw invalidRequest(error);
    throw connected ? exchangeError(error, timeout) : connectError(error, origin, timeout);
  } finally {
    await client.destroy();
  }
}

async function exchange(client: Client, request: WireRequest): Promise<WireResponse> {
  const response = await client.request({
    method: request.method,
    path: request.url,
    headers: request.headers
      .filter(([name]) => !FRAMING_HEADER.test(name))
      .flatMap(([name, value]) => [name, Buffer.from(value).toString('latin1')]),
    body: request.method === 'HEAD' ? undefined : request.body,
  });
  const headers: HeaderList = Object.entries(response.headers).flatMap(([name, values = []]) =>
    [values].flat().map((value): [string, string] => [name, headerText(value)]),
  );
  return { status: response.statusCode, headers, body: await readBody(response.body, headers) };
}

/** Header bytes arrive as Latin-1, and most servers mean UTF-8. */
function headerText(value: string): string {
  const bytes = Buffer.from(value, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : value;
}
