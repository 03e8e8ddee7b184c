import { valueText } from '../../base/json-text.ts';
import { parseMediaType } from '../../base/media-type.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { acceptsText } from '../../contract/match/value.ts';
import type { Body, ContractRequest, Matcher, NamedValue } from '../../contract/model.ts';
import type { MultiValuePattern, RequestPattern, ValuePattern } from '../../wiremock/model.ts';
import { jsonBodyPatterns } from './json-body.ts';
import { type ContractRoute, contractUrl } from './url.ts';
import { type ReportGap, textPattern } from './value-pattern.ts';

export function requestPattern(
  { method, path, query, headers, cookies, body }: ContractRequest,
  route: ContractRoute | undefined,
  reportGap: ReportGap,
): RequestPattern {
  const request: RequestPattern = { method, ...contractUrl(path, route, reportGap) };
  if (query.length > 0) request.queryParameters = byName(query, (name) => name, eachValue);
  if (headers.length > 0) request.headers = byName(headers, (name) => name.toLowerCase(), header);
  if (cookies.length > 0) request.cookies = byName(cookies, (name) => name, cookie);
  if (body) request.bodyPatterns = bodyPatterns(body, reportGap);
  return request;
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

/** Case means nothing in a media type, and a client may add parameters such as a charset. */
function asMediaType(matcher: Matcher): Matcher {
  const { optional } = matcher;
  const anyParameters = ' *(?:;.*)?';
  if (matcher.type === 'regex') {
    return { type: 'regex', pattern: `(?i:${matcher.pattern})${anyParameters}`, optional };
  }
  if (matcher.type !== 'equal') return matcher;
  const { essence, parameters } = parseMediaType(valueText(matcher.value));
  const demands = Array.from(parameters, ([name, value]) => {
    const text = name === 'charset' ? `(?i:${escapeRegex(value)})` : escapeRegex(value);
    return `(?=.*; *(?i:${escapeRegex(name)}) *= *"?${text}"? *(?:;|$))`;
  });
  const pattern = `(?i:${escapeRegex(essence)})${demands.join('')}${anyParameters}`;
  return { type: 'regex', pattern, optional };
}

function bodyPatterns(body: Body, reportGap: ReportGap): ValuePattern[] {
  if (body.kind === 'json') return jsonBodyPatterns(body, reportGap);
  // WireMock takes an empty body for none.
  if (body.kind === 'binary') {
    return [
      body.sent.length > 0 ? { binaryEqualTo: body.sent.toString('base64') } : { absent: true },
    ];
  }
  if (body.kind !== 'text') throw new Error(`No reader gives a ${body.kind} body.`);
  const { accepts } = body;
  return [textPattern(acceptsText(accepts, '') ? { ...accepts, optional: true } : accepts)];
}
