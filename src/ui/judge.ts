import { StubwrightError } from '../base/error.ts';
import { splitUrl, type WireRequest } from '../base/http.ts';
import { withRegexBudget } from '../base/regex/guard.ts';
import { checkRequest, type Problem } from '../check/exchange.ts';
import { explainUnknownRoute } from '../check/unknown-route.ts';
import type { JournalEntry } from '../server/journal.ts';
import { missedContracts, type NearMiss } from '../server/near-misses.ts';
import { createStub } from '../server/stub.ts';
import type { RouteMatch } from '../spec/route.ts';
import { ReceivedRequest, toWireRequest } from '../wiremock/match/received.ts';
import { isReadable, MOST_READ_BYTES } from './mask.ts';
import { labelOf } from './stubs.ts';
import type { View } from './view.ts';

/** A request of the journal, held against the spec and the stubs as they are now. Not masked. */
export interface Judged {
  entry: JournalEntry;
  request: WireRequest;
  route?: RouteMatch;
  problems: Problem[];
  breaksSpec: boolean;
  nearMisses: NearMiss[];
}

export function judge(view: View, entry: JournalEntry): Judged {
  const request = toWireRequest(entry.request);
  const route = view.subject.router.match(request.method, request.url, request.headers);
  const problems = route ? checkOnRoute(route, request) : checkOffRoute(view, entry);
  const breaksSpec = problems.some(({ severity }) => severity === 'error');
  const nearMisses = withRegexBudget(() => findNearMisses(view, entry));
  return { entry, request, route, problems, breaksSpec, nearMisses };
}

function findNearMisses({ state }: View, entry: JournalEntry): NearMiss[] {
  if (!entry.stub) return state.nearMisses(entry);
  const answered = createStub(entry.stub, 0, 'loaded');
  return missedContracts(state.stubs, new ReceivedRequest(entry.request), answered);
}

function checkOnRoute(route: RouteMatch, request: WireRequest): Problem[] {
  const check = (checked: WireRequest): Problem[] =>
    withRegexBudget(() => checkRequest(route, checked));
  try {
    if (isReadable(request)) return check(request);
    const message = `The body was not checked: it is over ${MOST_READ_BYTES / 2 ** 20} MiB.`;
    return [
      ...check({ ...request, body: undefined }).filter(({ path }) => path[1] !== 'body'),
      { code: 'body-unchecked', severity: 'warning', message, path: [] },
    ];
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    const message = `The request cannot be checked: ${error.message}`;
    return [{ code: 'exchange-unchecked', severity: 'warning', message, path: [] }];
  }
}

function checkOffRoute({ subject }: View, { request, stub }: JournalEntry): Problem[] {
  if (subject.apis.length === 0 || (stub && labelOf(stub, 'layer') === 'health')) return [];
  if (stub && labelOf(stub, 'operation') !== undefined) {
    // The stubs were packed with another base path than their spec's.
    const message = "The request was not checked: its path is not below the spec's base path.";
    return [{ code: 'exchange-unchecked', severity: 'warning', message, path: [] }];
  }
  const { path } = splitUrl(request.url);
  return [explainUnknownRoute(subject.apis, subject.router, { method: request.method, path })];
}
