const BODY = ['body', 'bodyFromFile', 'bodyFromFileAsBytes'] as const;
const INPUT_BODY = ['messageBody', 'messageBodyFromFile', 'messageBodyFromFileAsBytes'] as const;

/** The keys of each mapping in a definition. `contract.schema.json` lists the same. */
export const KEYS = {
  contract: [
    'request',
    'response',
    'input',
    'outputMessage',
    'name',
    'description',
    'consumer',
    'given',
    'priority',
    'ignored',
    'inProgress',
    'label',
    'metadata',
  ],
  request: [
    'method',
    'url',
    'urlPath',
    'queryParameters',
    'headers',
    'cookies',
    ...BODY,
    'multipart',
    'matchers',
  ],
  response: [
    'status',
    'headers',
    'cookies',
    ...BODY,
    'matchers',
    'fillFromSchema',
    'fixedDelayMilliseconds',
    'async',
  ],
  input: ['triggeredBy', 'assertThat', 'messageFrom', 'messageHeaders', ...INPUT_BODY, 'matchers'],
  outputMessage: ['sentTo', 'headers', ...BODY, 'assertThat', 'matchers'],
  multipart: ['params', 'named'],
  namedPart: [
    'paramName',
    'fileName',
    'fileContent',
    'fileContentAsBytes',
    'fileContentFromFileAsBytes',
    'contentType',
    'fileNameCommand',
    'fileContentCommand',
    'contentTypeCommand',
  ],
  requestMatchers: ['url', 'queryParameters', 'headers', 'cookies', 'body', 'multipart'],
  messageMatchers: ['headers', 'body'],
  multipartMatchers: ['params', 'named'],
  namedPartMatcher: ['paramName', 'fileName', 'fileContent', 'contentType'],
  valueMatcher: ['regex', 'predefined'],
  responseMatchers: ['headers', 'cookies', 'body'],
  keyValueMatcher: ['key', 'regex', 'predefined', 'command', 'regexType'],
  queryMatcher: ['key', 'type', 'value'],
  bodyMatcher: [
    'path',
    'type',
    'value',
    'predefined',
    'minOccurrence',
    'maxOccurrence',
    'regexType',
  ],
} as const;

export type Section = keyof typeof KEYS;

/** What `input` calls the keys that the other blocks share. */
export const INPUT_KEYS: Record<string, string> = {
  headers: 'messageHeaders',
  body: 'messageBody',
  bodyFromFile: 'messageBodyFromFile',
  bodyFromFileAsBytes: 'messageBodyFromFileAsBytes',
};

export const BODY_KEYS: readonly string[] = BODY;

export const BODY_MATCHER_TYPES = [
  'by_equality',
  'by_regex',
  'by_date',
  'by_time',
  'by_timestamp',
  'by_type',
  'by_null',
  'by_command',
] as const;

export const QUERY_MATCHER_TYPES = [
  'equal_to',
  'containing',
  'matching',
  'not_matching',
  'equal_to_json',
  'equal_to_xml',
  'absent',
] as const;

export const REGEX_TYPES = [
  'as_integer',
  'as_double',
  'as_float',
  'as_long',
  'as_short',
  'as_boolean',
  'as_string',
] as const;
