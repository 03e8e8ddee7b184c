import { AssertionError } from 'node:assert';
import { afterAll, beforeEach, expect, it } from 'vitest';
import { startMock } from '../../src/index.ts';
import { notesSpec } from '../cli/notes-api.ts';
import { makeFolder } from '../support/folder.ts';

const folder = makeFolder({ 'api.yaml': notesSpec, 'contracts/.keep': '' });
const mock = await startMock({ spec: `${folder}/api.yaml`, contracts: `${folder}/contracts` });
beforeEach(() => mock.reset());
afterAll(() => mock.stop());

const call = (path, options = {}) => fetch(mock.url + path, options);
const post = (path, json) => call(path, { method: 'POST', body: JSON.stringify(json) });

it('adds a stub that beats the spec, until it is removed', async () => {
  const jsonBody = { at: new Date(0), unset: undefined };
  const id = mock.addStub({
    request: { urlPath: '/notes/1' },
    response: { status: 503, jsonBody },
  });
  jsonBody.at = new Date();
  expect(await (await call('/notes/1')).json()).toEqual({ at: '1970-01-01T00:00:00.000Z' });
  expect([mock.removeStub(id), mock.removeStub(id)]).toEqual([true, false]);
  expect((await call('/notes/1')).status).toBe(200);
});

it('refuses a stub or a pattern that it would misread', () => {
  expect(() => mock.addStub({ request: { path: '/a' }, response: {} })).toThrow(/"path"/);
  expect(() => mock.assertReceived({ path: '/a' }, 0)).toThrow(/"path"/);
  expect(() => mock.assertReceived(undefined, 0)).toThrow(/must be an object/);
});

it('lists requests, parsed', async () => {
  await call('/notes/1?tag=a&tag=b+c&page=%32', { headers: { 'X-Trace': '7' } });
  await post('/nowhere', { text: 'é' });
  expect(mock.requests({ method: 'GET' })).toMatchObject([
    {
      path: '/notes/1',
      query: { tag: ['a', 'b c'], page: '2' },
      headers: { 'x-trace': '7' },
      text: '',
      json: undefined,
      status: 200,
      stub: expect.stringContaining('/notes/{id}'),
    },
  ]);
  expect(mock.requests()).toHaveLength(2);
  expect(mock.unmatchedRequests()).toMatchObject([
    { url: '/nowhere', text: '{"text":"é"}', json: { text: 'é' }, status: 404, stub: undefined },
  ]);
});

it('asserts counts', async () => {
  const pattern = { urlPath: '/notes/1' };
  expect(() => mock.assertReceived(pattern)).toThrow(/at least 1 request .*\n.*no requests/);
  await call('/notes/1');
  await call('/notes/1');
  for (const times of [undefined, 2, { atLeast: 2 }, { atMost: 2 }]) {
    mock.assertReceived(pattern, times);
  }
  for (const times of [0, 1, 3, { atLeast: 3 }, { atMost: 1 }]) {
    expect(() => mock.assertReceived(pattern, times)).toThrow(AssertionError);
  }
  for (const times of [-1, 1.5, {}, { atleast: 3 }, { atLeast: 2, atMost: 1 }]) {
    expect(() => mock.assertReceived(pattern, times)).toThrow(/not a number of requests/);
  }
});

it('shows the nearest request first, and no credentials', async () => {
  await call('/other');
  await post('/notes?api_key=hush', { text: 'plan' });
  const bodyPatterns = [{ equalToJson: { text: 'Plan' } }];
  expect(() => mock.assertReceived({ method: 'POST', urlPath: '/notes', bodyPatterns }, 1)).toThrow(
    `Expected 1 request matching POST /notes, but received 0.
  nearest: POST /notes?api_key=***
    body $.text: expected "Plan", got "plan"
  nearest: GET /other`,
  );
});
