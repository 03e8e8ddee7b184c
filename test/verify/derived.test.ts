import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { curlLine } from '../../src/base/curl.ts';
import { testFiles } from '../../src/verify/generate/files.ts';
import { verify } from '../../src/verify/run.ts';
import { makeFolder } from '../support/folder.ts';
import { get, loadInput, root, specOf, startProducer, verifyWith } from './support.ts';

const shell = (line, env) => promisify(exec)(line, { env: { PATH: process.env.PATH, ...env } });
const declared = (...statuses) =>
  Object.fromEntries(statuses.map((status) => [status, { description: 'An answer' }]));
const id = { name: 'id', in: 'path', required: true, schema: { type: 'integer', maximum: 50 } };
const spec = {
  ...specOf(),
  paths: {
    '/things/{id}': {
      parameters: [id],
      get: { operationId: 'read', tags: ['reads'], responses: declared(200, 400, 401, 404, 500) },
      delete: { responses: declared(204) },
    },
  },
};

async function against(status, options = {}) {
  const producer = await startProducer((_, response) => response.writeHead(status).end());
  const input = await loadInput(makeFolder(), join(makeFolder({ 'a.json': spec }), 'a.json'));
  const setup = options.setup && join(makeFolder({ 'setup.ts': options.setup }), 'setup.ts');
  const run = await verify(input, { baseUrl: producer.url, ...options, setup });
  return { ...run, ...producer, codes: run.findings.map(({ code }) => code) };
}

describe('an operation with no contract', () => {
  it.each([
    [200, 'passed', [], ['200']],
    [404, 'passed', ['resource-not-found'], ['404']],
    [401, 'passed', ['credentials-needed'], ['401']],
    [400, 'failed', ['success-expected'], []],
    [201, 'failed', ['status-undeclared'], []],
    [500, 'failed', ['server-error'], []],
  ])('that answers %i has %s', async (status, outcome, codes, covered) => {
    const run = await against(status);
    expect(run.results.map((result) => result.outcome)).toEqual([outcome]);
    expect(run.codes).toEqual([...codes, 'writes-left-out']);
    const [read] = run.coverage.byOperation;
    expect(read.statuses.filter((each) => each.covered).map((each) => each.status)).toEqual(
      covered,
    );
    expect(read.covered).toBe(status === 200);
  });

  it('takes real values from the setup module, and then must find them', async () => {
    const run = await against(404, { setup: 'export const parameters = () => ({ id: 7 });' });
    expect(run.requests.map(({ url }) => url)).toEqual(['/api/v1/things/7']);
    expect(run.codes).toContain('success-expected');
  });

  it('sends no write without leave, and nothing when switched off', async () => {
    const methods = async (options) => [
      ...new Set((await against(200, options)).requests.map(({ method }) => method)),
    ];
    expect(await methods({ negative: true })).toEqual(['GET']);
    expect(await methods({ allowWrites: true })).toEqual(['GET', 'DELETE']);
    expect(await methods({ derived: false, negative: true })).toEqual([]);
  });

  it('gets a skipped test where it writes', async () => {
    const input = await loadInput(makeFolder(), join(makeFolder({ 'a.json': spec }), 'a.json'));
    const texts = [...testFiles(input, { out: 'build', negative: true })].map(([, text]) => text);
    const [text, ...others] = texts.filter((each) => each.includes('DELETE'));
    expect(text).toMatch(/test\.skip\(.*--allow-writes/);
    expect(others).toEqual([]);
  });
});

describe('filters and coverage', () => {
  it('measures what is selected', async () => {
    expect((await against(200, { minCoverage: 20 })).codes).toContain('coverage-too-low');
    for (const filter of [{ tag: ['reads'] }, { operation: ['read'] }, { name: ['get /'] }]) {
      const run = await against(200, { ...filter, allowWrites: true, minCoverage: 20 });
      expect(run.codes).toEqual([]);
      expect(run.coverage.statuses).toEqual({ covered: 1, total: 5, percent: 20 });
    }
  });

  it.each([
    { tag: ['raeds'] },
    { operation: ['read', 'other'] },
    { consumer: ['web'] },
    { name: ['nothing'] },
    { operation: ['DELETE /things/{id}'] },
  ])('refuses %j', async (filter) => {
    await expect(against(200, filter)).rejects.toHaveProperty('finding.code', 'filter-unmatched');
  });
});

it('overlaps cases up to the limit, but none with a state, and keeps their order', async () => {
  let active = 0;
  const crowds = {};
  const { url } = await startProducer((request, response) => {
    crowds[request.url] = ++active;
    const finish = () => {
      active--;
      response.end();
    };
    setTimeout(finish, request.url === '/a' ? 300 : 100);
  });
  const names = ['/a', '/b', '/c', '/state', '/d'];
  const contracts = names.map((name) => get(name, {}, name === '/state' ? { given: 'x' } : {}));
  const setup = 'export const states = { x() {} };';
  const { results } = await verifyWith({ contracts, setup, baseUrl: url, concurrency: 2 });
  expect(results.map(({ name }) => name)).toEqual(names);
  expect(Math.max(...Object.values(crowds))).toBe(2);
  expect(crowds).toMatchObject({ '/state': 1, '/d': 1 });
});

describe('a curl line', () => {
  it('repeats a failed request, with a variable for each credential', async () => {
    const run = await against(200, { negative: true, name: ['above'], header: ['X-Own: s3cr3t!'] });
    expect(JSON.stringify(run.findings)).not.toContain('s3cr3t');
    await shell(run.findings[0].curl, { X_OWN: 's3cr3t!' });
    const sent = { url: '/api/v1/things/51', headers: { 'x-own': 's3cr3t!' } };
    expect(run.requests).toMatchObject([sent, sent]);
  });

  it.each(["@it's $(exit) `x` \\n %s", '-é\r\n\0 100%\\'])('carries the body %j', async (text) => {
    const { url, requests } = await startProducer();
    const headers = [
      ['X-Odd', '\'$HOME" !'],
      ['Cookie', 'a=b; session=old'],
    ];
    const request = {
      method: 'PUT',
      url: "/a'b?c[0]=1&token=old",
      headers,
      body: Buffer.from(text),
    };
    await shell(curlLine(url, request), { TOKEN: 'new', SESSION: 'newer' });
    expect(requests[0]).toMatchObject({
      ...request,
      url: "/a'b?c[0]=1&token=new",
      headers: { 'x-odd': '\'$HOME" !', cookie: 'a=b; session=newer' },
    });
  });
});

describe('the example service under negative cases', () => {
  async function verifyCopy(sound = '', faulty = '') {
    const read = (name) => readFileSync(join(root, 'scripts', name), 'utf8');
    const folder = makeFolder({
      'example-service.ts': read('example-service.ts').replace(sound, faulty),
      'setup.ts': read('example-setup.ts'),
    });
    const input = await loadInput(join(root, 'contracts'), join(root, 'specs/tasks.yaml'));
    return verify(input, {
      setup: join(folder, 'setup.ts'),
      negative: true,
      allowWrites: true,
      concurrency: 4,
    });
  }

  it('passes, and covers every status', async () => {
    const { findings, coverage } = await verifyCopy();
    expect(findings).toEqual([]);
    expect(coverage.statuses.percent).toBe(100);
  });

  it.each([
    ['length > 200', 'length > 201', 'invalid-request-accepted', 'longer than its maxLength'],
    ['length > 200', 'length > 199', 'valid-request-refused', 'at its maxLength'],
    ['!isJson', 'false', 'invalid-request-accepted', 'wrong media type'],
    ["invalid('The state is not known.')", '[500, {}]', 'server-error', 'not in its enum'],
  ])('fails where %s becomes %s', async (sound, faulty, code, reason) => {
    const { findings } = await verifyCopy(sound, faulty);
    expect(findings).toMatchObject([{ code, message: expect.stringContaining(reason) }]);
  });
});
