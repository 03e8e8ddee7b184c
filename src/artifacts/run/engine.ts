import type { Finding } from '../../base/finding.ts';
import { type RunningServer, type ServerOptions, startServer } from '../../server/server.ts';
import type { LoadedStubs } from './load.ts';

export type EngineName = 'builtin' | 'wiremock';

export type ServeOptions = Pick<
  ServerOptions,
  'host' | 'journalLimit' | 'adminToken' | 'onRequest' | 'page'
>;

/** One artifact's stubs on a port. */
export interface Serving {
  url: string;
  port: number;
  /** What this engine cannot serve as it was written. */
  findings: Finding[];
  /** Only the built-in engine has one. */
  server?: RunningServer;
  /** Resolves when an engine in another process ends. */
  ended?: Promise<void>;
  reset(): Promise<void>;
  stop(): Promise<void>;
}

export type Engine = (stubs: LoadedStubs, port: number, options: ServeOptions) => Promise<Serving>;

export const builtInEngine: Engine = async (stubs, port, options) => {
  const { mappings, readFile } = stubs;
  const unsupported = new Set(stubs.unsupportedFindings);
  const findings = stubs.findings.map((finding) =>
    unsupported.has(finding) ? withOtherEngine(finding) : finding,
  );
  const server = await startServer({ ...options, mappings, readFile, port });
  return {
    url: server.url,
    port: server.port,
    findings,
    server,
    reset: async () => server.state.reset(),
    stop: () => server.stop(),
  };
};

function withOtherEngine(finding: Finding): Finding {
  const { hint = '' } = finding;
  if (hint.includes('--engine wiremock')) return finding;
  return {
    ...finding,
    hint: `${hint} It answers 501; --engine wiremock runs it on the real jar.`.trim(),
  };
}
