/**
 * The JSON that the live page and its mock exchange below `/__admin/ui/api/`. These routes are the
 * page's own and no public API: they may change in any release.
 *
 * Off loopback the page's address ends in `#token=TOKEN` (percent-encoded), and each call sends
 * `Authorization: Bearer TOKEN`. Every text in an answer has its credentials masked.
 */
export interface Routes {
  /** Ask again when `RequestList.revision` differs from the one in here. */
  'GET /overview': { answer: Overview };
  'GET /operations/{id}': { answer: OperationDetail };
  'GET /operations/{id}/example': { answer: Example };
  /** For a stub with `hasExample`. */
  'GET /stubs/{id}/example': { answer: Example };
  /** The one route to poll. Takes `?after=CURSOR`; without it, the whole journal. */
  'GET /requests': { answer: RequestList };
  /** 404 once the journal has dropped the request. */
  'GET /requests/{id}': { answer: RequestDetail };
  'GET /requests/{id}/contract': { answer: ContractText };
  /** Goes to this mock and nowhere else, and shows up in the journal like any request. */
  'POST /send': { body: Draft; answer: Sent };
  'POST /curl': { body: Draft; answer: { curl: string } };
  'POST /trigger': { body: { label: string }; answer: Triggered };
  /** Forgets added stubs, requests and scenario states. */
  'POST /reset': { answer: Record<string, never> };
}

/** The body of an answer that is not 200. The guard's 401 and 403 have only `errors`. */
export interface Failure {
  message?: string;
  hint?: string;
  errors?: { title: string }[];
}

/** `added` came through the admin API; `mapping` is from a WireMock file that we did not write. */
export type Layer = 'added' | 'mapping' | 'contract' | 'strict' | 'variant' | 'catch-all';

export type Header = [name: string, value: string];

export interface Source {
  file: string;
  line?: number;
}

export interface Overview {
  /** The specs' titles, or the artifact's id. */
  title: string;
  /** Changes with each reload and each added or removed stub. */
  revision: number;
  /** 0 where the journal is off. */
  journalLimit: number;
  operations: OperationSummary[];
  /** Message labels that can be triggered. */
  labels: string[];
  /** What the page cannot show, and why. Mostly empty. */
  notes: string[];
}

/** An operation of a spec, or a route whose stubs belong to none. */
export interface OperationSummary {
  /** Holds across reloads. Percent-encode it in a URL. */
  id: string;
  /** `ANY` where a stub takes every method. */
  method: string;
  path: string;
  inSpec: boolean;
  operationId?: string;
  summary?: string;
  tags: string[];
  deprecated: boolean;
  /** How many stubs it has in each layer. */
  layers: Partial<Record<Layer, number>>;
  /** The names of its contracts, mappings and added stubs, for search. */
  names: string[];
}

export interface OperationDetail extends OperationSummary {
  source?: Source;
  /** The first that matches a request answers it. */
  stubs: StubDetail[];
}

export interface StubRef {
  id: string;
  name: string;
  layer: Layer;
}

export interface StubDetail extends StubRef {
  priority: number;
  status: number;
  consumer?: string;
  source?: Source;
  /** All that it asks of a request, such as `header Accept` and `matching "text/.*"`. */
  matches: { field: string; expected: string }[];
  hasExample: boolean;
}

/** A request that the user can edit. */
export interface Draft {
  method: string;
  /** Path and query. Starts with `/`. */
  url: string;
  headers: Header[];
  body?: string;
  /** Set where `body` stands for bytes that are not text. */
  isBase64?: boolean;
}

export interface Example {
  request: Draft;
  /** Where the example falls short, such as a credential that is masked. */
  notes: string[];
}

export interface RequestList {
  /** Oldest first. */
  requests: RequestSummary[];
  /** The next `after`. */
  cursor: number;
  /** Set where the list was cut short to stay quick: ask again at once. */
  hasMore: boolean;
  /** Requests with a lower id have left the journal, as after a reset. */
  oldest: number;
  revision: number;
  /** Differs once the mock has been restarted: then drop all, and ask with no cursor. */
  instance: string;
}

export interface RequestSummary {
  /** Rises with each request. */
  id: number;
  /** Milliseconds since 1970. */
  time: number;
  method: string;
  url: string;
  status: number;
  /** Missing for a miss. */
  stub?: StubRef;
  /** The `id` of its operation or route. */
  operation?: string;
  /** The name of the nearest stub of a miss, or of the contract that a catch-all stood in for. */
  nearMiss?: string;
  breaksSpec: boolean;
}

export interface RequestDetail extends RequestSummary {
  request: Message;
  response: Message;
  /** Where the stub that answered is written. */
  source?: Source;
  /** Nearest first, judged by the stubs as they are now. */
  nearMisses: NearMiss[];
  problems: Problem[];
  /** Credentials are shell variables, or masked. Missing where the body is too large. */
  curl?: string;
}

export interface Message {
  headers: Header[];
  body?: Body;
}

export interface Body {
  /** JSON is indented. Missing where the bytes are not text, or too many to mask. */
  text?: string;
  /** The size of the whole body. */
  bytes: number;
  /** Whether `text` is only its start. */
  isCut: boolean;
}

export interface NearMiss {
  stub: StubRef;
  source?: Source;
  differences: { field: string; expected: string; actual: string }[];
}

/** One way in which a request departs from the spec. An error sets `breaksSpec`. */
export interface Problem {
  code: string;
  severity: 'error' | 'warning' | 'info';
  message: string;
  hint?: string;
}

/** `yaml` passes `check`. `notes` say where it is not the exchange as it happened. */
export type ContractText = { yaml: string; fileName: string; notes: string[] } | { reason: string };

export interface Sent extends Message {
  status: number;
  milliseconds: number;
  stub?: StubRef;
}

export interface Triggered {
  sent: number;
  /** Set where the broker is in memory and nothing listens. */
  unheard: boolean;
}
