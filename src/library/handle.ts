import type { Finding } from '../base/finding.ts';
import type { RunningServer } from '../server/server.ts';
import { assertReceived } from './assert-received.ts';
import { toMockRequest } from './requests.ts';
import type { Mock, Triggers } from './types.ts';

/** What a test holds of a running server. */
export function mockHandle(server: RunningServer, findings: Finding[], triggers: Triggers): Mock {
  const { state } = server;
  return {
    ...triggers,
    url: server.url,
    port: server.port,
    findings,
    addStub: (mapping) => state.addStub(asSent(mapping)).id,
    removeStub: (id) => state.removeStub(id),
    requests: (pattern = {}) => state.findRequests(asSent(pattern)).map(toMockRequest),
    unmatchedRequests: () => state.unmatchedRequests().map(toMockRequest),
    assertReceived: (pattern, times = { atLeast: 1 }) =>
      assertReceived(state, asSent(pattern), times),
    reset: () => state.reset(),
    stop: () => server.stop(),
  };
}

/** A copy as the admin API would get it: a date is text, and later edits have no effect. */
function asSent<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value ?? null));
}
