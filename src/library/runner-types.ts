import type { Finding } from '../base/finding.ts';
import type { MessageOptions, Mock, Triggers } from './types.ts';

export interface StubRunnerOptions extends MessageOptions {
  /** `group:artifact[:version[:classifier]][:port]`, or the path of a jar or a WireMock root. */
  ids: string | string[];
  /** Where to look, in order. Defaults as on the command line. */
  repository?: string | string[];
  /** True uses only what is on this machine. */
  offline?: boolean;
  /** Where downloads are kept. */
  cacheFolder?: string;
  /** Leaves out the stubs of other consumers. */
  consumer?: string | string[];
  /** Bound the ports of ids that name none. */
  minPort?: number;
  maxPort?: number;
  /** Defaults to 127.0.0.1. */
  host?: string;
  /** `wiremock` runs the real jar, which needs Java. */
  engine?: 'builtin' | 'wiremock';
}

/**
 * Running stubs. An `id` is `artifact` or `group:artifact[:version[:classifier]]`, or for a path the
 * name of its folder or jar. One that fits none of the stubs, or several, throws.
 */
export interface StubRunner extends Triggers {
  /** Warnings about what cannot be served as it was written, and later about messages. */
  findings: Finding[];
  /** Such as `http://127.0.0.1:40123`. */
  findStubUrl(id: string): string;
  findStubUrl(group: string, artifact: string): string;
  /** To add stubs and look at received requests. Throws with the WireMock engine. */
  findMock(id: string): Mock;
  findMock(group: string, artifact: string): Mock;
  /** The ports, by four-part id. An artifact with only message contracts has none. */
  findAllRunningStubs(): Record<string, number>;
  /** By four-part id. A contract that cannot be read is left out, and added to `findings`. */
  getContracts(): Promise<Record<string, StubContract[]>>;
  /** Forgets added stubs, received requests and scenario states. */
  reset(): Promise<void>;
  stop(): Promise<void>;
}

/** A contract that came with stubs. */
export interface StubContract {
  kind: 'http' | 'message';
  name: string;
  /** The path below the artifact's contracts folder. */
  file: string;
  description?: string;
  label?: string;
  consumer?: string;
  /** For HTTP: a request that meets the contract, and the status of its answer. */
  request?: { method: string; url: string };
  status?: number;
}
