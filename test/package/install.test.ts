import { execFile } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { noteContract, notesSpec } from '../cli/notes-api.ts';
import { repositoryRoot } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';

const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;

const consumer = `
  import { startMock } from 'stubwright';
  const mock = await startMock();
  console.log(await (await fetch(mock.url + '/notes/7')).text());
  await mock.stop();`;

const typedConsumer = `
  import { startMock } from 'stubwright';
  // @ts-expect-error The URL is a string.
  export const port: Promise<number> = startMock().then((mock) => mock.url);`;

/** npm waits five minutes on a stalled download. Only such a fault is tried again. */
async function install(cwd, source, triesLeft = 3) {
  const patience = { npm_config_fetch_timeout: '20000', npm_config_fetch_retry_mintimeout: '1000' };
  const options = { cwd, env: { ...process.env, ...patience } };
  try {
    await promisify(execFile)('npm', ['install', '--prefer-offline', source], options);
  } catch (error) {
    if (triesLeft === 1 || !/timeout|timedout|ECONNRESET/i.test(error.stderr)) throw error;
    await install(cwd, source, triesLeft - 1);
  }
}

describe('the package, installed from a git URL', () => {
  let cwd;

  // For a git URL, npm installs the development packages, builds and packs: this covers all three.
  beforeAll(async () => {
    const checkout = makeFolder();
    const listing = await run(repositoryRoot, 'git', 'ls-files', '-zco', '--exclude-standard');
    for (const file of listing.split('\0').filter((name) => /^(?!test\/)./.test(name))) {
      if (existsSync(join(repositoryRoot, file)))
        cpSync(join(repositoryRoot, file), join(checkout, file));
    }
    const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
    await run(checkout, 'git', 'init', '-q');
    await run(checkout, 'git', 'add', '.');
    await run(checkout, 'git', ...author, 'commit', '-qm', 'Snapshot');
    cwd = makeFolder({
      'package.json': { private: true },
      'openapi.yaml': notesSpec,
      'contracts/a.yaml': noteContract(),
      'consumer.mjs': consumer,
      'typed.cts': typedConsumer,
      'typed.mts': typedConsumer,
    });
    await install(cwd, `git+${pathToFileURL(checkout)}`);
  }, 300_000);

  it('has a working command', async () => {
    expect(await run(cwd, 'node_modules/.bin/stubwright', 'build')).toMatch(/^Built \d+ mappings/);
  });

  it.each(['node16', 'preserve'])('has types for import and require under %s', async (module) => {
    const tsc = join(repositoryRoot, 'node_modules/.bin/tsc');
    const nodeTypes = [
      '--types',
      'node',
      '--typeRoots',
      join(repositoryRoot, 'node_modules/@types'),
    ];
    const flags = ['--noEmit', '--strict', '--module', module, ...nodeTypes];
    expect(await run(cwd, tsc, ...flags, 'typed.cts', 'typed.mts')).toBe('');
  });

  it('has a working library', async () => {
    expect(JSON.parse(await run(cwd, 'node', 'consumer.mjs'))).toEqual({ text: 'Buy milk' });
  });
});
