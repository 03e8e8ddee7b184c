import { randomUUID } from 'node:crypto';
import { StubwrightError } from '../base/error.ts';
import type { JsonObject } from '../base/json.ts';
import { ReceivedRequest } from '../wiremock/match/received.ts';
import { RequestMatcher } from '../wiremock/match/request.ts';
import type { RequestPattern, StubMapping } from '../wiremock/model.ts';
import { requestProblems, unusable, validateMapping, withDefaults } from '../wiremock/validate.ts';
import { Journal, type JournalEntry } from './journal.ts';
import { type NearMiss, nearestStubs } from './near-misses.ts';
import { StubStore } from './stub-store.ts';

/** What a running server holds. The admin API and the library both work through it. */
export interface ServerState {
  stubs: StubStore;
  journal: Journal;
  /** Adds a stub, or replaces the one with its id. Throws where it cannot be served. */
  addStub(mapping: Partial<StubMapping>): StubMapping;
  /** Whether there was such a stub. */
  removeStub(id: string): boolean;
  /** Oldest first. Throws where the pattern is unusable. */
  findRequests(pattern?: RequestPattern): JournalEntry[];
  unmatchedRequests(): JournalEntry[];
  nearMisses(entry: Pick<JournalEntry, 'request'>): NearMiss[];
  /** Forgets added stubs, requests and scenario states. */
  reset(): void;
}

export function createState(mappings: StubMapping[], journalLimit?: number): ServerState {
  const stubs = new StubStore();
  const journal = new Journal(journalLimit);
  stubs.load(mappings);
  return {
    stubs,
    journal,
    addStub(given) {
      const mapping = readMapping(given);
      stubs.put(mapping);
      return mapping;
    },
    removeStub(id) {
      const existed = stubs.get(id) !== undefined;
      stubs.remove([id]);
      return existed;
    },
    findRequests(pattern = {}) {
      const matcher = readRequestPattern(pattern);
      return journal
        .entries()
        .filter(({ request }) => matcher.matches(new ReceivedRequest(request)));
    },
    unmatchedRequests: () => journal.entries().filter(({ stub }) => stub === undefined),
    nearMisses: ({ request }) => nearestStubs(stubs, new ReceivedRequest(request)),
    reset() {
      stubs.reset();
      journal.reset();
    },
  };
}

/** Checks a user's mapping, and fills in WireMock's defaults. */
export function readMapping(given: unknown): StubMapping {
  const findings = validateMapping(given);
  const message = findings.map((finding) => finding.message).join(' ');
  if (findings.length > 0) throw new StubwrightError(unusable(message));
  const mapping = given as JsonObject;
  return withDefaults(mapping, String(mapping.id ?? mapping.uuid ?? randomUUID()));
}

export function readRequestPattern(pattern: RequestPattern): RequestMatcher {
  const [problem] = requestProblems(pattern);
  if (problem === undefined) return new RequestMatcher(pattern);
  throw new StubwrightError(unusable(`The request pattern cannot be used: ${problem}.`));
}
