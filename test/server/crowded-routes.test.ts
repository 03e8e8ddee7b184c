import fc from 'fast-check';
import { expect, it } from 'vitest';
import { StubStore } from '../../src/server/stub-store.ts';
import { fromWireRequest } from '../../src/wiremock/match/received.ts';
import { matchesRequest } from '../../src/wiremock/match/request.ts';

const name = fc.constantFrom('a', 'b', 'c');
const value = fc.constantFrom('', 'x', 'X', '1', '2', '3');
const pattern = value.chain((text) =>
  fc.constantFrom({ equalTo: text }, { equalTo: text, caseInsensitive: true }, { contains: text }),
);
const stub = fc.tuple(
  fc.integer({ min: 1, max: 5 }),
  fc.dictionary(name, pattern, { minKeys: 1, maxKeys: 3 }),
);
const query = fc.array(fc.tuple(name, value), { maxLength: 4 });

it('chooses the stub that a plain scan chooses, also while stubs come and go', () => {
  const stubs = fc.array(stub, { minLength: 40, maxLength: 50 });
  const property = fc.property(stubs, fc.array(query, { minLength: 5 }), (drawn, queries) => {
    const mappings = drawn.map(([priority, queryParameters], index) => ({
      id: String(index),
      priority,
      request: { method: 'GET', urlPath: '/items', queryParameters },
      response: {},
    }));
    const store = new StubStore();
    const compare = () => {
      for (const pairs of queries) {
        const request = { method: 'GET', url: `/items?${new URLSearchParams(pairs)}`, headers: [] };
        const scanned = store.list().find((mapping) => matchesRequest(mapping.request, request));
        expect(store.match(fromWireRequest(request))?.mapping.id).toBe(scanned?.id);
      }
    };
    store.load(mappings.slice(10));
    compare();
    for (const mapping of mappings.slice(0, 10)) store.put(mapping);
    compare();
    store.remove(mappings.slice(5, 15).map(({ id }) => id));
    compare();
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});
