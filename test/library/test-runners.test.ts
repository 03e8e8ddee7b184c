import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { useMock } from '../../src/vitest.ts';
import { contract, get, repositoryOf, stub } from '../artifacts/run/fixtures.ts';
import { repositoryRoot, runCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';

const inRepository = (path) => join(repositoryRoot, path);

function node(args, cwd, more = {}) {
  const env = { ...process.env, NO_COLOR: '1', STUBWRIGHT_CACHE: makeFolder(), ...more };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env });
  return { status, output: `${stdout}${stderr}` };
}

describe('the plain API', () => {
  const repository = repositoryOf({
    'orders:1.0.0': {
      'mappings/a.json': stub('/a', 'one'),
      'contracts/a.yaml': contract('/a', 'one'),
    },
  });
  const tests = `
    test('published stubs', async () => {
      const server = createServer(({ url }, response) => {
        readFile(${JSON.stringify(repository)} + url).then(
          (bytes) => response.end(bytes),
          () => response.writeHead(404).end(),
        );
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      const repository = 'http://127.0.0.1:' + server.address().port;
      const stubs = await runStubs({ ids: 'com.example:orders:1.0.0', repository }).finally(() => server.close());
      try {
        assert.equal(await (await fetch(stubs.findStubUrl('orders') + '/a')).text(), 'one');
        stubs.findMock('orders').assertReceived({ urlPath: '/a' }, 1);
        assert.equal(Object.values(await stubs.getContracts())[0][0].name, 'a');
      } finally {
        await stubs.stop();
      }
    });
    test('a local spec, with contracts in YAML and TypeScript', async () => {
      const mock = await startMock({
        spec: ${JSON.stringify(inRepository('specs/tasks.yaml'))},
        contracts: ${JSON.stringify(inRepository('contracts'))},
      });
      try {
        assert.equal((await (await fetch(mock.url + '/projects/99')).json()).state, 'archived');
        assert.match(await (await fetch(mock.url + '/__admin/mappings')).text(), /"layer": "contract"/);
        assert.equal(mock.findings.length, 0);
      } finally {
        await mock.stop();
      }
    });`;
  const cwd = makeFolder({
    'package.json': {},
    'node_modules/.keep': '',
    'jest.test.js': `const assert = require('node:assert');
      const { readFile } = require('node:fs/promises');
      const { createServer } = require('node:http');
      const { runStubs, startMock } = require('stubwright');${tests}`,
    'node.mjs': `import assert from 'node:assert';
      import { readFile } from 'node:fs/promises';
      import { createServer } from 'node:http';
      import { test } from 'node:test';
      import { runStubs, startMock } from 'stubwright';${tests}`,
  });
  // Copied, because Jest would transform a linked package, as it does no installed one.
  for (const part of ['package.json', 'dist']) {
    cpSync(inRepository(part), join(cwd, 'node_modules/stubwright', part), { recursive: true });
  }
  symlinkSync(inRepository('node_modules'), join(cwd, 'node_modules/stubwright/node_modules'));

  it('works under node:test', () => {
    const { status, output } = node(['--test', '--test-reporter=tap', 'node.mjs'], cwd);
    expect([status, output]).toEqual([0, expect.stringContaining('# pass 2')]);
  });

  it("works under Jest's default set-up", () => {
    const jest = inRepository('node_modules/jest/bin/jest.js');
    const { status, output } = node(
      [jest, '--testTimeout=60000', `--cacheDirectory=${makeFolder()}`],
      cwd,
    );
    expect([status, output]).toEqual([0, expect.stringContaining('2 passed, 2 total')]);
  });
});

describe("the example's consumer, under Vitest", () => {
  it('passes on one published version, and fails on a changed one', async () => {
    const [TASKS_REPOSITORY, cwd] = [makeFolder(), makeFolder()];
    for (const part of ['specs', 'contracts'])
      cpSync(inRepository(part), join(cwd, part), { recursive: true });
    const publish = async (version) => {
      const args = [
        'publish',
        '--id',
        `com.example:tasks:${version}`,
        '--repository',
        TASKS_REPOSITORY,
      ];
      expect(await runCli(args, { cwd })).toMatchObject({ code: 0 });
    };
    await publish('1.0.0');
    for (const file of ['specs/tasks.yaml', 'contracts/projects/archived-project.yaml']) {
      writeFiles(cwd, {
        [file]: readFileSync(join(cwd, file), 'utf8').replace(/\bstate\b/g, 'phase'),
      });
    }
    await publish('2.0.0');
    const vitest = [inRepository('node_modules/vitest/vitest.mjs'), 'run', '--root', 'consumer'];
    const against = (TASKS_VERSION) =>
      node(vitest, repositoryRoot, { TASKS_REPOSITORY, TASKS_VERSION });
    expect(against('1.0.0')).toEqual({ status: 0, output: expect.stringContaining('4 passed') });
    expect(against('+')).toEqual({
      status: 1,
      output: expect.stringContaining("expected 'Open' to be 'Read-only'"),
    });
  });
});

describe('useMock', () => {
  const mock = useMock({ spec: inRepository('specs/tasks.yaml'), contracts: makeFolder() });
  let early;
  try {
    early = mock.url;
  } catch (error) {
    early = error.message;
  }

  it('says why there is no mock outside a test', () => {
    expect(early).toMatch(/"url" was read before the stubs had started/);
  });

  it.each([1, 2])('starts test %i afresh', async () => {
    expect(await get(`${mock.url}/added`)).toMatch(/^404/);
    mock.addStub(stub('/added', 'yes'));
    expect(await get(`${mock.url}/added`)).toBe('200 yes');
    expect(mock.requests()).toHaveLength(2);
  });
});
