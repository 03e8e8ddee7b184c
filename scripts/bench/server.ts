import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { type AddressInfo, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { codeOf } from '../../src/base/error.ts';
import type { WireRequest } from '../../src/base/http.ts';
import { peakBytesIn, startProcess } from './processes.ts';
import { HOST, type ServerProgram } from './programs.ts';

const POLL_MILLISECONDS = 10;

export interface Answer {
  status: number;
  body: string;
}

export interface Server {
  name: string;
  url: string;
  secondsToFirstAnswer: number;
  peakBytes(): number;
}

/** Launches a server, waits for its 2xx to `first`, and stops it after `use`. */
export async function withServer<Result>(
  { name, command }: ServerProgram,
  first: WireRequest,
  use: (server: Server) => Promise<Result> | Result,
): Promise<Result> {
  const port = await freePort();
  const url = `http://${HOST}:${port}`;
  const launchedAt = performance.now();
  const { child, finished } = startProcess(command(port));
  let ending: unknown;
  const ended = finished
    .catch((error) => error)
    .then((outcome) => {
      ending = outcome;
    });
  try {
    let answer = await sendIfListening(url, first);
    while (!answer) {
      if (ending !== undefined) throw new Error(`${name} did not start. ${ending}`);
      await setTimeout(POLL_MILLISECONDS);
      answer = await sendIfListening(url, first);
    }
    const secondsToFirstAnswer = (performance.now() - launchedAt) / 1000;
    demandSuccess(name, first, answer);
    const peakBytes = (): number => peakBytesIn(readFileSync(`/proc/${child.pid}/status`, 'utf8'));
    return await use({ name, url, secondsToFirstAnswer, peakBytes });
  } finally {
    child.kill('SIGKILL');
    await ended;
  }
}

export async function send(
  origin: string,
  { method, url, headers, body }: WireRequest,
): Promise<Answer> {
  const options = { method, path: url, headers: Object.fromEntries(headers), agent: false };
  const request = httpRequest(origin, options).end(body);
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  return { status: response.statusCode ?? 0, body: await text(response) };
}

export function isSuccess({ status }: Answer): boolean {
  return status >= 200 && status < 300;
}

export function demandSuccess(name: string, { method, url }: WireRequest, answer: Answer): void {
  if (!isSuccess(answer))
    throw new Error(`${name} answered ${method} ${url} with ${answer.status}.`);
}

async function sendIfListening(url: string, request: WireRequest): Promise<Answer | undefined> {
  try {
    return await send(url, request);
  } catch (error) {
    if (codeOf(error) === 'ECONNREFUSED') return undefined;
    throw error;
  }
}

export async function freePort(): Promise<string> {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return String(port);
}
