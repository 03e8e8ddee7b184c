import type { Broker } from '../messaging/broker.ts';

type Awaitable<Value> = Value | Promise<Value>;

/** What a hook knows of the case that it runs for. */
export interface CaseContext {
  /** The contract's name, or that of the derived case. */
  name: string;
  /** Method and path template, such as `GET /projects/{projectId}`. */
  operation?: string;
  given: string[];
  /** Set for a step of a scenario. Steps count from 0. */
  scenario?: { name: string; step: number };
  /** The producer's URL with its base path, and no slash at the end. Empty where it has none. */
  baseUrl: string;
  /** Set for a message contract: the same broker that `start` gets. */
  broker?: Broker;
}

/** Names and values for every request, or a function that gives them for each case. */
export type RequestAdditions =
  | Record<string, string>
  | ((context: CaseContext) => Awaitable<Record<string, string> | undefined>);

type ParameterValues = Record<string, string | number | boolean | object>;

/** The producer's side of verification. A module exports it as its default, or part by part. */
export interface ProducerSetup {
  /**
   * Starts the producer and returns its URL, if it serves HTTP. Not called where a base URL is
   * given. `broker` is the run's own connection, which opens on first use.
   */
  start?(context: { broker: Broker }): Awaitable<string | URL> | Awaitable<void>;
  /** Runs last, whatever failed. Left out only together with `start`. */
  stop?(): unknown;
  beforeEach?(context: CaseContext): unknown;
  afterEach?(context: CaseContext): unknown;
  /** Credentials. Their values never appear in a finding. */
  headers?: RequestAdditions;
  /** Credentials that go in the query string. */
  query?: RequestAdditions;
  /** Real values, by parameter name, for the cases that are derived from the spec. */
  parameters?: ParameterValues | ((context: CaseContext) => Awaitable<ParameterValues | undefined>);
  /** A function for each state that contracts name in `given`. It may return a teardown. */
  states?: Record<string, (context: CaseContext) => unknown>;
  /**
   * What contracts call by name. One that supplies a request value returns it. One that judges a
   * response value refuses it by throwing or by returning `false`, and so does an `assertThat`.
   */
  // biome-ignore lint/suspicious/noExplicitAny: each function states its own parameter types.
  functions?: Record<string, (...values: any[]) => unknown>;
  /**
   * The message broker, unless `--broker` or `STUBWRIGHT_BROKER` names one. A function is called on
   * first use, and what it gives is closed after `stop`.
   */
  broker?: string | Broker | (() => Awaitable<string | Broker>);
  /** Milliseconds for a response, a message, or an `assertThat` to hold. The default is 10 000. */
  timeout?: number;
  /** Milliseconds for one hook. The default is 60 000. */
  hookTimeout?: number;
  /** Lets generated test files run at once. Safe only where they share no producer state. */
  parallel?: boolean;
}

/** Gives a setup module its types. */
export function defineSetup(setup: ProducerSetup): ProducerSetup {
  return setup;
}
