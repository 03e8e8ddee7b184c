import { messageOf } from '../base/error.ts';
import { methodsOf } from '../wiremock/match/conditions.ts';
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
/** Variants and refusals repeat the route of their catch-all, and the runner adds the health checks. */
const NEVER_MEANT = new Set<unknown>(['variant', 'strict', 'health']);

/** The stubs closest to a request that none matched. */
export function nearestStubs(store: StubStore, request: ReceivedRequest): NearMiss[] {
  const stubs = store.index
    .around(request.path)
    .filter(({ mapping }) => !NEVER_MEANT.has(layerOf(mapping)));
  const onRoute: Stub[] = [];
  // The index has the others in order: it compares paths better than the text of two patterns can.
  const sameMethod: Stub[] = [];
  const otherMethod: Stub[] = [];
  for (const stub of stubs.slice(0, MOST_COMPARED)) {
    if (mayFitPath(stub, request)) onRoute.push(stub);
    else if (methodsOf(stub.mapping.request)?.includes(request.raw.method) ?? true)
      sameMethod.push(stub);
    else otherMethod.push(stub);
  }
  const misses = firstDistinct(compareAll(store, onRoute, request).sort(byDistance));
  // Wording the differences is the costly part, so only the stubs that will be shown get it.
  const shown = firstDistinct([
    ...misses,
    ...[...sameMethod, ...otherMethod].map((stub) => ({ stub: stub.mapping, far: stub })),
  ]);
  return shown.flatMap((entry) =>
    'far' in entry ? compareAll(store, [entry.far], request) : entry,
  );
}

function mayFitPath({ matcher }: Stub, request: ReceivedRequest): boolean {
  try {
    return matcher
      .conditions()
      .every(({ part, name, test }) => part !== 'path' || name !== undefined || test(request));
  } catch {
    // The full comparison says what is wrong with the stub.
    return true;
  }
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

function differsIn({ differences }: NearMiss, field: RegExp): boolean {
  return differences.some((difference) => field.test(difference.field));
}

/** One for each contract or operation, which may have several stubs. */
function firstDistinct<Miss extends Pick<NearMiss, 'stub'>>(misses: Miss[]): Miss[] {
  const distinct = new Map<string, Miss>();
  for (const miss of misses) {
    if (distinct.size === MOST_NEAR_MISSES) break;
    const { method, urlPathPattern } = miss.stub.request;
    const isCatchAll = layerOf(miss.stub) === 'catch-all' && urlPathPattern !== undefined;
    const key = isCatchAll ? `${method} ${urlPathPattern}` : stubName(miss.stub);
    if (!distinct.has(key)) distinct.set(key, miss);
  }
  return [...distinct.values()];
}
