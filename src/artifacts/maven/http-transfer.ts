import { setTimeout as sleep } from 'node:timers/promises';
import type { Dispatcher } from 'undici';
import { codeOf, messageOf, StubwrightError } from '../../base/error.ts';
import { packageVersion } from '../../base/version.ts';
import { collect, isWebUrl, publicUrl } from '../../spec/source/download.ts';

export interface Transfer {
  method: 'GET' | 'PUT';
  url: URL;
  /** Goes to the origin of `url` only. */
  authorization?: string;
  body?: Uint8Array;
}

export interface Answer {
  status: number;
  body: Buffer;
  credentials: 'none' | 'sent' | 'withheld';
}

const RETRY_PAUSES_MILLISECONDS = [100, 500];
const LONGEST_PAUSE_MILLISECONDS = 10_000;
const SILENCE_MILLISECONDS = 30_000;
const MOST_REDIRECTS = 10;
const PASSING_STATUSES = new Set([408, 429, 500, 502, 503, 504]);

const FAILURES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection broke before the answer was complete',
  UND_ERR_SOCKET: 'the connection broke before the answer was complete',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection broke before the answer was complete',
  UND_ERR_HEADERS_TIMEOUT: `the server was silent for ${SILENCE_MILLISECONDS / 1000} seconds`,
  UND_ERR_BODY_TIMEOUT: `the server was silent for ${SILENCE_MILLISECONDS / 1000} seconds`,
  ENOTFOUND: 'the host name is unknown',
};

class BusyServer extends Error {
  readonly waitMilliseconds: number;

  constructor({ statusCode, headers }: Dispatcher.ResponseData) {
    super(`the server answered ${statusCode}`);
    const asked = Number(headers['retry-after']) * 1000 || 0;
    this.waitMilliseconds = Math.min(asked, LONGEST_PAUSE_MILLISECONDS);
  }
}

/** One request with its redirects, tried again after a failure that may pass. */
export async function transfer(request: Transfer): Promise<Answer> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await followRedirects(request);
    } catch (error) {
      if (error instanceof StubwrightError) throw error;
      const pause = RETRY_PAUSES_MILLISECONDS[attempt];
      if (pause === undefined) throw unreachable(request, error, attempt + 1);
      await sleep(Math.max(pause, error instanceof BusyServer ? error.waitMilliseconds : 0));
    }
  }
}

async function followRedirects(request: Transfer): Promise<Answer> {
  let { url } = request;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const authorization = url.origin === request.url.origin ? request.authorization : undefined;
    const response = await send({ ...request, url, authorization });
    const { statusCode: status, headers } = response;
    const unsent = request.authorization ? 'withheld' : 'none';
    const credentials = authorization ? 'sent' : unsent;
    if (status < 300) return { status, credentials, body: await collect(response.body, url) };
    await response.body.dump();
    if (PASSING_STATUSES.has(status)) throw new BusyServer(response);
    // 303 asks for a GET, which would make an upload look done.
    const isRedirect = status < 400 && (status !== 303 || request.method === 'GET');
    if (!isRedirect || typeof headers.location !== 'string') {
      return { status, credentials, body: Buffer.alloc(0) };
    }
    url = redirectTarget(request, url, headers.location);
  }
  throw badRedirect(request, `more than ${MOST_REDIRECTS} times`);
}

function redirectTarget(request: Transfer, from: URL, location: string): URL {
  const url = URL.canParse(location, from.href) ? new URL(location, from) : undefined;
  if (!url || !isWebUrl(url)) throw badRedirect(request, 'to something that is no HTTP URL');
  if (from.protocol === 'https:' && url.protocol === 'http:') {
    throw badRedirect(request, `from HTTPS to ${publicUrl(url)}`);
  }
  return url;
}

let proxyAgent: Dispatcher | undefined;

async function send(request: Transfer): Promise<Dispatcher.ResponseData> {
  const { method, url, authorization, body } = request;
  const undici = await import('undici');
  const isLoopback = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(url.hostname);
  if (!isLoopback) proxyAgent ??= new undici.EnvHttpProxyAgent();
  return undici.request(publicUrl(url) + url.search, {
    method,
    body,
    headers: {
      'user-agent': `stubwright/${packageVersion()}`,
      ...(body && { 'content-type': 'application/octet-stream' }),
      ...(authorization && { authorization }),
    },
    headersTimeout: SILENCE_MILLISECONDS,
    bodyTimeout: SILENCE_MILLISECONDS,
    ...(!isLoopback && { dispatcher: proxyAgent }),
  });
}

function unreachable({ method, url }: Transfer, error: unknown, tries: number): StubwrightError {
  const reason = FAILURES[codeOf(error) ?? ''] ?? messageOf(error);
  return new StubwrightError({
    code: 'repository-unreachable',
    message: `Cannot ${method === 'GET' ? 'download' : 'upload'} ${url} in ${tries} tries: ${reason}.`,
    hint: 'Check the address and the network, then try again.',
  });
}

function badRedirect({ url }: Transfer, how: string): StubwrightError {
  return new StubwrightError({
    code: 'repository-refused',
    message: `${url} redirects ${how}.`,
    hint: "Give the repository's final address.",
  });
}
