import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startMock } from '../../src/library/mock.ts';
import { inspectProject } from '../../src/project/inspect.ts';
import { loadProject } from '../../src/project/load.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { answers, json, specOf } from '../stubs/support.ts';
import { makeFolder } from '../support/folder.ts';

const limit = { name: 'limit', in: 'query', schema: { type: 'integer' } };
const health = (text) => ({ '/health': { get: { parameters: [limit], ...answers(text) } } });

it('serves two specs strictly on one port, and names their collision', async () => {
  const folder = makeFolder({
    'a.json': specOf(health('a'), ['/a']),
    'b.json': specOf(health('b'), ['/b']),
  });
  const spec = ['a.json', 'b.json'].map((name) => join(folder, name));
  const mock = await startMock({ spec, contracts: makeFolder({}), strict: true });
  const paths = ['/health', '/b/health', '/b/health?limit=x'];
  const bodies = await Promise.all(
    paths.map(async (path) => (await fetch(mock.url + path)).json()),
  );
  await mock.stop();
  const refusal = { status: 400, detail: expect.stringContaining('"limit" must be an integer') };
  expect(bodies).toMatchObject(['a', 'b', refusal]);
  expect(mock.findings).toMatchObject([{ code: 'route-collision', file: spec[1] }]);
});

it('reports a collision and a flaw once each', async () => {
  const byName = (name) => ({
    get: { parameters: [{ name, in: 'path', required: true, schema: {} }], ...answers(name) },
  });
  const paths = {
    '/a/{x}': byName('x'),
    '/a/{y}': byName('y'),
    '/broken': { get: { responses: { 200: json({ $ref: '#/nowhere' }) } } },
  };
  const specs = [join(makeFolder({ 'a.json': specOf(paths) }), 'a.json')];
  const project = await loadProject({ specs, contracts: makeFolder({}) });
  const findings = inspectProject(project, createStubs(project, { strict: true }));
  expect(findings.map(({ operation }) => operation)).toEqual(['GET /a/{y}', 'GET /broken']);
});
