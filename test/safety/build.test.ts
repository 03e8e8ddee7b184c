import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { runCli, runCliJson, startCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { answers, openapi } from './support.ts';

const specOf = (...names) =>
  openapi(Object.fromEntries(names.map((name) => [`/${name}`, { get: answers({ const: name }) }])));
const SPECS = { 'old.json': specOf('a', 'b', 'c'), 'new.json': specOf('c', 'd', 'e') };
const MINE = { 'out/mappings/mine.json': '{"mine":true}' };
const build = (spec) => ['build', spec, '--out', 'out'];

function contents(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    lstatSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

/** Has the build send itself a signal just before the given call of a file function. */
function signalAt(name, call, signal) {
  const hook = `import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    const original = fs.${name};
    let calls = 0;
    fs.${name} = (...args) => {
      if (++calls === ${call}) {
        fs.writeSync(2, 'signalled');
        process.kill(process.pid, '${signal}');
      }
      return original(...args);
    };
    syncBuiltinESMExports();`;
  const file = join(makeFolder({ 'hook.mjs': hook }), 'hook.mjs');
  return { NODE_OPTIONS: `--import=${pathToFileURL(file)}` };
}

async function built(spec) {
  const cwd = makeFolder({ ...SPECS, ...MINE });
  expect((await runCli(build(spec), { cwd })).code).toBe(0);
  return cwd;
}

describe.skipIf(process.platform === 'win32')('build', () => {
  it('leaves whole files when it is killed, and the next run finishes', async () => {
    const [before, after] = [contents(await built('old.json')), contents(await built('new.json'))];
    for (const [name, call] of [
      ['writeFileSync', 2],
      ['renameSync', 1],
      ['renameSync', 3],
      ['rmSync', 2],
    ]) {
      const cwd = makeFolder(before);
      const killed = await runCli(build('new.json'), { cwd, env: signalAt(name, call, 'SIGKILL') });
      expect(killed).toMatchObject({ code: null, stderr: 'signalled' });
      const left = contents(cwd);
      expect(left).toMatchObject(MINE);
      for (const file of Object.keys(left).filter((each) => !each.includes('.stubwright-'))) {
        expect([before[file], after[file]]).toContain(left[file]);
      }
      expect(
        [before, after].some((whole) => Object.keys(whole).every((file) => file in left)),
      ).toBe(true);
      await runCli(build('new.json'), { cwd });
      expect(contents(cwd)).toEqual(after);
    }
  });

  it('refuses to write while another run does', async () => {
    const cwd = makeFolder({ ...SPECS, ...MINE });
    const first = startCli(build('new.json'), { cwd, env: signalAt('renameSync', 2, 'SIGSTOP') });
    await first.waitFor(/signalled/);
    const second = await runCliJson(build('old.json'), { cwd });
    expect((await first.stop('SIGCONT')).code).toBe(0);
    expect(second.findings).toMatchObject([{ code: 'output-conflict' }]);
    expect(contents(cwd)).toEqual(contents(await built('new.json')));
  });

  it('removes nothing behind a link', async () => {
    const cwd = await built('old.json');
    renameSync(join(cwd, 'out/mappings'), join(cwd, 'kept'));
    symlinkSync(join(cwd, 'kept'), join(cwd, 'out/mappings'));
    const kept = contents(join(cwd, 'kept'));
    const { findings } = await runCliJson(build('new.json'), { cwd });
    expect(findings).toMatchObject([{ code: 'output-conflict', file: 'out/mappings' }]);
    expect(contents(join(cwd, 'kept'))).toEqual(kept);
  });

  it('keeps names as text, in an output folder that is a link', async () => {
    const name = '../../../escaped\r\nX-Injected: 1';
    const contract = {
      name,
      request: { method: 'GET', url: '/a' },
      response: { status: 200, body: '"a"' },
    };
    const cwd = makeFolder();
    writeFiles(cwd, { 'contracts/a.json': contract });
    mkdirSync(join(cwd, 'real'));
    symlinkSync(join(cwd, 'real'), join(cwd, 'out'));
    expect((await runCli(['build', '--out', 'out'], { cwd })).code).toBe(0);
    expect(readdirSync(cwd).sort()).toEqual(['contracts', 'out', 'real']);
    expect(existsSync(join(cwd, 'real/mappings'))).toBe(true);
    for (const file of Object.keys(contents(join(cwd, 'real')))) expect(file).toMatch(/^[\w./-]+$/);
  });
});
