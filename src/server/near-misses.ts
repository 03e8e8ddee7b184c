import { messageOf } from '../base/error.ts';
import { type Comparison, compareRequest } from '../wiremock/match/differences.ts';
import type { ReceivedRequest } from '../wiremock/match/received.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { layerOf, type Stub, stubName } from './stub.ts';
import type { StubStore } from './stub-store.ts';

/** A stub that a request nearly matched. */
export interface NearMiss extends Comparison {
  stub: StubMapping;
}

export const MOST_NEAR_MISSES = 3;
const MOST_COMPARED = 200;

/** The stubs closest to a request that none matched. */
export function nearestStubs(store: StubStore, request: ReceivedRequest): NearMiss[] {
  // Variants and refusals only repeat the route of their operation's catch-all.
  const stubs = store.index
    .around(request.path)
    .filter(({ mapping }) => layerOf(mapping) !== 'variant' && layerOf(mapping) !== 'strict');
  const misses = compareAll(store, stubs, request);
  const onRoute = misses.filter((miss) => !missesRoute(miss)).sort(byDistance);
  // The index has these in order: it compares paths better than the text of two patterns can.
  const elsewhere = misses.filter(missesRoute);
  const sameMethod = elsewhere.filter((miss) => !differsIn(miss, /^method$/));
  return firstDistinct([...onRoute, ...sameMethod, ...elsewhere]);
}

/** The contracts for the request's own method and path that lost to the stub that answered. */
export function missedContracts(
  store: StubStore,
  request: ReceivedRequest,
  answered: Stub,
): NearMiss[] {
  const layer = layerOf(answered.mapping);
  if (layer !== 'catch-all' && layer !== 'strict') return [];
  const contracts = store.index
    .candidates(request.raw.method, request.path)
    .map(({ stub }) => stub)
    .filter(
      ({ mapping, priority }) => layerOf(mapping) === 'contract' && priority < answered.priority,
    );
  const misses = compareAll(store, contracts, request).filter((miss) => !differsIn(miss, /^path/));
  return firstDistinct(misses.sort(byDistance));
}

export function byDistance(left: Comparison, right: Comparison): number {
  return left.distance - right.distance;
}

function compareAll(store: StubStore, stubs: Stub[], request: ReceivedRequest): NearMiss[] {
  return stubs
    .slice(0, MOST_COMPARED)
    .map((stub) => ({ stub: stub.mapping, ...compareStub(store, stub, request) }))
    .filter(({ differences }) => differences.length > 0);
}

function compareStub({ scenarios }: StubStore, stub: Stub, request: ReceivedRequest): Comparison {
  try {
    const { differences, distance } = compareRequest(stub.matcher, request);
    if (scenarios.allows(stub.mapping)) return { differences, distance };
    const { scenarioName = '', requiredScenarioState: expected = '' } = stub.mapping;
    const state = {
      field: `scenario ${scenarioName}`,
      expected,
      actual: scenarios.stateOf(scenarioName),
    };
    return { differences: [...differences, state], distance: distance + (1 - distance) / 10 };
  } catch (error) {
    const difference = { field: 'stub', expected: 'a usable pattern', actual: messageOf(error) };
    return { differences: [difference], distance: 1 };
  }
}

function missesRoute(miss: NearMiss): boolean {
  return differsIn(miss, /^path$/);
}

function differsIn({ differences }: NearMiss, field: RegExp): boolean {
  return differences.some((difference) => field.test(difference.field));
}

/** One for each contract or operation, which may have several stubs. */
function firstDistinct(misses: NearMiss[]): NearMiss[] {
  const distinct = new Map<string, NearMiss>();
  for (const miss of misses) {
    const { method, urlPathPattern } = miss.stub.request;
    const isCatchAll = layerOf(miss.stub) === 'catch-all' && urlPathPattern !== undefined;
    const key = isCatchAll ? `${method} ${urlPathPattern}` : stubName(miss.stub);
    if (!distinct.has(key)) distinct.set(key, miss);
  }
  return [...distinct.values()].slice(0, MOST_NEAR_MISSES);
}
