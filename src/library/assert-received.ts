import { AssertionError } from 'node:assert';
import { maskUrl } from '../base/credentials.ts';
import { StubwrightError } from '../base/error.ts';
import { plural } from '../base/plural.ts';
import { describeDifferences } from '../server/describe-near-misses.ts';
import type { JournalEntry } from '../server/journal.ts';
import { byDistance, MOST_NEAR_MISSES } from '../server/near-misses.ts';
import { readRequestPattern, type ServerState } from '../server/state.ts';
import { urlFieldOf } from '../wiremock/match/conditions.ts';
import { compareRequest } from '../wiremock/match/differences.ts';
import { ReceivedRequest } from '../wiremock/match/received.ts';
import type { RequestPattern } from '../wiremock/model.ts';
import type { Times } from './types.ts';

const MOST_LISTED = 10;

export function assertReceived(state: ServerState, pattern: RequestPattern, times: Times): void {
  const [least, most] = boundsOf(times);
  const matching = state.findRequests(pattern);
  if (matching.length >= least && matching.length <= most) return;

  const expected = `${describeBounds(least, most)} matching ${describeRoute(pattern)}`;
  const details =
    matching.length > most
      ? matching.slice(0, MOST_LISTED).map(requestLine)
      : describeNearest(state, pattern);
  const { journal } = state;
  if (journal.entries().length === journal.limit) {
    details.push(`Only the latest ${plural(journal.limit, 'request')} are kept.`);
  }
  const message = [`Expected ${expected}, but received ${matching.length}.`, ...details];
  throw new AssertionError({ message: message.join('\n  '), stackStartFn: assertReceived });
}

/** Bounds that no count can break, such as a misspelt key gives, are refused. */
function boundsOf(times: Times): [least: number, most: number] {
  const range = typeof times === 'number' ? { atLeast: times, atMost: times } : times;
  const { atLeast = 0, atMost = Number.POSITIVE_INFINITY } = range;
  const given = Object.entries(range).filter(([, count]) => count !== undefined);
  const areCounts = given.every(
    ([key, count]) => ['atLeast', 'atMost'].includes(key) && Number.isInteger(count) && count >= 0,
  );
  if (given.length > 0 && areCounts && atLeast <= atMost) return [atLeast, atMost];
  throw new StubwrightError({
    code: 'usage',
    message: `${JSON.stringify(times)} is not a number of requests.`,
    hint: 'Give a whole number, or a range such as { atLeast: 1, atMost: 3 }.',
  });
}

function describeBounds(least: number, most: number): string {
  if (least === most) return plural(least, 'request');
  if (most === Number.POSITIVE_INFINITY) return `at least ${plural(least, 'request')}`;
  return `${least === 0 ? 'at most' : `${least} to`} ${plural(most, 'request')}`;
}

function describeRoute(pattern: RequestPattern): string {
  const field = urlFieldOf(pattern);
  return `${pattern.method ?? 'ANY'} ${maskUrl((field && pattern[field]) ?? '(any URL)')}`;
}

function describeNearest({ journal }: ServerState, pattern: RequestPattern): string[] {
  const entries = journal.entries();
  if (entries.length === 0) return ['The mock has received no requests.'];
  const matcher = readRequestPattern(pattern);
  return entries
    .map((entry) => ({ entry, ...compareRequest(matcher, new ReceivedRequest(entry.request)) }))
    .filter(({ differences }) => differences.length > 0)
    .sort(byDistance)
    .slice(0, MOST_NEAR_MISSES)
    .flatMap(({ entry, differences }) => [
      `nearest: ${requestLine(entry)}`,
      ...describeDifferences(differences),
    ]);
}

function requestLine({ request }: JournalEntry): string {
  return `${request.method} ${maskUrl(request.url)}`;
}
