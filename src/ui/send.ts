import { once } from 'node:events';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { messageOf } from '../base/error.ts';
import {
  encodePath,
  type HeaderList,
  headerValue,
  splitUrl,
  type WireRequest,
  type WireResponse,
} from '../base/http.ts';
import { isObject, type Json } from '../base/json.ts';
import { createMasker } from './mask.ts';
import { headerList, ownHeaders, showMessage } from './messages.ts';
import type { Sent } from './protocol.ts';
import { stubRef } from './stubs.ts';
import { badCall, type View } from './view.ts';

const MOST_SECONDS = 30;

/** Reads a `Draft`. `restore` puts credentials in place of their stand-ins. */
export function readDraft(draft: Json | undefined, restore = (text: string) => text): WireRequest {
  const { method, url, headers = [], body = '', isBase64 } = isObject(draft) ? draft : {};
  if (typeof method !== 'string' || !/^[a-z-]+$/i.test(method)) {
    throw badCall('The request needs a method, such as GET.');
  }
  if (typeof url !== 'string' || !url.startsWith('/')) {
    throw badCall('The URL must start with "/".', 'The page sends only to this mock.');
  }
  if (!isHeaderList(headers)) throw badCall('Each header must be a name and a value.');
  if (typeof body !== 'string') throw badCall('The body must be text.');
  const { path, query } = splitUrl(restore(url));
  const bytes = isBase64 ? Buffer.from(body, 'base64') : Buffer.from(restore(body));
  return {
    method: method.toUpperCase(),
    url: encodePath(path) + (query && `?${query.replace(/[^!-~]+/g, encodePath)}`),
    headers: ownHeaders(headers).map(([name, value]) => [name, restore(value)]),
    body: bytes.length > 0 ? bytes : undefined,
  };
}

function isHeaderList(value: Json): value is HeaderList {
  const isPair = (pair: Json): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((part) => typeof part === 'string');
  return Array.isArray(value) && value.every(isPair);
}

export async function sendDraft(
  view: View,
  request: WireRequest,
  incoming: IncomingMessage,
): Promise<Sent> {
  if (/^\/__admin(?:[/?]|$)/.test(request.url)) {
    throw badCall('The page sends only to mock routes, not to the admin API.');
  }
  const route = view.subject.router.match(request.method, request.url, request.headers);
  const started = performance.now();
  const response = await sendToSelf(request, incoming);
  const milliseconds = Math.round(performance.now() - started);
  const mask = createMasker(view.subject, { request, response, route });
  const mapping = view.state.stubs.get(headerValue(response.headers, 'Matched-Stub-Id') ?? '');
  const stub = mapping && stubRef(view, mapping, mask);
  return { status: response.status, ...showMessage(response, mask), milliseconds, stub };
}

/** The address is this end of the page's own connection, which no input can change. */
async function sendToSelf(request: WireRequest, incoming: IncomingMessage): Promise<WireResponse> {
  const { method, url, body } = request;
  const { localAddress: host, localPort: port } = incoming.socket;
  if (!host || !port) throw badCall('The page has closed its connection.');
  const headers: HeaderList = [['Host', incoming.headers.host ?? host], ...request.headers];
  if (body) headers.push(['Content-Length', String(body.length)]);
  const signal = AbortSignal.timeout(MOST_SECONDS * 1000);
  try {
    const options = { host, port, method, path: url, headers: headers.flat(), signal };
    const outgoing = httpRequest({ ...options, agent: false }).end(body);
    const [answer] = (await once(outgoing, 'response')) as [IncomingMessage];
    // Reading the body reports what fails from here on.
    outgoing.on('error', (error) => answer.destroy(error));
    const status = answer.statusCode ?? 0;
    return { status, headers: headerList(answer.rawHeaders), body: await buffer(answer) };
  } catch (error) {
    const cause = signal.aborted ? `none came in ${MOST_SECONDS} seconds` : messageOf(error);
    const hint = "Check the request's headers, and whether its stub has a fault or a delay.";
    throw badCall(`The request got no answer: ${cause}.`, hint);
  }
}
