import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { safeFileName } from '../../src/base/file-name.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { routePriority } from '../../src/stubs/priority.ts';
import { contracts, spec } from './shop.ts';
import { answers, json, load, specOf } from './support.ts';

const filesOf = async (...input) => [...stubFiles(createStubs(await load(...input)))];
const get = (name, more = {}) => ({
  name,
  request: { method: 'GET', url: '/a' },
  response: { status: 200 },
  ...more,
});

describe('files', () => {
  it('stay as they were when a contract and an operation are added elsewhere', async () => {
    const before = await filesOf([spec], contracts);
    const after = await filesOf(
      [{ ...spec, paths: { '/a': { get: answers('a') }, ...spec.paths } }],
      {
        ...contracts,
        'Web App/things.json': [get('new'), ...contracts['Web App/things.json']],
      },
    );
    expect(Object.fromEntries(after)).toMatchObject(Object.fromEntries(before));
    expect(after.length).toBe(before.length + 2);
  });

  it('have distinct names and ids, with large and binary bodies apart', async () => {
    const files = await filesOf([spec], { ...contracts, 'a.json': get('A'), 'b.json': get('a') });
    const names = files.map(([name]) => name);
    const ids = files
      .filter(([name]) => name.startsWith('mappings/'))
      .map(([, text]) => JSON.parse(text).id);
    expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(names.length);
    expect(new Set(ids).size).toBe(ids.length);
    expect(names.filter((name) => name.startsWith('__files/'))).toHaveLength(2);
    expect(names).toContainEqual(
      expect.stringMatching(/^mappings\/contracts\/web-app_\w+\/bare_\w+\.json$/),
    );
  });

  it('get safe, distinct names from any text', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary', size: 'large' }),
      fc.constantFrom('con', 'a', 'A', '..', ''),
    );
    const property = fc.property(text, text, (left, right) => {
      expect(safeFileName(left)).toMatch(/^(?!con$)[a-z0-9_][a-z0-9_-]{0,80}$/);
      expect(safeFileName(left) === safeFileName(right)).toBe(left === right);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('priorities', () => {
  it("keep contracts in their declared order, behind a user's stubs and before the spec's", async () => {
    const declared = [-1000, 0, 1, undefined, 6, 999, 1000, 5000, 2 ** 31 - 1];
    const files = { 'a.json': declared.map((priority, at) => get(`c${at}`, { priority })) };
    const { stubs } = createStubs(await load([specOf({ '/a': { get: answers('a') } })], files));
    const ordered = stubs
      .map(({ mapping }) => mapping)
      .sort((left, right) => left.priority - right.priority);
    expect(ordered.map(({ name }) => name)).toEqual([
      ...declared.map((_, at) => `c${at}`),
      'GET /a',
    ]);
    expect(ordered[0].priority).toBeGreaterThan(5);
  });

  it('fit an int32 for the least literal routes', () => {
    for (let length = 1; length < 30; length++) {
      expect(routePriority('/{a}'.repeat(length), 0) + 12).toBeLessThan(2 ** 31);
    }
  });
});

describe('findings', () => {
  it('are none for a sound spec and its contracts', async () => {
    expect(createStubs(await load([spec], contracts)).findings()).toEqual([]);
  });

  it('name colliding routes, and each spec keeps its own base path', async () => {
    const paths = { '/health': { get: answers('up') } };
    const set = createStubs(
      await load([specOf(paths, ['/a']), specOf(paths, ['/b']), specOf(paths, [])]),
    );
    expect(set.stubs.map(({ mapping }) => mapping.request)).toEqual([
      { method: 'GET', urlPathPattern: '(?:/a)?/health' },
      { method: 'GET', urlPath: '/b/health' },
    ]);
    expect(set.findings().map(({ message }) => message)).toEqual([
      expect.stringContaining('answers only at /b/health'),
      expect.stringContaining('has no stub'),
    ]);
  });

  it('are not needed where a parameter with one value tells two templates apart', async () => {
    const parameters = [{ name: 'by', in: 'query', required: true, schema: { enum: ['name'] } }];
    const paths = {
      '/a/{id}': { get: answers('id') },
      '/a/{name}': { get: { parameters, ...answers('name') } },
    };
    const set = createStubs(await load([specOf(paths)]));
    const [byId, byName] = set.stubs.map(({ mapping }) => mapping);
    expect(set.findings()).toEqual([]);
    expect(byName.request.queryParameters).toEqual({ by: { equalTo: 'name' } });
    expect(byName.priority).toBeLessThan(byId.priority);
  });

  it.each([
    ['stub-value-invalid', { 200: json({ type: 'integer', minimum: 2, maximum: 1 }) }],
    ['stub-no-response', { 101: { description: 'Upgrade' } }],
    [
      'stub-header-invalid',
      { 200: { description: '', headers: { 'X-A': { schema: { const: 'a\nb' } } } } },
    ],
  ])('include a located %s', async (code, responses) => {
    const set = createStubs(await load([specOf({ '/a': { get: { responses } } })]));
    expect(set.findings()).toMatchObject([{ code, operation: 'GET /a', line: expect.any(Number) }]);
  });

  it('say where a contract is not followed to the letter', async () => {
    const matchers = { body: [{ path: '$..list', type: 'by_type' }] };
    const request = { method: 'POST', url: '/a', body: { list: [1] }, matchers };
    const contract = get('a', { request, response: { status: 200, fillFromSchema: true } });
    const findings = createStubs(await load([], { 'a.json': contract })).findings();
    expect(findings.map(({ code }) => code)).toEqual(['stub-inexact', 'stub-not-filled']);
  });
});

it('leaves out the variants and catch-alls on request', async () => {
  const { stubs } = createStubs(await load([spec], contracts), { catchAll: false });
  const layers = stubs.map(({ mapping }) => mapping.metadata.stubwright.layer);
  expect(new Set(layers)).toEqual(new Set(['contract']));
});
