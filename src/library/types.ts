import type { Finding } from '../base/finding.ts';
import type { Broker } from '../messaging/broker.ts';
import type { BrokerOptions } from '../messaging/connect.ts';
import type { RequestPattern, StubMapping } from '../wiremock/model.ts';

export interface MessageOptions {
  /** A broker's URL, or a broker of your own. Defaults to one in memory. */
  broker?: BrokerOptions['broker'];
  /** The real destinations, by the names that contracts use. */
  destinations?: Record<string, string>;
}

/** Sends the messages of contracts. */
export interface Triggers {
  /** The broker that the stubs use, to subscribe to and to send inputs. `stop` closes it. */
  broker: Broker;
  /** The labels that can be triggered, by id. The id of a local mock is `local`. */
  labels(): Record<string, string[]>;
  /**
   * Sends the output message of each contract with the label, and resolves once the broker has
   * acknowledged them. An id alone sends all of that artifact, and no argument sends everything.
   *
   * @example
   * await stubs.broker.subscribe('orders', { onMessage, onError });
   * await stubs.trigger('order_placed');
   */
  trigger(labelOrId?: string): Promise<void>;
  trigger(id: string, label: string): Promise<void>;
}

export interface MockOptions extends MessageOptions {
  /** Leaves out the contracts of other consumers. */
  consumer?: string | string[];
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
  /** True answers 400 to a request that breaks the spec, and 401 to one without credentials. */
  strict?: boolean;
  /** An SDL file that GraphQL contracts are checked against. */
  graphqlSchema?: string;
  /** An AsyncAPI document that message contracts are checked against. */
  asyncapi?: string;
  basePath?: string;
  allowRemoteRefs?: boolean;
}

/** A running mock. */
export interface Mock extends Triggers {
  /** Such as `http://127.0.0.1:40123`. Routes answer with and without the spec's base path. */
  url: string;
  port: number;
  /** Warnings about the contracts, about routes that collide, and later about messages. */
  findings: Finding[];
  /**
   * Adds a WireMock mapping, and gives its id. At the default priority it beats every contract.
   *
   * @example
   * mock.addStub({ request: { method: 'GET', urlPath: '/projects' }, response: { status: 503 } });
   */
  addStub(mapping: MockStub): string;
  /** Whether there was such a stub. */
  removeStub(id: string): boolean;
  /** The received requests that fit the pattern, or all of them. Oldest first. */
  requests(pattern?: RequestPattern): MockRequest[];
  /** The requests that no stub answered. Oldest first. */
  unmatchedRequests(): MockRequest[];
  /**
   * Throws an `AssertionError` that shows the nearest requests, unless the pattern was received
   * that often. The default is at least once.
   *
   * @example
   * mock.assertReceived({ method: 'DELETE', urlPath: '/projects/7' }, 1);
   */
  assertReceived(pattern: RequestPattern, times?: Times): void;
  /** Forgets added stubs, received requests and scenario states. */
  reset(): void;
  stop(): Promise<void>;
}

/** A WireMock stub mapping. It gets an id where it has none. */
export type MockStub = Omit<StubMapping, 'id'> & { id?: string };

/** An exact count, or a range. */
export type Times = number | { atLeast?: number; atMost?: number };

/** A request that a mock received. */
export interface MockRequest {
  method: string;
  /** The path and the query, as sent. */
  url: string;
  path: string;
  /** Decoded. A repeated parameter gives a list. */
  query: Record<string, string | string[]>;
  /** By lower-case name. Repeated values are joined with commas. */
  headers: Record<string, string>;
  /** The body, unzipped where it came with gzip. */
  bytes: Uint8Array;
  text: string;
  /** Undefined where the body is not JSON. */
  json: unknown;
  /** The status of the answer. */
  status: number;
  /** The name of the stub that answered, if one did. */
  stub: string | undefined;
}
