import { describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/command-list.ts';
import { runCli, runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { noteContract, notesSpec } from './notes-api.ts';

describe('help', () => {
  it.each(Object.keys(COMMANDS))('shows flags and examples for %s', async (name) => {
    const { code, stdout } = await runCli([name, '--help']);
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`Flags:\\n  --[^]*Examples:\\n[^]*stubwright ${name}`));
  });
});

describe('a mistake', () => {
  it.each([
    [['chek'], 'Did you mean "check"?'],
    [['check', '--contrats', 'x'], 'Did you mean --contracts?'],
    [['check', '--format', 'xml'], '--format needs one of text, json'],
    [['mock', '--port', '70000'], 'from 0 to 65535, not "70000"'],
    [['build', '--out', '--verbose'], '--out needs a value'],
    [['check', 'missing.yaml'], 'missing.yaml'],
    [['check', '--contracts', 'nowhere'], 'nowhere'],
    [['check'], 'Found no spec and no contracts'],
  ])('in %j exits 2 with a message and no stack', async (args, words) => {
    const { code, stderr } = await runCli(args, { cwd: makeFolder() });
    expect(code).toBe(2);
    expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/^\s+at .*\.js/m);
  });

  it('is JSON too where JSON was asked for', async () => {
    const cwd = makeFolder({ 'openapi.yaml': 'openapi: 3.0.0\npaths: [' });
    expect(await runCliJson(['check'], { cwd })).toMatchObject({
      code: 2,
      findings: [{ code: 'syntax-error', file: 'openapi.yaml', line: 2 }],
    });
  });
});

describe('finding the spec', () => {
  it('takes the only root file in specs/', async () => {
    const cwd = makeFolder({ 'specs/api.yaml': notesSpec, 'specs/parts.yaml': 'Note: {}' });
    expect((await runCliJson(['check'], { cwd })).summary.operations).toBe(1);
  });

  it('does not guess between two', async () => {
    const cwd = makeFolder({ 'specs/a.yaml': notesSpec, 'specs/b.yaml': notesSpec });
    expect(await runCli(['check'], { cwd })).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('specs/a.yaml, specs/b.yaml'),
    });
  });

  it('lets contracts work alone', async () => {
    const cwd = makeFolder({ 'contracts/note.yaml': noteContract() });
    expect(await runCliJson(['check'], { cwd })).toMatchObject({
      code: 0,
      summary: { operations: 0, contracts: 1 },
    });
  });
});

describe('the config', () => {
  const project = { 'my api/api.yaml': notesSpec, 'my api/pacts/a.yaml': noteContract('txet: x') };

  it.each([
    ['stubwright.config.yaml', 'spec: my api/api.yaml\ncontracts: my api/pacts\nfail-on: warning'],
    [
      'stubwright.config.json',
      { spec: ['my api/api.yaml'], contracts: 'my api/pacts', check: { failOn: 'warning' } },
    ],
    [
      'stubwright.config.ts',
      `const failOn: string = 'warning';
       export default { spec: 'my api/api.yaml', contracts: 'my api/pacts', failOn };`,
    ],
  ])('in %s holds flags, and the command line wins', async (name, content) => {
    const cwd = makeFolder({ ...project, [name]: content });
    expect(await runCliJson(['check'], { cwd })).toMatchObject({
      code: 1,
      summary: { errors: 0, warnings: 1 },
    });
    expect((await runCli(['check', '--fail-on', 'error'], { cwd })).code).toBe(0);
  });

  it('starts its paths at its own folder', async () => {
    const cwd = makeFolder({ ...project, 'my api/ci.yaml': 'spec: api.yaml\ncontracts: pacts' });
    const { summary } = await runCliJson(['check', '--config', 'my api/ci.yaml'], { cwd });
    expect(summary).toMatchObject({ operations: 1, contracts: 1 });
  });

  it('refuses an unknown key at its line', async () => {
    const cwd = makeFolder({ 'stubwright.config.yaml': 'port: 1\nmock:\n  prot: 2' });
    expect((await runCliJson(['check'], { cwd })).findings).toMatchObject([
      { code: 'config-invalid', line: 3, hint: 'Did you mean "port"?' },
    ]);
  });
});
