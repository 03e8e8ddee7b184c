import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { get, root, specOf, startProducer, verifyWith } from './support.ts';

afterEach(() => delete globalThis.calls);

/** Runs one contract with a setup module that has `parts`, and returns what that logged. */
async function runWith(parts, given = ['one', 'two']) {
  globalThis.calls = [];
  const { url } = await startProducer(() => ({ call: globalThis.calls.push('request') }));
  const setup = `import { defineSetup } from ${JSON.stringify(join(root, 'src/verify/setup.ts'))};
const log = (call: string) => void globalThis.calls.push(call);
const fail = () => { throw new Error('no database'); };
const state = (name: string) => () => { log(name); return () => log('undo ' + name); };
export default defineSetup({
  ${Object.values({
    start: `start: () => { log('start'); return '${url}'; }`,
    stop: "stop: () => log('stop')",
    beforeEach: "beforeEach: () => log('before')",
    afterEach: "afterEach: () => log('after')",
    states: "states: { one: state('one'), two: state('two') }",
    ...parts,
  }).join(',\n')}
});`;
  const run = await verifyWith({ contracts: get('/a', {}, { given }), setup });
  return { ...run, calls: globalThis.calls.join(', ') };
}

describe('hooks', () => {
  it('run in order', async () => {
    const { calls, codes } = await runWith({});
    expect(calls).toBe('start, before, one, two, request, undo two, undo one, after, stop');
    expect(codes).toEqual([]);
  });

  it('clean up after a state that throws', async () => {
    const { calls, findings } = await runWith({
      states: "states: { one: state('one'),\n'two': fail }",
    });
    expect(calls).toBe('start, before, one, undo one, after, stop');
    expect(findings).toMatchObject([
      { message: 'The state "two" failed: no database', line: 11, contract: '/a' },
    ]);
    expect(findings[0].file).toMatch(/setup\.ts$/);
  });

  it.each([
    ['start: fail', 'hook-failed', 6, 'failed', 'stop'],
    ['start: () => 8080', 'base-url-invalid', 6, 'failed', 'stop'],
    ['start: () => new Promise(() => {}), hookTimeout: 20', 'hook-timeout', 6, 'failed', 'stop'],
    ['beforeEach: fail', 'hook-failed', 8, 'failed', 'start, after, stop'],
    ['afterEach: fail', 'hook-failed', 9, 'failed', 'start, before, request, stop'],
    ['stop: fail', 'hook-failed', 7, 'passed', 'start, before, request, after'],
    ['headers: { Token: undefined }', 'hook-failed', 11, 'failed', 'start, before, after, stop'],
  ])('are located where they fail: %s', async (part, code, line, outcome, calls) => {
    const run = await runWith({ [part.split(':')[0]]: part }, []);
    expect(run).toMatchObject({ findings: [{ code, line }], outcomes: [outcome], calls });
  });

  it.each([
    ['onne', 'Did you mean "one"?'],
    ['constructor', 'Known: one, two.'],
  ])('must hold the state %s', async (state, hint) => {
    const run = await runWith({}, [state]);
    expect(run).toMatchObject({
      findings: [{ code: 'state-missing', hint }],
      calls: 'start, stop',
    });
  });

  it.each([
    ['state: {}', /"state" is not part of a setup.*Did you mean "states"/],
    ['states: { one: 1 }', /setup\.ts:10:1: "states" must be an object of functions/],
  ])('are refused with %s', async (part, message) => {
    await expect(runWith({ states: part })).rejects.toThrow(message);
  });

  it('get the context, and share the modules that they import', async () => {
    const { url, requests } = await startProducer();
    const files = {
      'store.ts': 'export const store = {};',
      'app.ts':
        "import { store } from './store.ts'; export const read = () => JSON.stringify(store);",
    };
    const setup = `import { store } from './store.ts'; import { read } from './app.ts';
      export const beforeEach = (context) => Object.assign(store, context);
      export const headers = () => ({ 'X-Seen': read() });`;
    await verifyWith({ contracts: get('/things'), spec: specOf(), setup, files, baseUrl: url });
    expect(JSON.parse(requests[0].headers['x-seen'])).toEqual({
      name: '/things',
      operation: 'GET /things',
      given: [],
      baseUrl: `${url}/api/v1`,
    });
  });
});

describe('credentials', () => {
  const token = `s3cr3t${'x'.repeat(300)}`;
  const setup = `export const headers = { Authorization: 'Bearer ${token}', 'X-Tenant': 'north', Cookie: 'sid=real' };
    export const query = { api_key: 'k3y/k3y+k3y' };`;

  it('replace sample values, but not in a contract about a refusal', async () => {
    const { url, requests } = await startProducer();
    const request = {
      method: 'GET',
      urlPath: '/a',
      headers: { authorization: 'Bearer sample' },
      cookies: { sid: 'sample', theme: 'dark' },
      queryParameters: { api_key: 'sample', page: 2 },
    };
    const contracts = [
      get('/a', {}, { request }),
      get('/b', { status: 403 }, { request }),
      get('/c', { status: 401 }),
    ];
    await verifyWith({ contracts, setup, baseUrl: url });
    const sent = requests.map(({ url, headers }) => [
      url,
      headers.authorization,
      headers.cookie,
      headers['x-tenant'],
    ]);
    expect(sent).toEqual([
      ['/a?page=2&api_key=k3y%2Fk3y%2Bk3y', `Bearer ${token}`, 'sid=real; theme=dark', 'north'],
      ['/a?api_key=sample&page=2', 'Bearer sample', 'sid=sample; theme=dark', 'north'],
      ['/c', undefined, undefined, 'north'],
    ]);
  });

  it('never show, even where the producer echoes them', async () => {
    const { url } = await startProducer(({ url, headers }) => ({
      url,
      password: 'hunter22',
      echo: headers.authorization,
    }));
    const body = { url: 1, echo: 1, password: 'agreed-secret' };
    const contracts = [get('/a', { body }), get('/b', { status: 201 })];
    const { findings } = await verifyWith({ contracts, setup, baseUrl: url });
    expect(findings).toHaveLength(4);
    expect(JSON.stringify(findings)).not.toMatch(/s3cr3t|k3y|hunter22|agreed-secret/);
  });

  it('may stand in the base URL', async () => {
    const { url, requests } = await startProducer(({ headers }) => headers.authorization);
    const baseUrl = url.replace('//', '//ci:pass%40word@');
    const { findings } = await verifyWith({ contracts: get('/a', { status: 201 }), baseUrl });
    expect(requests[0].headers.authorization).toBe(`Basic ${btoa('ci:pass@word')}`);
    expect(findings[0].hint).toMatch(/^Its body: "Basic /);
    expect(findings[0].hint).not.toContain(btoa('ci:pass@word'));
  });
});
