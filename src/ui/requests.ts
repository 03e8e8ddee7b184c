import { randomUUID } from 'node:crypto';
import { maskComplaint } from '../base/credentials.ts';
import type { Journal, JournalEntry } from '../server/journal.ts';
import { stubName } from '../server/stub.ts';
import { type Judged, judge } from './judge.ts';
import { createMasker, type Masker } from './mask.ts';
import { responseOf, showCurl, showMessage } from './messages.ts';
import { operationId, placeOf } from './operations.ts';
import type { RequestDetail, RequestList, RequestSummary } from './protocol.ts';
import { maskValue, stubRef, stubSource } from './stubs.ts';
import { Gone, type View } from './view.ts';

/** The mock answers nothing while a list is made, so a long one comes in parts. */
const MOST_MILLISECONDS = 40;
const MOST_PROBLEMS = 50;
const MOST_URL_LENGTH = 2000;

/** Numbers the journal's entries when the page first sees them, so that recording pays nothing. */
export class RequestIds {
  readonly instance = randomUUID();
  readonly #ids = new WeakMap<JournalEntry, number>();
  #latest = 0;

  get latest(): number {
    return this.#latest;
  }

  /** Oldest first. */
  numbered(journal: Journal): { id: number; entry: JournalEntry }[] {
    return journal.entries().map((entry) => {
      const id = this.#ids.get(entry) ?? ++this.#latest;
      this.#ids.set(entry, id);
      return { id, entry };
    });
  }

  find(journal: Journal, id: number): JournalEntry {
    const found = this.numbered(journal).find((each) => each.id === id);
    if (!found) throw new Gone('The journal no longer holds this request.');
    return found.entry;
  }
}

export function listRequests(view: View, ids: RequestIds, after: number): RequestList {
  const all = ids.numbered(view.state.journal);
  const fresh = all.filter(({ id }) => id > after);
  const deadline = performance.now() + MOST_MILLISECONDS;
  const requests: RequestSummary[] = [];
  for (const { id, entry } of fresh) {
    const judged = judge(view, entry);
    requests.push(summarise(view, id, judged, createMasker(view.subject, judged)));
    if (performance.now() > deadline) break;
  }
  return {
    requests,
    cursor: requests.at(-1)?.id ?? ids.latest,
    hasMore: requests.length < fresh.length,
    oldest: all[0]?.id ?? ids.latest + 1,
    revision: view.state.stubs.revision,
    instance: ids.instance,
  };
}

export function describeRequest(
  view: View,
  { id, entry }: { id: number; entry: JournalEntry },
  origin: string,
): RequestDetail {
  const judged = judge(view, entry);
  const response = responseOf(entry.reply);
  const mask = createMasker(view.subject, { ...judged, response });
  const nearMisses = judged.nearMisses.map(({ stub, differences }) => ({
    stub: stubRef(view, stub, mask),
    source: stubSource(view, stub),
    differences: differences.map(({ field, expected, actual }) => ({
      field: mask.text(field),
      expected: maskValue(field, expected, mask),
      actual: maskValue(field, actual, mask),
    })),
  }));
  const problems = judged.problems.slice(0, MOST_PROBLEMS).map((problem) => ({
    code: problem.code,
    severity: problem.severity,
    message: mask.quote(maskComplaint(problem.message, problem.path, mask.isName)),
    hint: problem.hint && mask.quote(problem.hint),
  }));
  return {
    ...summarise(view, id, judged, mask),
    request: showMessage(judged.request, mask),
    response: showMessage(response, mask),
    source: entry.stub && stubSource(view, entry.stub),
    nearMisses,
    problems,
    curl: showCurl(origin, judged.request, mask),
  };
}

function summarise(view: View, id: number, judged: Judged, mask: Masker): RequestSummary {
  const { entry, request, route, breaksSpec } = judged;
  const { subject } = view;
  const [nearest] = judged.nearMisses;
  return {
    id,
    time: entry.time,
    method: request.method,
    url: mask.url(request.url).slice(0, MOST_URL_LENGTH),
    status: entry.reply.status,
    stub: entry.stub && stubRef(view, entry.stub, mask),
    operation: route
      ? operationId(subject, route.api.title, route.operation.key)
      : entry.stub && placeOf(subject, entry.stub, mask).id,
    nearMiss: nearest && mask.text(stubName(nearest.stub)),
    breaksSpec,
  };
}
