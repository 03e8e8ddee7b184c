import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StubStore } from '../../src/server/stub-store.ts';
import { fromWireRequest } from '../../src/wiremock/match/received.ts';
import { matchesRequest } from '../../src/wiremock/match/request.ts';
import { stub } from './send.ts';

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((list) => list.join(''));
// biome-ignore format: a plain list
const REGEX_PARTS = ['/a', '/b', '/', '/?', 'a*', 'ab?', '/[^/]+', '[^/]*', '\\.b', '.', '.*', '(?:/a|/b/a)?', '(/a)+', '(a|/)', '|/a', '[a/]', '[.-b]', '\\w{1,2}', '(?!b)', '(?i)A', '\\?a', '\\/', '$', '[^b]+'];
const patterns = fc.oneof(
  fc.record({ urlPathPattern: joined(REGEX_PARTS, 4) }),
  fc.record({ urlPattern: joined(REGEX_PARTS, 4) }),
  fc.record({ urlPathTemplate: joined(['/a', '/{x}', '.b', '/**', '/'], 3) }),
);
const urls = fc.array(joined(['/a', '/b', '/', 'a', '.b', '?a'], 4), {
  minLength: 30,
  maxLength: 30,
});

it('chooses the stub that a scan of all would choose', () => {
  const property = fc.property(fc.array(patterns, { maxLength: 5 }), urls, (requests, sent) => {
    const mappings = requests.map((request, at) => stub(String(at), request));
    const store = new StubStore();
    store.load(mappings);
    for (const url of sent.filter((text) => text.startsWith('/'))) {
      const request = { method: 'GET', url, headers: [] };
      const expected = mappings.findLast((mapping) => matchesRequest(mapping.request, request));
      expect(store.match(fromWireRequest(request))?.mapping, url).toBe(expected);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

it('offers a request only the stubs of its route', () => {
  const store = new StubStore();
  const routeOf = (at) => ({ method: 'GET', urlPathPattern: `(?:/v1|/v2)?/p/[^/]+\\.json/r${at}` });
  store.load(Array.from({ length: 500 }, (_, at) => stub(String(at), routeOf(at))));
  const candidates = store.index.candidates('GET', '/v2/p/a.json/r7');
  expect(candidates.map((candidate) => candidate.stub.mapping.id)).toEqual(['7']);
});
