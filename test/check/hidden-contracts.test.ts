import { expect, it } from 'vitest';
import { findHiddenContracts } from '../../src/check/hidden-contracts.ts';
import { createRouter } from '../../src/spec/route.ts';
import { answers, load, specOf } from '../stubs/support.ts';

const spec = specOf({ '/things/{id}': { post: answers('thing') } });
const anyId = { matchers: { url: { regex: '/things/\\d+' } } };

async function hidden(first, second, more = { priority: 1 }) {
  const contract = (name, request, status) => ({
    name,
    request: { method: 'POST', url: '/things/1', ...request },
    response: { status },
  });
  const files = {
    'a.json': { ...contract('first', first, 200), ...more },
    'b.json': contract('second', second, 404),
  };
  const { apis, contracts } = await load([spec], files);
  return findHiddenContracts(contracts, createRouter(apis));
}

it('names both contracts, and puts a success before an error', async () => {
  const [finding, ...others] = await hidden({}, {}, {});
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ code: 'contract-hidden', contract: 'second', line: 3 });
  expect(finding.message).toMatch(/"first" \(.*a\.json:1\)/);
});

it.each([
  ['the base path', {}, { url: '/api/v1/things/1' }],
  ['a regex path', anyId, { url: '/api/v1/things/7' }],
  ['fewer headers', { headers: { 'X-A': '1' } }, { headers: { 'x-a': '1', 'X-B': '2' } }],
  ['a smaller body', { body: { a: [{ b: 1 }] } }, { body: { a: [2, { b: 1, c: 2 }] } }],
])('sees through %s', async (_, first, second) => {
  expect(await hidden(first, second)).toHaveLength(1);
});

it.each([
  ['the narrower one comes first by itself', anyId, {}, {}],
  ['the first is ignored', {}, {}, { ignored: true }],
  ['the paths differ', {}, { url: '/things/2' }],
  ['the second takes more paths', {}, anyId],
  ['a query value differs', { queryParameters: { a: 1 } }, { queryParameters: { a: 2 } }],
  ['the first needs two items', { body: [1, 1] }, { body: [1, 2] }],
  ['the first needs an empty object', { body: { a: {} } }, { body: { a: { b: 1 } } }],
])('is silent where %s', async (_, first, second, more = { priority: 1 }) => {
  expect(await hidden(first, second, more)).toEqual([]);
});
