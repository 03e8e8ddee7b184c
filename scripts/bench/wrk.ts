import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { WireRequest } from '../../src/base/http.ts';
import { startProcess } from './processes.ts';
import { demandSuccess, type Server, send } from './server.ts';
import { scratchFolder } from './session.ts';

const WRK_FLAGS = ['--threads', '1', '--connections', '32', '--timeout', '30s'];

/** Sends the requests in turn for some seconds, and gives the answers a second. */
export type Load = (seconds: number) => Promise<number>;

/** Checks that each request gets a 2xx: under load, `wrk` counts only a 4xx or 5xx as an error. */
export async function prepareLoad(server: Server, requests: WireRequest[]): Promise<Load> {
  for (const request of requests)
    demandSuccess(server.name, request, await send(server.url, request));
  const script = join(scratchFolder(), 'load.lua');
  writeFileSync(script, luaScript(requests, new URL(server.url).host));
  return async (seconds) => {
    const flags = [...WRK_FLAGS, '--duration', `${seconds}s`, '--script', script];
    const output = await startProcess(['wrk', ...flags, server.url]).finished;
    const rate = Number(/Requests\/sec:\s+([\d.]+)/.exec(output)?.[1]);
    if (!(rate > 0) || /Non-2xx|Socket errors/.test(output)) {
      throw new Error(`${server.name} failed under load, or gave no answer in time.\n${output}`);
    }
    return rate;
  };
}

function luaScript(requests: WireRequest[], host: string): string {
  const literals = requests.map((request) => {
    const escapes = Array.from(requestBytes(request, host), (byte) => `\\${byte}`);
    return `"${escapes.join('')}"`;
  });
  return `local requests = {${literals.join(',\n')}}
local index = 0
function request()
  index = index % #requests + 1
  return requests[index]
end
`;
}

function requestBytes({ method, url, headers, body }: WireRequest, host: string): Buffer {
  const lines = [`${method} ${url} HTTP/1.1`, `Host: ${host}`];
  lines.push(...headers.map((header) => header.join(': ')));
  if (body) lines.push(`Content-Length: ${body.length}`);
  return Buffer.concat([Buffer.from(`${lines.join('\r\n')}\r\n\r\n`), body ?? Buffer.alloc(0)]);
}
