import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { answers, capped, openapi } from './support.ts';

const check = (spec, files = {}, flags = []) =>
  runCliJson(['check', spec, ...flags], { cwd: makeFolder(files), env: capped() });
const levels = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join('\n');
const tenTimes = (text) => Array(10).fill(text).join(', ');
const refusal = (text) => [{ code: 'limit-exceeded', message: expect.stringMatching(text) }];

async function serveFiles(listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

describe('input past a limit', () => {
  const lists = (count) =>
    levels(count, (at) => `a${at + 1}: &a${at + 1} [${tenTimes(`*a${at}`)}]`);
  const merge = (at) => `a${at + 1}: &a${at + 1} {l: {<<: *a${at}}, r: {<<: *a${at}}}`;
  const long = 'x'.repeat(100_000);

  it.each([
    ['aliases of lists', `a0: &a0 x\n${lists(12)}`, /aliases/],
    ['merge keys', `a0: &a0 {x: 1}\n${levels(40, merge)}`, /aliases/],
    ['an aliased string', `a0: &a0 ${long}\n${lists(5)}`, /MiB of text/],
    ['an aliased key', `a0: &a0\n  ? ${long}\n  : 1\n${lists(5)}`, /MiB of text/],
    ['nested YAML', `a: ${'['.repeat(100_000)}${']'.repeat(100_000)}`, /limit/],
    ['nested JSON', `${'{"a":'.repeat(100_000)}1${'}'.repeat(100_000)}`, /256 levels/],
  ])('refuses %s', async (_, text, reason) => {
    const { findings } = await check('api.yaml', { 'api.yaml': text });
    expect(findings).toMatchObject(refusal(reason));
  });

  it('refuses an oversized file', async () => {
    const file = join(makeFolder({ 'api.yaml': '' }), 'api.yaml');
    truncateSync(file, 129 * 2 ** 20);
    expect((await check(file)).findings).toMatchObject(refusal(/128 MiB/));
  });

  it.skipIf(process.platform === 'win32')('refuses a device that never ends', async () => {
    expect((await check('/dev/zero')).findings).toMatchObject(refusal(/128 MiB/));
  });

  it('refuses a download that never ends', async () => {
    const chunk = Buffer.alloc(2 ** 20, ' ');
    const url = await serveFiles((_, response) => {
      response.on('drain', () => response.write(chunk)).write(chunk);
    });
    expect((await check(`${url}/api.json`)).findings).toMatchObject(refusal(/128 MiB/));
  });
});

describe('schemas that expand', () => {
  const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const checkSchemas = (schemas) =>
    check('api.json', { 'api.json': openapi({ '/a': { get: answers(ref('S0')) } }, schemas) });

  function diamonds(join) {
    const schemas = { S40: { type: 'object', required: ['id'] } };
    for (let at = 0; at < 40; at++) {
      schemas[`S${at}`] = join([ref(`L${at}`), ref(`R${at}`)]);
      schemas[`L${at}`] = { allOf: [ref(`S${at + 1}`)], minProperties: 1 };
      schemas[`R${at}`] = { allOf: [ref(`S${at + 1}`)], maxProperties: 9 };
    }
    return schemas;
  }

  it('handles stacked allOf diamonds', async () => {
    const report = await checkSchemas(diamonds((allOf) => ({ allOf })));
    expect(report).toMatchObject({ code: 0, findings: [] });
  });

  it.each([
    ['anyOf diamonds', diamonds((anyOf) => ({ anyOf })), /too deeply/],
    [
      'property diamonds',
      diamonds(([a, b]) => ({ required: ['a', 'b'], properties: { a, b } })),
      /too large/,
    ],
    ['oneOf diamonds', diamonds((oneOf) => ({ oneOf })), /too deeply/],
    ['minItems', { S0: { type: 'array', minItems: 1e9 } }, /1000000000 items/],
    ['minLength', { S0: { type: 'string', minLength: 2e9 } }, /2000000000 characters/],
    ['repeats', { S0: { type: 'string', pattern: '^((a{999}){999}){999}$' } }, /pattern/],
  ])('says why it gives up on %s', async (_, schemas, reason) => {
    const { findings } = await checkSchemas(schemas);
    expect(findings).toMatchObject([{ message: expect.stringMatching(reason) }]);
  });
});

it('downloads a $ref only with the flag', async () => {
  let downloads = 0;
  const url = await serveFiles((_, response) => {
    downloads++;
    response.end('{"type":"string"}');
  });
  const files = { 'api.json': openapi({ '/a': { get: answers({ $ref: `${url}/name.json` }) } }) };
  expect((await check('api.json', files)).findings[0].code).toBe('remote-ref-refused');
  expect(downloads).toBe(0);
  expect((await check('api.json', files, ['--allow-remote-refs'])).findings).toEqual([]);
  expect(downloads).toBe(1);
});

it('reports each value on which a pattern backtracks, in a spec and in a contract', async () => {
  const body = Array.from({ length: 5 }, (_, at) => `${'a'.repeat(60 + at)}!`);
  const request = { method: 'GET', url: '/a' };
  const matchers = { body: [{ path: '$[0]', type: 'by_regex', value: '(a|a)+' }] };
  const { findings } = await check('api.json', {
    'api.json': openapi({ '/a': { get: answers({ items: { pattern: '^(a+)+$' } }) } }),
    'contracts/plain.json': { request, response: { status: 200, body } },
    'contracts/regex.json': { request, response: { status: 200, body: [body[0]], matchers } },
  });
  const files = findings
    .filter(({ message }) => /backtracks/.test(message))
    .map(({ file }) => file);
  expect(files.filter((file) => file.endsWith('plain.json'))).toHaveLength(5);
  expect(findings).toContainEqual(
    expect.objectContaining({
      contract: 'regex',
      severity: 'error',
      line: 9,
      message: expect.stringContaining('(a|a)+ backtracks'),
    }),
  );
});
