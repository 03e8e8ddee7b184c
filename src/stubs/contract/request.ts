import { valueAt } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { acceptsText } from '../../contract/match/value.ts';
import type { Body, HttpContract, Matcher, NamedValue } from '../../contract/model.ts';
import type { MultiValuePattern, RequestPattern, ValuePattern } from '../../wiremock/model.ts';
import { graphqlPatterns } from './graphql.ts';
import { jsonBodyPatterns } from './json-body.ts';
import { asMediaType } from './media-type.ts';
import { multipartPatterns } from './multipart.ts';
import { type ContractRoute, contractUrl } from './url.ts';
import { embeddedRegex, type ReportGap, textPattern } from './value-pattern.ts';
import { xmlBodyPatterns } from './xml-body.ts';

export function requestPattern(
  contract: HttpContract,
  route: ContractRoute | undefined,
  reportGap: ReportGap,
): RequestPattern {
  const { method, path, query, headers, cookies, body } = contract.request;
  const request: RequestPattern = { method, ...contractUrl(path, route, reportGap) };
  if (query.length > 0) request.queryParameters = byName(query, (name) => name, eachValue);
  if (headers.length > 0) request.headers = byName(headers, (name) => name.toLowerCase(), header);
  const needed = cookies.filter(({ accepts }) => !accepts.optional);
  if (needed.length > 0) request.cookies = byName(needed, (name) => name, cookie);
  const optional = cookies.filter(({ accepts }) => accepts.optional);
  if (optional.length > 0) request.headers = withOptionalCookies(request.headers ?? {}, optional);
  if (body?.kind === 'json' && valueAt(contract.metadata, ['verifier', 'tool']) === 'graphql') {
    return { ...request, bodyPatterns: graphqlPatterns(body, reportGap) };
  }
  return body ? { ...request, ...bodyDemands(body, reportGap) } : request;
}

/** The matchers for one name. */
type Matchers = [Matcher, ...Matcher[]];

function byName(
  values: NamedValue[],
  keyOf: (name: string) => string,
  toPattern: (matchers: Matchers, key: string) => MultiValuePattern,
): Record<string, MultiValuePattern> {
  const groups = new Map<string, { name: string; matchers: Matchers }>();
  for (const { name, accepts } of values) {
    const group = groups.get(keyOf(name));
    if (group) group.matchers.push(accepts);
    else groups.set(keyOf(name), { name, matchers: [accepts] });
  }
  return Object.fromEntries(
    Array.from(groups, ([key, { name, matchers }]) => [name, toPattern(matchers, key)]),
  );
}

function eachValue(matchers: Matchers): MultiValuePattern {
  const needed = matchers.filter(({ optional }) => !optional);
  if (needed.length > 1) return { includes: needed.map(textPattern) };
  return textPattern(needed[0] ?? matchers[0]);
}

/** WireMock takes one pattern for a cookie. */
function cookie([first]: Matchers): ValuePattern {
  return textPattern(first);
}

/** A missing cookie fits no cookie pattern but `absent`, so a wrong one is refused in the header. */
function withOptionalCookies(
  headers: Record<string, MultiValuePattern>,
  cookies: NamedValue[],
): Record<string, MultiValuePattern> {
  const wrong = cookies.map(
    ({ name, accepts }) => `${escapeRegex(name)}=(?!"?(?:${embeddedRegex(accepts)})"? *(?:;|$))`,
  );
  const pattern = { doesNotMatch: `(?:.*; *)?(?:${wrong.join('|')}).*` };
  const key = Object.keys(headers).find((name) => name.toLowerCase() === 'cookie') ?? 'Cookie';
  const written = headers[key];
  if (written?.includes) return headers;
  return { ...headers, [key]: written ? { and: [written, pattern] } : pattern };
}

function header(matchers: Matchers, key: string): MultiValuePattern {
  if (key === 'content-type') return textPattern(asMediaType(matchers[0]));
  return eachValue(matchers.length > 1 ? (matchers.map(asListItem) as Matchers) : matchers);
}

/** Clients fold the lines of a repeated header into one list. */
function asListItem(matcher: Matcher): Matcher {
  if (matcher.type !== 'equal' && matcher.type !== 'regex') return matcher;
  const item = matcher.type === 'equal' ? escapeRegex(valueText(matcher.value)) : matcher.pattern;
  return { type: 'regex', pattern: `(?:.*, *)?(?:${item})(?: *,.*)?`, optional: matcher.optional };
}

function bodyDemands(body: Body, reportGap: ReportGap): RequestPattern {
  switch (body.kind) {
    case 'json':
      return { bodyPatterns: jsonBodyPatterns(body, reportGap) };
    case 'xml':
      return { bodyPatterns: xmlBodyPatterns(body, reportGap) };
    case 'form':
      return { formParameters: byName(body.fields, (name) => name, eachValue) };
    case 'multipart':
      return { multipartPatterns: multipartPatterns(body.parts, reportGap) };
    case 'binary': {
      // WireMock takes an empty body for none.
      const binaryEqualTo = body.sent.toString('base64');
      return { bodyPatterns: [binaryEqualTo === '' ? { absent: true } : { binaryEqualTo }] };
    }
    case 'text': {
      const optional = acceptsText(body.accepts, '');
      return {
        bodyPatterns: [textPattern(optional ? { ...body.accepts, optional } : body.accepts)],
      };
    }
  }
}
