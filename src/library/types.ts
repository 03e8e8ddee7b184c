import type { Finding } from '../base/finding.ts';

export interface MockOptions {
  /** A file, a URL or `GITREF:path`, or several. Defaults as on the command line. */
  spec?: string | string[];
  /** The contracts folder. Defaults to `contracts` where that exists. */
  contracts?: string;
  /** Defaults to a free port. */
  port?: number;
  /** Defaults to 127.0.0.1. */
  host?: string;
  /** False leaves only the contracts to answer. */
  catchAll?: boolean;
  basePath?: string;
  allowRemoteRefs?: boolean;
}

/** A running mock. */
export interface Mock {
  /** Such as `http://127.0.0.1:40123`. Routes answer with and without the spec's base path. */
  url: string;
  port: number;
  /** Warnings about the contracts. */
  findings: Finding[];
  /** Forgets added stubs, received requests and scenario states. */
  reset(): void;
  stop(): Promise<void>;
}
