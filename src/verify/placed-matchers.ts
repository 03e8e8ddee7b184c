import type { Path } from '../base/json.ts';
import type { Body, JsonPattern, Matcher, NamedValue, PathRule } from '../contract/model.ts';

type Change = (matcher: Matcher, path: Path) => Matcher;

/** What a producer test receives: a response, or an output message. */
export interface Received {
  headers: NamedValue[];
  cookies?: NamedValue[];
  body?: Body;
}

/** Every matcher, with the place where the contract has it. `block` is the key that holds them. */
export function placedMatchers(expected: Received, block: string): Map<Matcher, Path> {
  const places = new Map<Matcher, Path>();
  mapMatchers(expected, (matcher, path) => {
    places.set(matcher, matcher.writtenAt ?? [block, ...path]);
    return matcher;
  });
  return places;
}

/** A copy with each of its matchers changed. */
export function mapMatchers<Content extends Received>(expected: Content, change: Change): Content {
  const { headers, cookies, body } = expected;
  return {
    ...expected,
    headers: inNamed(headers, ['headers'], change),
    cookies: cookies && inNamed(cookies, ['cookies'], change),
    body: body && inBody(body, ['body'], change),
  };
}

function inNamed(values: NamedValue[], path: Path, change: Change): NamedValue[] {
  return values.map((value) => ({
    ...value,
    accepts: change(value.accepts, [...path, value.name]),
  }));
}

function inBody(body: Body, path: Path, change: Change): Body {
  const inRules = (rules: PathRule[]): PathRule[] =>
    rules.map((rule) => ({ ...rule, matcher: change(rule.matcher, path) }));
  switch (body.kind) {
    case 'text':
      return { ...body, accepts: change(body.accepts, path) };
    case 'json':
      return {
        ...body,
        accepts: inPattern(body.accepts, path, change),
        rules: inRules(body.rules),
      };
    case 'xml':
      return { ...body, rules: inRules(body.rules) };
    case 'form':
      return { ...body, fields: inNamed(body.fields, path, change) };
    // Only a request can be written as parts.
    case 'multipart':
    case 'binary':
      return body;
  }
}

function inPattern(pattern: JsonPattern, path: Path, change: Change): JsonPattern {
  const below = (inner: JsonPattern, step: string | number): JsonPattern =>
    inPattern(inner, [...path, step], change);
  if (pattern.kind === 'anything') return pattern;
  if (pattern.kind === 'value') return { kind: 'value', matcher: change(pattern.matcher, path) };
  if (pattern.kind === 'array') return { kind: 'array', items: pattern.items.map(below) };
  const members = Array.from(pattern.members, ([key, inner]) => [key, below(inner, key)] as const);
  return { kind: 'object', members: new Map(members) };
}
