import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { runCli, runCliJson } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { noteContract, notesSpec } from './notes-api.ts';

function contents(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

async function builtProject() {
  const cwd = makeFolder({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': noteContract() });
  const build = (out = 'out') => runCliJson(['build', '--out', out], { cwd });
  expect((await build()).code).toBe(0);
  return { cwd, build, out: join(cwd, 'out') };
}

describe('build', () => {
  it('writes a WireMock root and tests, the same bytes each time', async () => {
    const { cwd, build, out } = await builtProject();
    expect(readdirSync(out)).toEqual(expect.arrayContaining(['__files', 'mappings', 'tests']));
    await build('elsewhere/deeper');
    expect(contents(join(cwd, 'elsewhere/deeper'))).toEqual(contents(out));
  });

  it('leaves the other files as they were when a contract is added', async () => {
    const { cwd, build, out } = await builtProject();
    const { '.stubwright-manifest': _list, ...before } = contents(out);
    writeFiles(cwd, { 'contracts/b.yaml': noteContract().replace('/7', '/8') });
    await build();
    expect(contents(out)).toMatchObject(before);
    expect(Object.keys(contents(out)).length).toBeGreaterThan(Object.keys(before).length + 1);
  });

  it('changes nothing when there are errors', async () => {
    const { cwd, build, out } = await builtProject();
    const before = contents(out);
    writeFiles(cwd, { 'contracts/a.yaml': noteContract('id: x') });
    expect((await build()).code).toBe(1);
    expect(contents(out)).toEqual(before);
    expect((await build('fresh')).code).toBe(1);
    expect(existsSync(join(cwd, 'fresh'))).toBe(false);
  });

  it("removes its own stale files and keeps the user's", async () => {
    const { cwd, build, out } = await builtProject();
    writeFiles(out, { 'mappings/mine.json': '{}' });
    rmSync(join(cwd, 'contracts/a.yaml'));
    await build();
    expect(Object.values(contents(out)).join()).not.toContain('Buy milk');
    expect(contents(out)['mappings/mine.json']).toBe('{}');
  });

  it('with --check names each stale file and writes nothing', async () => {
    const { cwd, out } = await builtProject();
    const check = (folder = 'out') => runCliJson(['build', '--out', folder, '--check'], { cwd });
    writeFiles(out, { 'mappings/mine.json': '{}' });
    expect(await check()).toMatchObject({ code: 0, findings: [] });

    const before = contents(out);
    writeFiles(cwd, {
      'contracts/b.yaml': noteContract(),
      'openapi.yaml': notesSpec.replace('text: { type: string }', '$&, done: { type: boolean }'),
    });
    rmSync(join(cwd, 'contracts/a.yaml'));
    const { code, findings } = await check();
    expect(code).toBe(1);
    expect(findings.map(({ message }) => message)).toEqual(
      expect.arrayContaining([
        'tests/b.yaml.test.ts is missing.',
        'tests/a.yaml.test.ts is no longer generated.',
        expect.stringMatching(/^mappings\/.* is out of date\.$/),
      ]),
    );
    expect(contents(out)).toEqual(before);
    expect((await check('never')).code).toBe(1);
    expect(existsSync(join(cwd, 'never'))).toBe(false);
  });

  it("refuses to replace a user's file", async () => {
    const { cwd, build, out } = await builtProject();
    const name = Object.keys(contents(out)).find((each) => each.startsWith('mappings'));
    writeFiles(join(cwd, 'theirs'), { [name]: 'mine' });
    expect(await build('theirs')).toMatchObject({
      code: 2,
      findings: [{ code: 'output-conflict' }],
    });
    expect(contents(join(cwd, 'theirs'))).toEqual({ [name]: 'mine' });
  });

  it('never follows a damaged file list out of the folder', async () => {
    const { cwd, build, out } = await builtProject();
    writeFiles(out, { '.stubwright-manifest': { formatVersion: 1, files: ['../openapi.yaml'] } });
    expect((await build()).findings).toMatchObject([{ code: 'output-manifest-invalid' }]);
    expect(existsSync(join(cwd, 'openapi.yaml'))).toBe(true);
  });

  it('says so when the output cannot be a folder', async () => {
    const cwd = makeFolder({ 'openapi.yaml': notesSpec });
    const { code, stderr } = await runCli(['build', '--out', 'openapi.yaml'], { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('Cannot write to openapi.yaml')]);
  });
});
