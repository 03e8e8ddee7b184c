import { withRegexBudget } from '../base/regex/guard.ts';
import { urlFieldOf } from '../wiremock/match/conditions.ts';
import { type RawRequest, ReceivedRequest } from '../wiremock/match/received.ts';
import { readRequestPattern, type ServerState } from './state.ts';
import type { Stub } from './stub.ts';

/** By method and URL alone, so that a request which nearly meets a stub still gets its 404. */
export function isTakenByStub({ stubs }: ServerState, raw: RawRequest): boolean {
  const request = new ReceivedRequest(raw);
  try {
    return withRegexBudget(() =>
      stubs.index
        .candidates(raw.method, request.path)
        .some(({ stub, exact }) => exact || fitsRoute(stub, request)),
    );
  } catch {
    // The stub that cannot be matched says so in its own answer.
    return true;
  }
}

function fitsRoute({ mapping }: Stub, request: ReceivedRequest): boolean {
  const field = urlFieldOf(mapping.request);
  const route = field ? { [field]: mapping.request[field] } : {};
  return readRequestPattern({ method: mapping.request.method, ...route }).matches(request);
}
