import { randomBytes } from 'node:crypto';
import { createServer } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { cannotStart, HTTP_OPTIONS, listen } from '../base/listen.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { isLoopback } from './admin/guard.ts';
import { createHandler, type HandlerOptions } from './handler.ts';
import { createState, type ServerState } from './state.ts';

export type { RequestLog } from './handler.ts';
export type { NearMiss } from './near-misses.ts';

export interface ServerOptions extends HandlerOptions {
  /** Among equal priorities the later one wins. */
  mappings: StubMapping[];
  /** A free one where this is 0 or not given. */
  port?: number;
  host?: string;
  /** How many requests the journal keeps. 0 turns it off. */
  journalLimit?: number;
}

export interface RunningServer {
  url: string;
  port: number;
  /** The token that the admin API asks for. Off loopback there always is one. */
  adminToken: string | undefined;
  state: ServerState;
  /** Serves these in place of the mappings given so far. Stubs that users added stay. */
  replaceMappings(mappings: StubMapping[]): void;
  /** Also ends open connections and pending delays. */
  stop(): Promise<void>;
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { port: wantedPort = 0, journalLimit } = options;
  const host = options.host || '127.0.0.1';
  if (journalLimit !== undefined && !(Number.isInteger(journalLimit) && journalLimit >= 0)) {
    const reason = `the journal limit is ${journalLimit}`;
    throw cannotStart(reason, 'Give a whole number of requests, or 0 for no journal.');
  }
  const adminToken =
    options.adminToken || (isLoopback(host) ? undefined : randomBytes(24).toString('base64url'));
  const state = createState(options.mappings, journalLimit);
  const server = createServer(HTTP_OPTIONS, createHandler(state, { ...options, adminToken }));
  await listen(server, wantedPort, host);
  const { port } = server.address() as AddressInfo;
  let stopped: Promise<void> | undefined;
  return {
    url: `http://${urlHost(host)}:${port}`,
    port,
    adminToken,
    state,
    replaceMappings: (mappings) => state.stubs.load(mappings),
    stop() {
      stopped ??= new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      });
      return stopped;
    },
  };
}

/** An address that stands for every interface is not one to call. */
export function urlHost(host: string): string {
  if (host === '0.0.0.0' || host === '::') return '127.0.0.1';
  return isIPv6(host) ? `[${host}]` : host;
}
