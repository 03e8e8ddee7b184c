import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as lookup from '../../src/spec/lookup.ts';
import { routeRank } from '../../src/spec/path-template.ts';
import { createRouter } from '../../src/spec/route.ts';
import { load, OK, openapi } from './spec-files.ts';

const TEMPLATES = `/ /{kind}/{id} /pets/{id} /pets/mine /pets/{id}:feed /{kind}/mine /café
  /files/{name}.{type} /files/{name}.tar.gz /jobs /jobs?op=stop /jobs#X-Target=Go`.split(/\s+/);

async function makeRouter() {
  const get = { ...OK, parameters: [{ name: 'X-Target', in: 'header' }] };
  const paths = Object.fromEntries(TEMPLATES.map((template) => [template, { get }]));
  return createRouter([(await load(openapi(paths, { servers: [{ url: '/v1' }] }))).api]);
}

describe('the router', () => {
  it.each([
    ['/v1', '/', {}],
    ['/pets/mine', '/pets/mine', {}],
    ['/v1/pets/m%69ne', '/pets/mine', {}],
    ['/cats/mine', '/{kind}/mine', { kind: 'cats' }],
    ['/pets/a%2Fb', '/pets/{id}', { id: 'a%2Fb' }],
    ['/pets/a%3Ab:feed', '/pets/{id}:feed', { id: 'a%3Ab' }],
    ['/pets/a%25%3Afeed', '/pets/{id}:feed', { id: 'a%25' }],
    ['/files/a.b.c', '/files/{name}.{type}', { name: 'a.b', type: 'c' }],
    ['/files/a.tar.gz', '/files/{name}.tar.gz', { name: 'a' }],
    ['/caf%C3%A9', '/café', {}],
    ['/jobs?op=other', '/jobs', {}],
    ['/v1/jobs?op=stop', '/jobs?op=stop', {}],
  ])('takes %s to %s', async (url, template, values) => {
    const { operation, pathValues } = (await makeRouter()).match('get', url);
    expect([operation.path, Object.fromEntries(pathValues)]).toEqual([template, values]);
  });

  it('tells operations apart by a header, and knows what it lacks', async () => {
    const router = await makeRouter();
    const { operation } = router.match('GET', '/jobs', [['x-target', 'Go']]);
    expect(operation.path).toBe('/jobs#X-Target=Go');
    expect(router.match('PUT', '/jobs')).toBeUndefined();
    expect(router.match('GET', '/pets/')).toBeUndefined();
    expect(router.methodsFor('/v1/jobs')).toEqual(['GET']);
  });

  it('reads a variable in the query of a path key as a query parameter', async () => {
    const get = { ...OK, parameters: [{ name: 'term', in: 'path', required: true }] };
    const { api, findings } = await load(openapi({ '/search?q={term}': { get } }));
    expect(api.operations[0].parameters).toMatchObject([{ name: 'q', in: 'query' }]);
    expect(api.operations[0].selectors).toEqual([{ in: 'query', name: 'q' }]);
    expect(findings()).toEqual([]);
  });

  it('ranks a literal before a variable, whatever follows it', () => {
    const segment = fc.constantFrom('/a', '/{b}', '/{c}.json');
    const pairs = fc.array(fc.tuple(segment, segment), { maxLength: 11 });
    const holds = (start, rest) => {
      const rank = (middle, side) =>
        routeRank([...start.map(([text]) => text), middle, ...rest.map((p) => p[side])].join(''));
      expect(rank('/x', 0)).toBeLessThan(rank('/{x}', 1));
      expect(rank('/{x}', 1)).toBeLessThan(10_000_000);
    };
    fc.assert(fc.property(pairs, pairs, holds), { seed: 1 });
  });
});

describe('lookup', () => {
  const declaring = (keys) => ({ responses: keys.split(' ').map((status) => ({ status })) });

  it('finds the exact status, then its range, then the default', () => {
    const operation = declaring('default 4XX 404');
    const found = [404, 400, 500].map((status) => lookup.findResponse(operation, status).status);
    expect(found).toEqual(['404', '4XX', 'default']);
  });

  it.each([
    ['default 2XX 204 201', 201],
    ['404 default', 200],
    ['101 5XX 404', 404],
    ['5XX', 500],
  ])('answers %s with %i', (keys, status) => {
    const operation = declaring(keys);
    expect(lookup.concreteStatus(operation, lookup.successResponse(operation))).toBe(status);
  });

  it('gives a default beside a success an error status that nothing else declares', () => {
    const operation = declaring('default 200 500');
    expect(lookup.concreteStatus(operation, operation.responses[0])).toBe(501);
  });

  it('finds the most specific content, and prefers JSON', () => {
    const declared = ['*/*', 'text/*', 'text/csv; v=1', 'text/csv; v=2', 'application/hal+json'];
    const contents = declared.map((mediaType) => ({ mediaType }));
    const sent = ['image/png', 'text/html', 'TEXT/CSV', 'text/csv;v=2'];
    expect(sent.map((type) => lookup.findContent(contents, type))).toEqual(contents.slice(0, 4));
    expect(lookup.preferredContent(contents)).toBe(contents[4]);
  });
});
