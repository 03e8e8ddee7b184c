import type { WireRequest } from '../../base/http.ts';
import type { RequestPattern } from '../model.ts';
import type { Condition } from './condition.ts';
import { bodyConditions, namedConditions, routeConditions } from './conditions.ts';
import { fromWireRequest, type ReceivedRequest } from './received.ts';

/**
 * A request pattern, compiled in stages as requests get that far. Matching throws where the
 * pattern is broken or uses something that we lack.
 */
export class RequestMatcher {
  readonly #pattern: RequestPattern;
  #route: Condition[] | undefined;
  #named: Condition[] | undefined;
  #body: Condition[] | undefined;

  constructor(pattern: RequestPattern) {
    this.#pattern = pattern;
  }

  matches(request: ReceivedRequest): boolean {
    this.#route ??= routeConditions(this.#pattern);
    return meetsAll(this.#route, request) && this.matchesBeyondRoute(request);
  }

  /** For a request whose method and URL are known to fit. */
  matchesBeyondRoute(request: ReceivedRequest): boolean {
    this.#named ??= namedConditions(this.#pattern);
    if (!meetsAll(this.#named, request)) return false;
    this.#body ??= bodyConditions(this.#pattern);
    return meetsAll(this.#body, request);
  }

  conditions(): Condition[] {
    this.#route ??= routeConditions(this.#pattern);
    this.#named ??= namedConditions(this.#pattern);
    this.#body ??= bodyConditions(this.#pattern);
    return [...this.#route, ...this.#named, ...this.#body];
  }
}

function meetsAll(conditions: Condition[], request: ReceivedRequest): boolean {
  for (const condition of conditions) {
    if (!condition.test(request)) return false;
  }
  return true;
}

const matchers = new WeakMap<RequestPattern, RequestMatcher>();

/** Whether WireMock would match. The pattern is compiled once, and must not change afterwards. */
export function matchesRequest(pattern: RequestPattern, request: WireRequest): boolean {
  const matcher = matchers.get(pattern) ?? new RequestMatcher(pattern);
  matchers.set(pattern, matcher);
  return matcher.matches(fromWireRequest(request));
}
