import { isObject } from '../../base/json.ts';
import type {
  MultipartPattern,
  MultiValuePattern,
  RequestPattern,
  ValuePattern,
} from '../model.ts';
import { pathVariables, templateRegex } from '../path-template.ts';
import type { Condition } from './condition.ts';
import { connectionConditions } from './connection.ts';
import { customConditions } from './custom-matcher.ts';
import { compileMultipartPattern } from './multipart.ts';
import { listOperand, textOperand, wireMockRegex } from './operand.ts';
import { acceptsAny, compileMultiValuePattern, compileValuePattern } from './operators.ts';
import type { ReceivedRequest } from './received.ts';

type Values = Condition['values'];

/** WireMock heeds the first of these that a pattern has. */
const URL_FIELDS = ['url', 'urlPattern', 'urlPath', 'urlPathPattern', 'urlPathTemplate'] as const;
export type UrlField = (typeof URL_FIELDS)[number];

const KNOWN_FIELDS = new Set<string>([
  ...URL_FIELDS,
  'scheme',
  'host',
  'port',
  'clientIp',
  'method',
  'pathParameters',
  'queryParameters',
  'formParameters',
  'headers',
  'cookies',
  'basicAuthCredentials',
  'basicAuth',
  'customMatcher',
  'bodyPatterns',
  'multipartPatterns',
]);

export function urlFieldOf(pattern: RequestPattern): UrlField | undefined {
  return URL_FIELDS.find((field) => pattern[field] != null);
}

/** Undefined where any method will do. */
export function methodsOf({ method }: RequestPattern): string[] | undefined {
  if (method == null || method === 'ANY') return undefined;
  return method === 'GET_OR_HEAD' ? ['GET', 'HEAD'] : [method];
}

/** The method and the URL: what a route index can settle. */
export function routeConditions(pattern: RequestPattern): Condition[] {
  const conditions: Condition[] = [];
  const methods = methodsOf(pattern);
  if (methods) {
    conditions.push({
      part: 'method',
      pattern: { equalTo: textOperand(pattern.method) },
      values: ({ raw }) => [raw.method],
      test: ({ raw }) => methods.includes(raw.method),
    });
  }
  const field = urlFieldOf(pattern);
  if (field) conditions.push(urlCondition(field, textOperand(pattern[field])));
  return conditions;
}

function urlCondition(field: UrlField, text: string): Condition {
  const part = field === 'url' || field === 'urlPattern' ? 'url' : 'path';
  const read = (request: ReceivedRequest): string =>
    part === 'url' ? request.raw.url : request.path;
  const values: Values = (request) => [read(request)];
  if (field === 'url' || field === 'urlPath') {
    return { part, pattern: { equalTo: text }, values, test: (request) => read(request) === text };
  }
  const regex = wireMockRegex(field === 'urlPathTemplate' ? templateRegex(text) : text);
  return { part, pattern: { matches: text }, values, test: (request) => regex.test(read(request)) };
}

/** The connection, parameters, headers and cookies. */
export function namedConditions(pattern: RequestPattern): Condition[] {
  return [
    ...connectionConditions(pattern),
    ...each(pattern.pathParameters, (name, value) => pathParameter(pattern, name, value)),
    ...each(pattern.queryParameters, (name, value) =>
      named('query', name, value, ({ query }) => query.get(name) ?? []),
    ),
    ...each(pattern.headers, header),
    ...basicAuth(pattern),
    ...each(pattern.cookies, cookie),
    ...each(pattern.formParameters, (name, value) =>
      named('form', name, value, ({ form }) => form.get(name) ?? []),
    ),
  ];
}

/** The body. As the last to be checked, this also throws for any field that we lack. */
export function bodyConditions(pattern: RequestPattern): Condition[] {
  const unknown = Object.keys(pattern).find((field) => !KNOWN_FIELDS.has(field));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not supported`);
  return [
    ...listOperand(pattern.bodyPatterns ?? []).map(wholeBody),
    ...listOperand(pattern.multipartPatterns ?? []).map(bodyPart),
    ...customConditions(pattern),
  ];
}

function wholeBody(pattern: ValuePattern): Condition {
  const test = compileValuePattern(pattern);
  return {
    part: 'body',
    pattern,
    values: ({ body }) => (body.text === undefined ? [] : [body.text]),
    test: ({ body }) => test(body),
  };
}

function bodyPart(pattern: MultipartPattern): Condition {
  const test = compileMultipartPattern(pattern);
  const { name, headers, bodyPatterns } = pattern;
  return {
    part: 'part',
    name,
    pattern: { and: [...(bodyPatterns ?? []), ...Object.values(headers ?? {})] },
    // The contents stay out of reports: they may be large, binary or secret.
    values: ({ parts }) => parts.map((part) => `${part.name} (${part.bytes.length} bytes)`),
    test: ({ parts }) => test(parts),
  };
}

function each(
  patterns: Record<string, MultiValuePattern> | undefined,
  compile: (name: string, pattern: MultiValuePattern) => Condition,
): Condition[] {
  if (patterns == null) return [];
  if (!isObject(patterns as unknown))
    throw new Error('matchers must be given by name, in an object');
  return Object.entries(patterns).map(([name, pattern]) => compile(name, pattern));
}

function named(
  part: Condition['part'],
  name: string,
  pattern: MultiValuePattern,
  values: Values,
): Condition {
  const accepts = compileMultiValuePattern(pattern);
  return { part, name, pattern, values, test: (request) => accepts(values(request)) };
}

function header(name: string, pattern: MultiValuePattern): Condition {
  const lowerCaseName = name.toLowerCase();
  return named('header', name, pattern, (request) => request.header(lowerCaseName));
}

function pathParameter(request: RequestPattern, name: string, pattern: ValuePattern): Condition {
  const template = request.urlPathTemplate;
  if (template == null) throw new Error('"pathParameters" needs a "urlPathTemplate"');
  return named('path parameter', name, pattern, ({ path }) => {
    const value = pathVariables(template, path).get(name);
    return value === undefined ? [] : [value];
  });
}

/** Unlike a header, a missing cookie fits no pattern but a bare `absent`. */
function cookie(name: string, pattern: ValuePattern): Condition {
  const accepts = compileValuePattern(pattern);
  const values: Values = ({ cookies }) => cookies.get(name) ?? [];
  const test = (request: ReceivedRequest): boolean =>
    request.cookies.has(name) ? acceptsAny(accepts, values(request)) : pattern.absent !== undefined;
  return { part: 'cookie', name, pattern, values, test };
}

function basicAuth(pattern: RequestPattern): Condition[] {
  const credentials = pattern.basicAuthCredentials ?? pattern.basicAuth;
  if (!credentials) return [];
  const token = Buffer.from(`${credentials.username}:${credentials.password}`).toString('base64');
  return [header('Authorization', { matches: `(?i:Basic) ${token.replaceAll('+', '\\+')}` })];
}
