import type { Path } from '../base/json.ts';
import type { Body, ContractResponse, JsonPattern, Matcher } from '../contract/model.ts';

type Placed = [matcher: Matcher, path: Path];

/** Every matcher of a response, with the place where the contract has it. */
export function placedMatchers({ headers, cookies, body }: ContractResponse): Map<Matcher, Path> {
  const placed = [
    ...headers.map(({ name, accepts }): Placed => [accepts, ['response', 'headers', name]]),
    ...cookies.map(({ name, accepts }): Placed => [accepts, ['response', 'cookies', name]]),
    ...inBody(body, ['response', 'body']),
  ];
  return new Map(placed.map(([matcher, path]) => [matcher, matcher.writtenAt ?? path]));
}

function inBody(body: Body | undefined, path: Path): Placed[] {
  if (body?.kind === 'text') return [[body.accepts, path]];
  if (body?.kind !== 'json') return [];
  const rules = body.rules.map(({ matcher }): Placed => [matcher, path]);
  return [...inPattern(body.accepts, path), ...rules];
}

function inPattern(pattern: JsonPattern, path: Path): Placed[] {
  if (pattern.kind === 'anything') return [];
  if (pattern.kind === 'value') return [[pattern.matcher, path]];
  const children = pattern.kind === 'object' ? [...pattern.members] : [...pattern.items.entries()];
  return children.flatMap(([step, child]) => inPattern(child, [...path, step]));
}
