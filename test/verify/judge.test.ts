import { join } from 'node:path';
import { expect, it } from 'vitest';
import { verify } from '../../src/verify/run.ts';
import { get, loadInput, root, specOf, startProducer, verifyWith } from './support.ts';

const thing = {
  type: 'object',
  required: ['id', 'size'],
  properties: { id: { type: 'string' }, size: { type: 'integer' } },
};

async function judge(expected, actual, options = {}) {
  const { url } = await startProducer(typeof actual === 'function' ? actual : () => actual);
  return verifyWith({ contracts: get('/things', expected), baseUrl: url, ...options });
}

it('passes the example service', async () => {
  const input = await loadInput(join(root, 'contracts'), join(root, 'specs/tasks.yaml'));
  const seen = [];
  const { results, findings } = await verify(input, {
    setup: join(root, 'scripts/example-setup.ts'),
    onResult: (result) => seen.push(result),
  });
  expect(findings).toEqual([]);
  expect(results.map(({ outcome }) => outcome)).toEqual(Array(7).fill('passed'));
  expect(seen).toEqual(results);
});

it("points at the contract's value, with expected and actual", async () => {
  const contracts = [
    'name: one thing',
    'consumer: shop',
    'request: { method: GET, urlPath: /things }',
    'response:',
    '  status: 200',
    '  body:',
    '    size: 3',
  ].join('\n');
  const { findings } = await judge({}, { id: 'a', size: 4 }, { contracts, spec: specOf(thing) });
  expect(findings).toEqual([
    {
      code: 'body-mismatch',
      severity: 'error',
      message: 'Response body at $.size: expected 3, but got 4.',
      file: expect.stringContaining('all.yaml'),
      line: 7,
      column: 11,
      contract: 'one thing',
      consumer: 'shop',
      operation: 'GET /things',
    },
  ]);
});

it.each([
  ['a wrong type', { id: 'a', size: '3' }, ['body-mismatch']],
  ['a missing field', { id: 'a' }, ['body-mismatch']],
  ['a fault that only the spec sees', { id: 7, size: 3 }, ['response-body-invalid']],
  ['one fault of each kind', { size: 4 }, ['body-mismatch', 'response-body-invalid']],
  ['a list in place of an object', [], ['body-mismatch']],
  ['a body that is not JSON', (_, response) => response.end('<p>'), ['body-mismatch']],
  ['no body', (_, response) => response.end(), ['body-mismatch']],
  ['a wrong status', (_, response) => response.writeHead(500).end('Oops'), ['status-mismatch']],
])('reports %s once', async (_, actual, expected) => {
  const { codes } = await judge({ body: { size: 3 } }, actual, { spec: specOf(thing) });
  expect(codes).toEqual(expected);
});

it('reports a fault once where the item has moved', async () => {
  const body = [
    { id: 'a', size: 1 },
    { id: 'b', size: 2 },
  ];
  const actual = [
    { id: 'b', size: '2' },
    { id: 'a', size: 1 },
  ];
  const { codes } = await judge({ body }, actual, { spec: specOf({ items: thing }) });
  expect(codes).toEqual(['body-mismatch']);
});

it('points at the listed item, wherever the response has it', async () => {
  const contracts = [
    'request: { method: GET, urlPath: /things }',
    'response:',
    '  status: 200',
    '  body:',
    '    - { id: a, size: 1 }',
    '    - { id: b, size: 2 }',
  ].join('\n');
  const actual = [
    { id: 'b', size: 5 },
    { id: 'a', size: 1 },
  ];
  const { findings } = await judge({}, actual, { contracts });
  expect(findings).toMatchObject([
    { line: 6, column: 22, message: expect.stringContaining('$[0].size') },
  ]);
});

it('folds a fault that every item has', async () => {
  const actual = Array(100).fill({ id: 'a' });
  const { findings } = await judge({}, actual, { spec: specOf({ items: thing }) });
  expect(findings).toHaveLength(5);
  expect(findings[4].message).toContain('95 more like it');
});

it('passes extra fields and headers, and warns of a field that the spec lacks', async () => {
  const answer = (_, response) => {
    response.setHeader('X-Shard', '7');
    return { id: 'a', size: 3, colour: 'red' };
  };
  const { outcomes, codes } = await judge({ body: { size: 3 } }, answer, { spec: specOf(thing) });
  expect([outcomes, codes]).toEqual([['passed'], ['field-undeclared']]);
});

it('fixes the order of arrays on request only', async () => {
  expect((await judge({ body: [1, 2] }, [2, 1])).outcomes).toEqual(['passed']);
  expect((await judge({ body: [1, 2] }, [2, 1], { exactArrays: true })).outcomes).toEqual([
    'failed',
  ]);
});

it('compares headers and cookies', async () => {
  const expected = {
    headers: { 'X-Mode': 'a', 'X-Same': 'é' },
    cookies: { theme: 'dark', Path: '/' },
  };
  const { findings } = await judge(expected, (_, response) => {
    const same = Buffer.from('é').toString('latin1');
    return response
      .writeHead(200, { 'X-Mode': 'b', 'X-Same': same, 'Set-Cookie': 'theme=light; Path=/' })
      .end();
  });
  expect(findings.map(({ message }) => message)).toEqual([
    'Response header "X-Mode": expected "a", but got "b".',
    'Response cookie "theme": expected "dark", but got "light".',
    'Response cookie "Path": expected "/", but it is missing.',
  ]);
});

it('skips ignored and unfinished contracts, visibly', async () => {
  const { url, requests } = await startProducer();
  const contracts = [get('/a', {}, { ignored: true }), get('/b', {}, { inProgress: true })];
  const { outcomes, findings } = await verifyWith({ contracts, baseUrl: url });
  expect(outcomes).toEqual(['skipped', 'skipped']);
  expect(findings.map(({ message }) => /"(\w+)"/.exec(message)[1])).toEqual([
    'ignored',
    'inProgress',
  ]);
  expect(requests).toEqual([]);
});
