import { boundedCache } from '../base/bounded-cache.ts';
import type { HttpContract } from '../contract/model.ts';
import { PRECEDENCES, precedence } from '../contract/precedence.ts';
import { routeRank } from '../spec/path-template.ts';
import { DEFAULT_PRIORITY } from '../wiremock/model.ts';

const FIRST_CONTRACT_PRIORITY = DEFAULT_PRIORITY + 1;
const FIRST_ROUTE_PRIORITY = FIRST_CONTRACT_PRIORITY + PRECEDENCES;

// With ten million route ranks, the product of these three is all that an int32 has room for.
const SELECTOR_LEVELS = 4;
/** Room for routes that overlap and are equally literal. */
const TIE_BANDS = 4;
export const SLOTS = 12;

/**
 * The order within one route. Each choice takes two slots: for a media type that `Accept` names,
 * and for any other request. The first two are kept for stubs that refuse a bad request.
 * Each catch-all leaves the slot before it to its twin without a template.
 */
const SLOT_OF = { codeAndExample: 2, code: 4, example: 6, catchAll: 9 } as const;

const rankOf = boundedCache(routeRank);

export type Choice = keyof typeof SLOT_OF;

export function contractPriority(contract: HttpContract): number {
  return FIRST_CONTRACT_PRIORITY + precedence(contract);
}

/** Where a route's stubs start. All of them come before every stub of a less literal route. */
export function routePriority(template: string, selectorCount: number): number {
  const level = Math.max(SELECTOR_LEVELS - 1 - selectorCount, 0);
  const band = (rankOf(template) * SELECTOR_LEVELS + level) * TIE_BANDS;
  return FIRST_ROUTE_PRIORITY + band * SLOTS;
}

export function refusalSlot(status: 400 | 401): number {
  return status === 401 ? 0 : 1;
}

export function priorityWithinRoute(choice: Choice, byAccept: boolean): number {
  const step = choice === 'catchAll' ? 2 : 1;
  return SLOT_OF[choice] + (byAccept ? 0 : step);
}
