import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { testFiles } from '../../src/verify/generate/files.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { get, loadInput, root, specOf } from './support.ts';

const read = (file) => readFileSync(join(root, file), 'utf8');
const loadExample = () => loadInput(join(root, 'contracts'), join(root, 'specs/tasks.yaml'));

/** A copy of the example service with one fault, the contract that must notice, and how. */
const FAULTS = {
  status: [
    'return [201, task]',
    'return [200, task]',
    'tasks/add',
    /status: expected 201, but got 200/,
  ],
  value: [
    'return { projectId, name, state,',
    "return { projectId, name, state: 'active',",
    'projects/archived',
    /archived-project\.yaml: Response body at \$\.state: expected "archived", but got "active"\.$/,
  ],
  missing: [
    'return { projectId, name, state,',
    'return { projectId, state,',
    'projects/archived',
    /archived-project\.yaml: The response body at \$ .*"name"/,
  ],
  type: [
    'return { projectId, name,',
    'return { projectId: String(projectId), name,',
    'projects/archived',
    /\$\.projectId: expected 99, but got "99"\.$/,
  ],
  swapped: [
    '{ tasks: project.tasks.filter(',
    '{ tasks: project.tasks.map((task, at, all) => ({ ...task, priority: all.at(-1 - at).priority })).filter(',
    'tasks/list',
    /\$\.tasks\[\d\]\.priority: expected "high", but got "normal"/,
  ],
};

const ODD = 'it\'s "odd" `${process.exit(1)}` {{x}} \\ */ %s $a\n// \u2028 end';

/** Fails where two files hold the producer at once. */
const EXCLUSIVE_SETUP = `
import { mkdirSync, rmdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
const server = createServer((request, response) => request.pipe(response.setHeader('Content-Type', 'application/json')));
export async function start() {
  mkdirSync('in-use');
  await setTimeout(400, server.listen(0, '127.0.0.1'));
  return 'http://127.0.0.1:' + server.address().port;
}
export function stop() { server.close(); rmdirSync('in-use'); }
export const states = { [${JSON.stringify(ODD)}]() {} };`;

describe('under Vitest', () => {
  let project = '';
  let report = { testResults: [] };

  function generate(name, input, files, keep = () => true, options = { derived: false }) {
    const out = join(project, name, 'build');
    const setup = join(project, name, 'example-setup.ts');
    const contracts = input.contracts.filter(keep);
    writeFiles(join(project, name), files);
    writeFiles(
      out,
      Object.fromEntries(testFiles({ ...input, contracts }, { out, setup, ...options })),
    );
  }

  const testsOf = (name) =>
    report.testResults
      .filter((file) => file.name.includes(`/${name}/build/`))
      .flatMap((file) => file.assertionResults);

  beforeAll(async () => {
    project = join(makeFolder({ 'my project/package.json': { type: 'module' } }), 'my project');
    mkdirSync(join(project, 'node_modules'));
    symlinkSync(root, join(project, 'node_modules/stubwright'), 'junction');
    symlinkSync(
      join(root, 'node_modules/vitest'),
      join(project, 'node_modules/vitest'),
      'junction',
    );

    const example = await loadExample();
    const service = read('scripts/example-service.ts');
    const copy = (text) => ({
      'example-service.ts': text,
      'example-setup.ts': read('scripts/example-setup.ts'),
    });
    generate('sound', example, copy(service), undefined, {});
    const writes = { ...example.apis[0], operations: example.apis[0].operations.slice(-1) };
    const lax = copy(service.replace('title.length > 200', 'false'));
    generate('lax', { apis: [writes], contracts: [] }, lax, undefined, {
      negative: true,
      allowWrites: true,
    });
    for (const [name, [sound, faulty, file]] of Object.entries(FAULTS)) {
      expect(service).toContain(sound);
      generate(name, example, copy(service.replace(sound, faulty)), ({ relativeFile }) =>
        relativeFile.startsWith(file),
      );
    }

    const echo = (name, sent, expected, more) => ({
      name,
      request: { method: 'POST', urlPath: '/echo', body: { [ODD]: sent } },
      response: { status: 200, body: { [ODD]: expected } },
      ...more,
    });
    const odd = makeFolder({
      "it's #1 `odd`/100%.json": [echo(ODD, ODD, ODD, { given: ODD, description: ODD })],
      'dist/a.json': [echo('differs', `${ODD}!`, ODD), echo('later', 1, 2, { inProgress: true })],
    });
    generate('odd', await loadInput(odd), { 'example-setup.ts': EXCLUSIVE_SETUP });

    // A linked package is not in node_modules, where Vitest would leave it untransformed.
    const test = { maxWorkers: 2, server: { deps: { external: [join(root, 'dist')] } } };
    writeFiles(project, { 'vitest.config.js': `export default ${JSON.stringify({ test })};` });
    const vitest = [
      join(root, 'node_modules/vitest/vitest.mjs'),
      'run',
      '--reporter=json',
      '--outputFile=report.json',
    ];
    await new Promise((resolve) => execFile(process.execPath, vitest, { cwd: project }, resolve));
    report = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8'));
  });

  it('the tests pass against the example service', () => {
    expect(report.testResults.map(({ message }) => message).join('')).toBe('');
    const tests = testsOf('sound');
    expect(tests.flatMap((test) => test.failureMessages)).toEqual([]);
    expect(tests.map(({ status }) => status)).toEqual(Array(6).fill('passed'));
  });

  it.each(Object.keys(FAULTS))('one test fails for the fault "%s"', (name) => {
    const failures = testsOf(name).flatMap((test) => test.failureMessages);
    expect(failures).toHaveLength(1);
    expect(failures[0].split('\n    at ')[0]).toMatch(FAULTS[name][3]);
  });

  it('a derived test fails with a curl line where an invalid request is accepted', () => {
    const failures = testsOf('lax').flatMap((test) => test.failureMessages);
    expect(testsOf('lax').length).toBeGreaterThan(10);
    expect(failures).toHaveLength(1);
    expect(failures[0]).toMatch(/longer than its maxLength.*\ncurl .*\/projects\/1\/tasks/);
  });

  it('odd names and values stay text, and files take turns', () => {
    const tests = Object.fromEntries(testsOf('odd').map((test) => [test.title, test]));
    expect(tests[ODD]).toMatchObject({ status: 'passed', failureMessages: [] });
    expect(tests.differs.failureMessages[0]).toContain(`but got ${JSON.stringify(`${ODD}!`)}`);
    expect(tests.later.status).toBe('skipped');
  });
});

describe('the files', () => {
  const generate = (input, base = '/checkout') =>
    Object.fromEntries(testFiles(input, { out: `${base}/build`, setup: `${base}/setup.ts` }));

  it('are the same wherever they are built, and import three modules', async () => {
    const files = generate(await loadExample());
    expect(generate(await loadExample(), '/elsewhere/deep')).toEqual(files);
    const text = Object.values(files).join('');
    expect(text).not.toContain(root);
    expect(new Set(text.match(/(?<= from ').*(?=';)/g))).toEqual(
      new Set(['stubwright', 'stubwright/vitest', 'vitest']),
    );
  });

  it('stay as they were when a contract and an operation are added', async () => {
    const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
    const spec = specOf(ref('Tree'), {
      Tree: { properties: { children: { items: ref('Tree') } } },
      Forest: { items: ref('Tree') },
    });
    const build = async (files) => {
      const folder = makeFolder({
        'openapi.json': spec,
        'contracts/things.yaml': get('/things'),
        ...files,
      });
      return generate(await loadInput(join(folder, 'contracts'), join(folder, 'openapi.json')));
    };
    const before = await build({});
    spec.paths = { '/forest': specOf(ref('Forest')).paths['/things'], ...spec.paths };
    const after = await build({ 'contracts/forest.yaml': get('/forest') });
    expect(after).toMatchObject(before);
    expect([before, after].map((files) => Object.keys(files).length)).toEqual([3, 6]);
  });
});
