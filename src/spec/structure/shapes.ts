/** What a key may hold: a scalar, a kind of object, or a list or map of either. */
export type Expected =
  | 'text'
  | 'flag'
  | 'schema'
  | 'any'
  | Kind
  | { list: Expected }
  | { map: Expected; extensible?: true }
  | { oneOf: string[] };

export type Kind =
  | 'spec'
  | 'info'
  | 'contact'
  | 'license'
  | 'externalDocs'
  | 'tag'
  | 'server'
  | 'serverVariable'
  | 'components'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'header'
  | 'requestBody'
  | 'response'
  | 'mediaType'
  | 'encoding'
  | 'example'
  | 'securityScheme';

type Fields = Record<string, Expected>;
export type Shapes = Partial<Record<Kind, Fields>>;

export const METHODS = 'get put post delete options head patch trace query'.split(' ');

/** The schema keywords that Swagger 2.0 writes straight into a parameter or a header. */
export const INLINE_SCHEMA_KEYS = `type format items default enum maximum exclusiveMaximum minimum
  exclusiveMinimum multipleOf maxLength minLength pattern maxItems minItems uniqueItems
  x-nullable`.split(/\s+/);

export const REQUIRED_KEYS: Partial<Record<Kind, string[]>> = {
  spec: ['info'],
  info: ['title', 'version'],
  server: ['url'],
  requestBody: ['content'],
};

function all(expected: Expected, keys: string | string[]): Fields {
  const names = typeof keys === 'string' ? keys.split(' ') : keys;
  return Object.fromEntries(names.map((name) => [name, expected]));
}

const TEXTS: Expected = { list: 'text' };
const SERVERS: Expected = { list: 'server' };
const CONTENT: Expected = { map: 'mediaType' };
const HEADERS: Expected = { map: 'header' };

const COMMON = {
  spec: {
    info: 'info',
    paths: { map: 'pathItem', extensible: true },
    security: { list: { map: TEXTS } },
    tags: { list: 'tag' },
    externalDocs: 'externalDocs',
  },
  info: {
    ...all('text', 'title summary description termsOfService version'),
    contact: 'contact',
    license: 'license',
  },
  contact: all('text', 'name url email'),
  license: all('text', 'name identifier url'),
  externalDocs: all('text', 'description url'),
  tag: { ...all('text', 'name summary description parent kind'), externalDocs: 'externalDocs' },
  pathItem: {
    ...all('operation', METHODS),
    ...all('text', 'summary description'),
    parameters: { list: 'parameter' },
  },
  operation: {
    ...all('text', 'summary description operationId'),
    tags: TEXTS,
    externalDocs: 'externalDocs',
    parameters: { list: 'parameter' },
    responses: { map: 'response', extensible: true },
    deprecated: 'flag',
    security: { list: { map: TEXTS } },
  },
} satisfies Shapes;

const SWAGGER_HEADER: Fields = {
  ...all('any', INLINE_SCHEMA_KEYS),
  description: 'text',
  collectionFormat: { oneOf: ['csv', 'ssv', 'tsv', 'pipes', 'multi'] },
};

export const SWAGGER_SHAPES: Shapes = {
  ...COMMON,
  spec: {
    ...COMMON.spec,
    ...all('text', 'swagger host basePath'),
    ...all(TEXTS, 'schemes consumes produces'),
    definitions: { map: 'schema' },
    parameters: { map: 'parameter' },
    responses: { map: 'response' },
    securityDefinitions: { map: 'securityScheme' },
  },
  operation: { ...COMMON.operation, ...all(TEXTS, 'schemes consumes produces') },
  parameter: {
    ...SWAGGER_HEADER,
    ...all('text', 'name in'),
    ...all('flag', 'required allowEmptyValue'),
    schema: 'schema',
  },
  header: SWAGGER_HEADER,
  response: { description: 'text', schema: 'schema', headers: HEADERS, examples: { map: 'any' } },
  securityScheme: {
    ...all('text', 'type description name in flow authorizationUrl tokenUrl'),
    scopes: 'any',
  },
};

const EXAMPLES: Fields = { example: 'any', examples: { map: 'example' } };
const STYLING: Fields = { style: 'text', ...all('flag', 'explode allowReserved') };
const ENCODINGS: Fields = {
  encoding: { map: 'encoding' },
  prefixEncoding: { list: 'encoding' },
  itemEncoding: 'encoding',
};
const HEADER: Fields = {
  ...EXAMPLES,
  ...STYLING,
  ...all('flag', 'required deprecated allowEmptyValue'),
  description: 'text',
  schema: 'schema',
  content: CONTENT,
};

/** One table serves 3.0, 3.1 and 3.2: a later version's key works in an earlier one. */
export const OPENAPI_SHAPES: Shapes = {
  ...COMMON,
  spec: {
    ...COMMON.spec,
    ...all('text', 'openapi $self $schema jsonSchemaDialect'),
    servers: SERVERS,
    webhooks: { map: 'any' },
    components: 'components',
  },
  server: { ...all('text', 'url name description'), variables: { map: 'serverVariable' } },
  serverVariable: { ...all('text', 'default description'), enum: TEXTS },
  components: {
    ...all({ map: 'any' }, 'links callbacks'),
    schemas: { map: 'schema' },
    responses: { map: 'response' },
    parameters: { map: 'parameter' },
    examples: { map: 'example' },
    requestBodies: { map: 'requestBody' },
    headers: HEADERS,
    securitySchemes: { map: 'securityScheme' },
    pathItems: { map: 'pathItem' },
    mediaTypes: CONTENT,
  },
  pathItem: { ...COMMON.pathItem, servers: SERVERS, additionalOperations: { map: 'operation' } },
  operation: {
    ...COMMON.operation,
    requestBody: 'requestBody',
    callbacks: { map: 'any' },
    servers: SERVERS,
  },
  parameter: { ...HEADER, ...all('text', 'name in') },
  header: HEADER,
  requestBody: { description: 'text', content: CONTENT, required: 'flag' },
  response: {
    ...all('text', 'summary description'),
    headers: HEADERS,
    content: CONTENT,
    links: { map: 'any' },
  },
  mediaType: {
    ...EXAMPLES,
    ...ENCODINGS,
    ...all('schema', 'schema itemSchema'),
    description: 'text',
  },
  encoding: { ...STYLING, ...ENCODINGS, contentType: 'text', headers: HEADERS },
  example: {
    ...all('text', 'summary description serializedValue externalValue'),
    ...all('any', 'value dataValue'),
  },
  securityScheme: {
    ...all('text', 'type description name in scheme bearerFormat'),
    ...all('text', 'openIdConnectUrl oauth2MetadataUrl'),
    flows: 'any',
    deprecated: 'flag',
  },
};
