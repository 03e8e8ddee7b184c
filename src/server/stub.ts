import { valueAt } from '../base/json.ts';
import type { ReceivedRequest } from '../wiremock/match/received.ts';
import { RequestMatcher } from '../wiremock/match/request.ts';
import { DEFAULT_PRIORITY, type StubMapping } from '../wiremock/model.ts';
import type { Reply } from './reply.ts';

/** A mapping in service. */
export interface Stub {
  mapping: StubMapping;
  matcher: RequestMatcher;
  priority: number;
  /** Higher is newer. */
  order: number;
  /** Whether it came with the server's own mappings, or was added while it ran. */
  source: 'loaded' | 'added';
  /** Prepared on first use. */
  reply: Reply | ((request: ReceivedRequest) => Reply) | undefined;
}

export function createStub(mapping: StubMapping, order: number, source: Stub['source']): Stub {
  const priority = mapping.priority ?? DEFAULT_PRIORITY;
  const matcher = new RequestMatcher(mapping.request);
  return { mapping, matcher, priority, order, source, reply: undefined };
}

export function byPrecedence(left: Stub, right: Stub): number {
  return left.priority - right.priority || right.order - left.order;
}

export function layerOf(mapping: StubMapping): unknown {
  return valueAt(mapping.metadata, ['stubwright', 'layer']);
}

export function stubName(mapping: StubMapping): string {
  return mapping.name ?? mapping.id;
}
