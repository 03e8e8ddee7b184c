import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, runCliJson } from '../../support/cli.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { answers, json, object, post, spec, text, withPathLevelQuery } from './specs.ts';

const DIFF = ['diff', 'old.json', 'new.json'];
const pets = (schema) =>
  post(answers(json({ $ref: '#/components/schemas/Pet' })), {
    components: { schemas: { Pet: schema } },
  });
const contract = (name, body, request = {}) => ({
  name,
  consumer: 'web-app',
  request: { method: 'POST', url: '/pets', ...request },
  response: { status: 200, body },
});
const brief = ({ findings }) => findings.map(({ severity, code }) => `${severity} ${code}`);

describe('sources', () => {
  it('reads a spec of several files at a git ref', async () => {
    const cwd = makeFolder({
      'api/openapi.json': post(answers(json({ $ref: 'pet.json' }))),
      'api/pet.json': object({ name: text }, ['name']),
    });
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], {
        cwd,
      });
    git('init', '-q');
    git('add', '.');
    git('commit', '-qm', 'First', '--no-gpg-sign');
    writeFiles(cwd, { 'api/pet.json': object({ name: text }) });

    const result = await runCliJson(['diff', 'HEAD:api/openapi.json', 'api/openapi.json'], { cwd });
    expect(result).toMatchObject({
      code: 1,
      findings: [{ code: 'response-field-optional', file: 'api/pet.json', witness: {} }],
    });
    const unknown = await runCli(['diff', 'nope:api/openapi.json', 'api/openapi.json'], { cwd });
    expect(unknown).toMatchObject({ code: 2, stderr: expect.stringContaining('nope') });
  });

  it('reads a URL', async () => {
    const server = createServer((_, response) => response.end(JSON.stringify(post())));
    onTestFinished(() => server.close());
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const url = `http://127.0.0.1:${server.address().port}/openapi.json`;
    const result = await runCli(['diff', url, 'new.json'], {
      cwd: makeFolder({ 'new.json': post() }),
    });
    expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('No change.') });
  });

  it.each([[DIFF], [['diff', 'old.json']]])('exits 2 for %j where it cannot run', async (args) => {
    const cwd = makeFolder({ 'old.json': post(), 'new.json': '{ "openapi": ' });
    expect((await runCli(args, { cwd })).code).toBe(2);
  });
});

describe('contracts', () => {
  it('fail a harmless change that one relies on, and name it in that change alone', async () => {
    const cwd = makeFolder({
      'old.json': pets(object({ name: text, nick: text, age: text })),
      'new.json': pets(object({ name: text })),
      'contracts/nick.json': contract('shows the nick', { nick: 'Rex' }),
      'contracts/name.json': contract('shows the name', { name: 'Rex', neverDeclared: 1 }),
      'contracts/wrong.json': contract('never fitted', { name: 1 }),
    });
    const { code, findings, summary } = await runCliJson(DIFF, { cwd });
    expect(code).toBe(1);
    expect(summary).toMatchObject({ contracts: 3, brokenContracts: 1 });
    expect(findings.map((each) => [each.code, each.contract, each.consumer]).sort()).toEqual([
      ['contract-broken', 'shows the nick', 'web-app'],
      ['contract-not-compared', 'never fitted', 'web-app'],
      ['response-field-removed', undefined, undefined],
      ['response-field-removed', 'shows the nick', 'web-app'],
    ]);
  });

  it.each([
    ['operation-removed', spec({})],
    [
      'request-parameter-required',
      post({ parameters: [{ name: 'q', in: 'query', required: true }] }),
    ],
    ['response-success-removed', post({ responses: { 201: { description: '' } } })],
  ])('are named in %s', async (code, after) => {
    const cwd = makeFolder({
      'old.json': post(),
      'new.json': after,
      'contracts/a.json': contract('adds'),
    });
    const { findings } = await runCliJson(DIFF, { cwd });
    expect(findings.find((each) => each.code === code).message).toContain(
      'This breaks the contract "adds" of web-app.',
    );
  });
});

describe('the accept file', () => {
  const FILE = 'stubwright.accept.yaml';

  it('is printed, needs reasons, survives moves, and tells when it is stale', async () => {
    const cwd = makeFolder({
      'old.json': pets(object({ name: text }, ['name'])),
      'new.json': pets(object({ name: text })),
    });
    const { stdout } = await runCli([...DIFF, '--print-accept'], { cwd });
    writeFiles(cwd, { [FILE]: stdout });
    expect(await runCliJson(DIFF, { cwd })).toMatchObject({
      code: 2,
      findings: [{ code: 'accept-invalid', file: FILE }],
    });

    writeFiles(cwd, {
      [FILE]: stdout.replace(/reason: .*/, 'reason: Strays have no name.'),
      'new.json': { tags: [{ name: 'moves every line' }], ...pets(object({ name: text })) },
    });
    const accepted = await runCliJson(DIFF, { cwd });
    expect(accepted.code).toBe(0);
    expect(brief(accepted)).toEqual(['info response-field-optional']);
    expect(accepted.findings[0].message).toContain('Accepted: Strays have no name.');
    expect(brief(await runCliJson(['diff', 'new.json', 'new.json'], { cwd }))).toEqual([
      'warning accept-unused',
    ]);
  });

  it('does not accept a change in operations that an entry leaves out', async () => {
    const entry = {
      code: 'request-parameter-required',
      change: 'The query parameter "q" became required.',
      operations: ['GET /a'],
      reason: 'Agreed.',
    };
    const cwd = makeFolder({
      'old.json': withPathLevelQuery(false),
      'new.json': withPathLevelQuery(true),
      'ok.json': { version: 1, accept: [entry] },
    });
    const result = await runCliJson([...DIFF, '--accept', 'ok.json'], { cwd });
    expect(brief(result)).toEqual(['error request-parameter-required']);
  });

  it.each(['version: 2', 'version: 1\nacept: []', 'version: 1\naccept: [{ code: nope }]'])(
    'refuses %j',
    async (written) => {
      const result = await runCliJson(DIFF, { cwd: makeFolder({ [FILE]: written }) });
      expect(result).toMatchObject({ code: 2, findings: [{ code: 'accept-invalid' }] });
    },
  );
});
