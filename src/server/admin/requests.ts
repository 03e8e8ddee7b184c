import { isObject, type Json, valueAt } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { compareRequest } from '../../wiremock/match/differences.ts';
import { type RawRequest, ReceivedRequest } from '../../wiremock/match/received.ts';
import type { RequestPattern } from '../../wiremock/model.ts';
import type { JournalEntry } from '../journal.ts';
import { byDistance, MOST_NEAR_MISSES } from '../near-misses.ts';
import { emptyReply, type Reply } from '../reply.ts';
import { readRequestPattern, type ServerState } from '../state.ts';
import { formatMapping, formatMatchResult, formatRequest, formatServeEvent } from './format.ts';
import { hasMetadata } from './mappings.ts';
import { type AdminCall, type AdminRoutes, ok, pageOf } from './route.ts';

export const requestRoutes: AdminRoutes = {
  'GET /requests': listRequests,
  'DELETE /requests': resetRequests,
  'POST /requests/reset': resetRequests,
  'POST /requests/count': (call) => {
    const count = call.state.journal.limit === 0 ? -1 : matching(call).length;
    return fromJournal(call.state, { count });
  },
  'POST /requests/find': (call) =>
    fromJournal(call.state, { requests: matching(call).map(formatRequest) }),
  'POST /requests/remove': (call) => removeEntries(call.state, matching(call)),
  'POST /requests/remove-by-metadata': ({ state, body }) => {
    const accepts = hasMetadata(body);
    return removeEntries(
      state,
      state.journal.entries().filter(({ stub }) => accepts(stub)),
    );
  },
  'GET /requests/unmatched': ({ state }) =>
    fromJournal(state, { requests: state.unmatchedRequests().toReversed().map(formatRequest) }),
  'GET /requests/unmatched/near-misses': ({ state }) => {
    const entries = state.unmatchedRequests().toReversed();
    return ok({ nearMisses: entries.flatMap((entry) => stubsNear(state, entry)) });
  },
  'GET /requests/{id}': (call) => {
    const [entry] = withId(call);
    return entry ? ok(formatServeEvent(entry)) : emptyReply(404);
  },
  'DELETE /requests/{id}': (call) => {
    call.state.journal.remove(withId(call));
    return ok();
  },
  'POST /near-misses/request': ({ state, body }) => {
    const entry = { request: readLoggedRequest(body), time: Date.now() };
    return ok({ nearMisses: stubsNear(state, entry) });
  },
  'POST /near-misses/request-pattern': requestsNear,
};

function fromJournal(state: ServerState, result: object): Reply {
  return ok({ ...result, requestJournalDisabled: state.journal.limit === 0 });
}

function matching({ state, body }: AdminCall): JournalEntry[] {
  return state.findRequests(body as RequestPattern);
}

function withId({ state, id }: AdminCall): JournalEntry[] {
  return state.journal.entries().filter((entry) => entry.id === id);
}

function listRequests({ state, query }: AdminCall): Reply {
  const [since] = query.get('since') ?? [];
  const [stubId] = query.get('matchingStub') ?? [];
  const onlyUnmatched = query.get('unmatched')?.[0] === 'true';
  const all = (onlyUnmatched ? state.unmatchedRequests() : state.journal.entries())
    .filter(({ stub }) => stubId === undefined || stub?.id === stubId)
    .reverse();
  const recent = all.filter(({ time }) => since === undefined || time > Date.parse(since));
  const requests = pageOf(recent, query).map(formatServeEvent);
  return fromJournal(state, { requests, meta: { total: all.length } });
}

function resetRequests({ state }: AdminCall): Reply {
  state.journal.reset();
  return ok();
}

function removeEntries(state: ServerState, entries: JournalEntry[]): Reply {
  state.journal.remove(entries);
  return ok({ serveEvents: entries.map(formatServeEvent) });
}

function stubsNear(state: ServerState, entry: Parameters<typeof formatRequest>[0]): object[] {
  return state.nearMisses(entry).map((miss) => ({
    request: formatRequest(entry),
    stubMapping: formatMapping(miss.stub),
    matchResult: formatMatchResult(miss),
  }));
}

function requestsNear({ state, body }: AdminCall): Reply {
  const matcher = readRequestPattern(body as RequestPattern);
  const nearMisses = state.journal
    .entries()
    .map((entry) => ({ entry, ...compareRequest(matcher, new ReceivedRequest(entry.request)) }))
    .sort(byDistance)
    .slice(0, MOST_NEAR_MISSES)
    .map((miss) => ({
      request: formatRequest(miss.entry),
      requestPattern: body,
      matchResult: formatMatchResult(miss),
    }));
  return ok({ nearMisses });
}

function readLoggedRequest(logged: Json): RawRequest {
  const text = (key: string, fallback: string): string =>
    valueText(valueAt(logged, [key]) ?? fallback);
  const headers = valueAt(logged, ['headers']);
  const rawHeaders = Object.entries(isObject(headers) ? headers : {}).flatMap(([name, values]) =>
    (Array.isArray(values) ? values : [values]).flatMap((value) => [name, valueText(value)]),
  );
  const body = Buffer.from(text('body', ''));
  return { method: text('method', 'GET'), url: text('url', '/'), rawHeaders, body };
}
