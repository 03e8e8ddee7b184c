import type { Json, JsonObject } from '../base/json.ts';

/** WireMock's priority for a mapping that states none. Lower wins. */
export const DEFAULT_PRIORITY = 5;

/** The one transformer that is built into WireMock. */
export const TEMPLATING = 'response-template';

export const FAULTS = [
  'CONNECTION_RESET_BY_PEER',
  'EMPTY_RESPONSE',
  'MALFORMED_RESPONSE_CHUNK',
  'RANDOM_DATA_THEN_CLOSE',
] as const;
export type Fault = (typeof FAULTS)[number];

/**
 * A WireMock 3 stub mapping, as it stands in a file.
 *
 * `response` and `request.bodyPatterns` may be getters that do their work on first use. Code that
 * loads or indexes mappings must not read or copy them.
 */
export interface StubMapping {
  id: string;
  name?: string;
  priority?: number;
  request: RequestPattern;
  response: ResponseDefinition;
  scenarioName?: string;
  requiredScenarioState?: string;
  newScenarioState?: string;
  persistent?: boolean;
  metadata?: JsonObject;
  postServeActions?: Json;
  serveEventListeners?: Json;
}

export interface RequestPattern {
  scheme?: string;
  host?: ValuePattern;
  port?: number;
  clientIp?: ValuePattern;
  method?: string;
  url?: string;
  urlPattern?: string;
  urlPath?: string;
  urlPathPattern?: string;
  urlPathTemplate?: string;
  pathParameters?: Record<string, ValuePattern>;
  queryParameters?: Record<string, MultiValuePattern>;
  formParameters?: Record<string, MultiValuePattern>;
  headers?: Record<string, MultiValuePattern>;
  cookies?: Record<string, ValuePattern>;
  basicAuthCredentials?: { username: string; password: string };
  /** Another name for `basicAuthCredentials`. */
  basicAuth?: { username: string; password: string };
  bodyPatterns?: ValuePattern[];
  multipartPatterns?: MultipartPattern[];
  customMatcher?: { name: string; parameters?: JsonObject };
}

export interface MultipartPattern {
  name?: string;
  fileName?: string;
  matchingType?: 'ANY' | 'ALL';
  headers?: Record<string, MultiValuePattern>;
  bodyPatterns?: ValuePattern[];
}

/** One operator with its options. Regexes are Java's and must match the whole value. */
export interface ValuePattern {
  equalTo?: string;
  caseInsensitive?: boolean;
  binaryEqualTo?: string;
  contains?: string;
  doesNotContain?: string;
  matches?: string;
  doesNotMatch?: string;
  absent?: boolean;
  anything?: string;
  equalToJson?: Json;
  ignoreArrayOrder?: boolean;
  ignoreExtraElements?: boolean;
  matchesJsonPath?: string | ({ expression: string } & ValuePattern);
  matchesJsonSchema?: Json;
  schemaVersion?: string;
  equalToXml?: string;
  enablePlaceholders?: boolean;
  placeholderOpeningDelimiterRegex?: string;
  placeholderClosingDelimiterRegex?: string;
  exemptedComparisons?: string[];
  ignoreOrderOfSameNode?: boolean;
  namespaceAwareness?: 'STRICT' | 'LEGACY' | 'NONE';
  matchesXPath?: string | ({ expression: string } & ValuePattern);
  xPathNamespaces?: Record<string, string>;
  matchesPathTemplate?: string;
  before?: string;
  after?: string;
  equalToDateTime?: string;
  actualFormat?: string;
  truncateExpected?: string;
  truncateActual?: string;
  applyTruncationLast?: boolean;
  expectedOffset?: number;
  expectedOffsetUnit?: string;
  and?: ValuePattern[];
  or?: ValuePattern[];
  not?: ValuePattern;
}

export interface MultiValuePattern extends ValuePattern {
  hasExactly?: ValuePattern[];
  includes?: ValuePattern[];
}

export interface ResponseDefinition {
  status?: number;
  statusMessage?: string;
  headers?: Record<string, string | string[]>;
  body?: string;
  jsonBody?: Json;
  base64Body?: string;
  bodyFileName?: string;
  fixedDelayMilliseconds?: number;
  delayDistribution?: JsonObject;
  chunkedDribbleDelay?: JsonObject;
  fault?: Fault;
  proxyBaseUrl?: string;
  proxyUrlPrefixToRemove?: string;
  additionalProxyRequestHeaders?: JsonObject;
  removeProxyRequestHeaders?: string[];
  transformers?: string[];
  transformerParameters?: JsonObject;
}
