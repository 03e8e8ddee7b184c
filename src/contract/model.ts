import type { Location } from '../base/finding.ts';
import type { Json, JsonObject, Path } from '../base/json.ts';

/**
 * One agreed exchange, whichever format it was written in.
 *
 * Every value has two sides: what its sender sends (`sent`), and what its receiver accepts
 * (`accepts`). In a request, the producer test sends and the stub accepts. In a response, the stub
 * sends and the producer test accepts.
 */
export type Contract = HttpContract;

export interface ContractInfo {
  name: string;
  /** The file's path below the contracts folder, with `/` between folders. */
  relativeFile: string;
  description?: string;
  label?: string;
  consumer?: string;
  /** Producer states that the setup module prepares, in order. */
  given: string[];
  priority?: number;
  ignored: boolean;
  inProgress: boolean;
  metadata: JsonObject;
  /**
   * Where a part is written, or else its nearest ancestor. `path` uses the YAML format's keys in
   * every reader: `['response', 'body', 'items', 0]`, `['request', 'headers', 'Accept']`.
   * `['request', 'url']` finds `url` or `urlPath`.
   */
  locate(path: Path, part?: 'key' | 'value'): Location;
}

export interface HttpContract extends ContractInfo {
  kind: 'http';
  request: ContractRequest;
  response: ContractResponse;
}

export interface ContractRequest {
  /** Upper case. */
  method: string;
  /** Starts with `/`, is percent-encoded and has no query string. May include the base path. */
  path: TextValue & { sent: string };
  /** Decoded. A repeated parameter has one entry for each value. */
  query: NamedValue[];
  headers: NamedValue[];
  cookies: NamedValue[];
  body?: Body;
}

export interface ContractResponse {
  status: number;
  headers: NamedValue[];
  cookies: NamedValue[];
  body?: Body;
  delayMilliseconds?: number;
  /** The stub's body gets the fields that the contract leaves out from the spec's schema. */
  fillFromSchema: boolean;
}

export interface TextValue {
  /** Undefined where nothing is sent, as for a parameter that must be absent. */
  sent?: string;
  accepts: Matcher;
}

export interface NamedValue extends TextValue {
  name: string;
}

/** What a receiver accepts in one place. */
export type Matcher = MatcherRule & {
  /** A missing value passes too; so does null in JSON. */
  optional?: boolean;
  /** Where the matcher is written, for `locate`, if that is not where its value is. */
  writtenAt?: Path;
};

export type MatcherRule =
  | { type: 'equal'; value: Json }
  /** Java syntax. It must match the whole text of a string, number or boolean. */
  | { type: 'regex'; pattern: string; predefined?: string }
  | { type: 'notRegex'; pattern: string }
  | { type: 'contains'; text: string }
  | { type: 'equalJson'; value: Json }
  | { type: 'equalXml'; xml: string }
  | { type: 'absent' }
  | { type: 'null' }
  /** The JSON type of `example`. The bounds apply to an array's length. */
  | { type: 'sameType'; example: Json; min?: number; max?: number }
  /** A function of the setup module judges the value: `assertIsRecent($it)`. */
  | { type: 'command'; code: string };

export type Body = JsonBody | TextBody | BinaryBody;

export interface JsonBody {
  kind: 'json';
  /** Undefined where the contract has matchers and no example. */
  sent?: Json;
  accepts: JsonPattern;
  /** Matchers given by JSONPath. What they select is `anything` in `accepts`. */
  rules: PathRule[];
}

export interface TextBody {
  kind: 'text';
  sent: string;
  accepts: Matcher;
}

export interface BinaryBody {
  kind: 'binary';
  sent: Buffer;
}

/**
 * The shape of an accepted JSON value. Objects accept extra members, and each item of an array
 * needs a distinct match in any order. An object or array that is written empty must be empty.
 */
export type JsonPattern =
  | { kind: 'object'; members: Map<string, JsonPattern> }
  | { kind: 'array'; items: JsonPattern[] }
  | { kind: 'value'; matcher: Matcher }
  /** Left to a path rule, which also decides whether the value must be there. */
  | { kind: 'anything' };

export interface PathRule {
  /** A JSONPath in Jayway's dialect, starting with `$`. */
  path: string;
  matcher: Matcher;
}
