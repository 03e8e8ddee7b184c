import type { Location } from '../base/finding.ts';
import type { Json, JsonObject, Path } from '../base/json.ts';

/**
 * One agreed exchange, whichever format it was written in.
 *
 * Every value has two sides: what its sender sends (`sent`), and what its receiver accepts
 * (`accepts`). In a request, the producer test sends and the stub accepts. In a response, the stub
 * sends and the producer test accepts.
 */
export type Contract = HttpContract | MessageContract;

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
  /** Set for numbered files, which answer in turn. Steps count from 0. */
  scenario?: { name: string; step: number; isLast: boolean };
}

/** A function or an input message causes an output message, or an input message has an effect. */
export interface MessageContract extends ContractInfo {
  kind: 'message';
  /** A call of a function of the setup module, such as `publishBook()`. */
  triggeredBy?: string;
  /** As in a request, the producer test sends it and the stub accepts it. */
  input?: ContractMessage;
  /** As in a response, the stub sends it and the producer test accepts it. */
  output?: ContractMessage;
  /** Calls that must hold afterwards, by the block that they are written in. */
  assertThat: { input?: string; output?: string };
}

export interface ContractMessage {
  /** The name that the stub uses, and the name that the producer test uses. Mostly the same. */
  destination: { consumer: string; producer: string };
  headers: NamedValue[];
  body?: Body;
  /** The destination is supplied at `['sentTo']` or `['messageFrom']`. */
  supplied?: SuppliedValue[];
}

/** In a producer test, a function of the setup module gives this value in place of `sent`. */
export interface SuppliedValue {
  /** In the YAML format's keys, below the request or message: `['headers', 'Authorization']`. */
  at: Path;
  code: string;
}

/**
 * A response value that the stub builds from the request at hand. Both sides of that value hold
 * what it resolves to for the contract's own request.
 */
export interface TemplatedValue {
  /** In the YAML format's keys, below the response: `['body', 'id']`, `['headers', 'Location']`. */
  at: Path;
  /** A lone `jsonPath` in a JSON body keeps the type of what it selects. All else is text. */
  parts: (string | RequestReference)[];
}

export type RequestReference =
  | { from: 'url' | 'body' }
  | { from: 'path'; index?: number }
  | { from: 'query' | 'header' | 'cookie'; name: string; index: number }
  | { from: 'jsonPath'; path: string };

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
  supplied?: SuppliedValue[];
}

export interface ContractResponse {
  status: number;
  headers: NamedValue[];
  cookies: NamedValue[];
  body?: Body;
  templates?: TemplatedValue[];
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
  /**
   * A function of the setup module judges the value: `assertIsRecent($it)`. A missing value fails
   * without a call, unless `judgesMissing` hands it over as null.
   */
  | { type: 'command'; code: string; judgesMissing?: boolean };

export type Body = JsonBody | TextBody | BinaryBody | XmlBody | FormBody | MultipartBody;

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

export interface XmlBody {
  kind: 'xml';
  sent: string;
  /** A document whose texts and attributes must be there, except those that a rule selects. */
  accepts: string;
  /** Their paths are XPaths. */
  rules: PathRule[];
}

/** Fields that are not listed pass. */
export interface FormBody {
  kind: 'form';
  /** The fields, encoded. */
  sent: string;
  fields: NamedValue[];
}

/** Parts that are not listed pass. */
export interface MultipartBody {
  kind: 'multipart';
  /** The parts, encoded with `boundary`. */
  sent: Buffer;
  boundary: string;
  parts: ContractPart[];
}

export interface ContractPart {
  name: string;
  /** Bytes must be equal. */
  content: TextValue | Buffer;
  fileName?: TextValue;
  contentType?: TextValue;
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
  /** A JSONPath in Jayway's dialect, starting with `$`, or in an XML body an XPath. */
  path: string;
  matcher: Matcher;
}
