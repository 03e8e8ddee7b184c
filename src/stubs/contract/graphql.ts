import { createRequire } from 'node:module';
import { messageOf } from '../../base/error.ts';
import { isObject, type Json, type JsonObject, jsonEqual } from '../../base/json.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { JsonBody, JsonPattern } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { jsonBodyPatterns } from './json-body.ts';
import type { ReportGap } from './value-pattern.ts';

/** White space, commas and comments. No token starts with any of them, so time is linear. */
const IGNORED = String.raw`(?:[\s,\uFEFF]|#[^\n\r]*+)*+`;
/** A block string, a string, a number, a name or a punctuator. */
const ANY_TOKEN = String.raw`"""(?:\\"""|(?!""").)*+"""|"(?:[^"\\]|\\.)*+"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|\w+|\.{3}|.`;
/** Regex engines take stack for each step, so a long query is checked in stretches. */
const TOKENS_IN_STRETCH = 250;

/** The query token by token, and equal variables and operation name. A matcher overrides each. */
export function graphqlPatterns(body: JsonBody, reportGap: ReportGap): ValuePattern[] {
  const { sent, accepts } = body;
  if (accepts.kind !== 'object' || !isObject(sent)) return jsonBodyPatterns(body, reportGap);
  const members = new Map(accepts.members);
  /** Takes a member over from the usual JSON matching, unless it holds a matcher. */
  const take = (name: string): boolean => {
    const pattern = members.get(name);
    if (pattern && !isPlain(pattern)) return false;
    members.delete(name);
    return true;
  };

  const patterns: ValuePattern[] = [];
  const regexes = typeof sent.query === 'string' ? queryRegexes(sent.query, reportGap) : [];
  if (regexes.length > 0 && take('query')) {
    patterns.push(
      { matchesJsonSchema: memberSchema('query', { type: 'string' }) },
      ...regexes.map((matches) => ({ matchesJsonPath: { expression: '$.query', matches } })),
    );
  }
  if (take('variables')) patterns.push(equalMember('variables', sent.variables, {}));
  if (take('operationName')) patterns.push(equalMember('operationName', sent.operationName, ''));

  const others: JsonPattern = members.size > 0 ? { kind: 'object', members } : { kind: 'anything' };
  const hasOthers = members.size > 0 || body.rules.length > 0;
  const rest = hasOthers ? jsonBodyPatterns({ ...body, accepts: others }, reportGap) : [];
  return [...patterns, ...rest];
}

function isPlain(pattern: JsonPattern): boolean {
  if (pattern.kind === 'anything') return false;
  if (pattern.kind === 'array') return pattern.items.every(isPlain);
  if (pattern.kind === 'object') return [...pattern.members.values()].every(isPlain);
  return !pattern.matcher.optional && ['equal', 'null'].includes(pattern.matcher.type);
}

/** Missing, null and `empty` all say that there is none. */
function equalMember(name: string, value: Json | undefined, empty: Json): ValuePattern {
  if (value != null && !jsonEqual(value, empty)) {
    return { matchesJsonSchema: memberSchema(name, exactSchema(value)) };
  }
  return { matchesJsonSchema: { properties: { [name]: { enum: [null, empty] } } } };
}

function memberSchema(name: string, schema: JsonObject): JsonObject {
  return { type: 'object', required: [name], properties: { [name]: schema } };
}

/** Spelt out, as within a `const` WireMock tells 1 from 1.0. */
function exactSchema(value: Json): JsonObject {
  if (Array.isArray(value)) {
    const items: JsonObject = value.length > 0 ? { prefixItems: value.map(exactSchema) } : {};
    return { type: 'array', minItems: value.length, maxItems: value.length, ...items };
  }
  if (!isObject(value)) return { const: value };
  const properties = Object.entries(value).map(([key, item]) => [key, exactSchema(item)]);
  return {
    type: 'object',
    required: Object.keys(value),
    maxProperties: properties.length,
    properties: Object.fromEntries(properties),
  };
}

function queryRegexes(query: string, reportGap: ReportGap): string[] {
  let tokens: string[];
  try {
    tokens = tokensOf(query);
  } catch (error) {
    const message = `The stub compares the query as plain text. ${messageOf(error)}`;
    reportGap(['request', 'body', 'query'], message, 'Mend the GraphQL query.');
    return [];
  }
  // Names and numbers must not run together.
  const steps = tokens.map((token) => escapeRegex(token) + (/\w$/.test(token) ? '(?!\\w)' : ''));
  const regexes: string[] = [];
  for (let start = 0; start < steps.length; start += TOKENS_IN_STRETCH) {
    const end = start + TOKENS_IN_STRETCH;
    const before = start > 0 ? `(?>${IGNORED}(?:${ANY_TOKEN})){${start}}+` : '';
    const after = end < steps.length ? '.*' : '';
    regexes.push([before, ...steps.slice(start, end), after].join(IGNORED));
  }
  return regexes;
}

function tokensOf(query: string): string[] {
  const graphql: typeof import('graphql') = createRequire(import.meta.url)('graphql');
  const lexer = new graphql.Lexer(new graphql.Source(query));
  const tokens: string[] = [];
  while (lexer.advance().kind !== graphql.TokenKind.EOF) {
    tokens.push(query.slice(lexer.token.start, lexer.token.end));
  }
  return tokens;
}
