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
  event: [
    "'task.added'",
    "'task.created'",
    'events/',
    /task-added\.yaml: Message 1 of 1: header "eventType": expected "task.added", but got "task.created"/,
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

const MIXED_CONTRACTS = [
  {
    name: 'relayed',
    input: { messageFrom: 'jms:in', messageBody: { id: 1 }, assertThat: 'wasSeen()' },
    outputMessage: { sentTo: ODD, body: { id: 1 } },
  },
  { name: 'later', ignored: true, outputMessage: { sentTo: 'out' } },
  get('/no-url'),
];

/** A broker of its own, which knows only the real names, and no HTTP. */
const RELAY_SETUP = `
let listener, seen = false;
export const functions = { wasSeen: () => seen };
export const broker = {
  async subscribe(name, given) {
    if (name === 'real-out') listener = given;
    return { async unsubscribe() {} };
  },
  async send(name, message) {
    seen = name === 'real-in';
    listener.onMessage(message);
  },
  async close() {},
};`;

const ECHO_SETUP = `
import { createServer } from 'node:http';
let calls = 0;
const server = createServer((request, response) => {
  response.setHeader('X-Call', ++calls).setHeader('X-Id', request.headers['x-id'] ?? '');
  request.pipe(response.setHeader('Content-Type', request.headers['content-type'] ?? 'text/plain'));
});
export const start = () => new Promise((resolve) =>
  server.listen(0, '127.0.0.1', () => resolve('http://127.0.0.1:' + server.address().port)));
export const stop = () => server.close();
export const functions = { newId: async () => 'n42', isEven: (value) => value % 2 === 0 };`;

/** Contracts for that echo, by file. Those named "bad" must fail. */
function languageContracts() {
  const post = (name, request, response) => ({
    name,
    request: { method: 'POST', url: '/echo', ...request },
    response: { status: 200, ...response },
  });
  const rule = (path, type, value) => ({ matchers: { body: [{ path, type, value }] } });
  const even = (name, n) =>
    post(name, { body: { n } }, { body: { n: 0 }, ...rule('$.n', 'by_command', 'isEven($it)') });
  const xml = (name, n) =>
    post(
      name,
      { body: `<a k="v"><n>${n}</n></a>` },
      { body: '<a k="v"><n>1</n></a>', ...rule('/a/n/text()', 'by_regex', '\\d') },
    );
  const form = {
    headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
    body: { a: 'b c' },
  };
  const named = [{ paramName: 'f', fileName: 'a.txt', fileContentCommand: 'newId()' }];
  const step = (name, call) => post(name, {}, { headers: { 'X-Call': call } });
  return {
    'values.json': [
      even('even', 2),
      even('bad even', 3),
      xml('xml', 7),
      xml('bad xml', 'x'),
      post('form', form, form),
      post(
        'parts',
        { multipart: { named } },
        {
          matchers: { body: [{ type: 'by_regex', value: '(?s).*a\\.txt.*n42.*' }] },
          body: 'a.txt n42',
        },
      ),
      post(
        'template',
        { matchers: { headers: [{ key: 'X-Id', command: 'newId()' }] } },
        { headers: { 'X-Id': '{{{ request.headers.X-Id.[0] }}}' } },
      ),
    ],
    'cart/1_a.json': step('first', 1),
    'cart/2_b.json': step('second', 2),
    'cart/10_c.json': step('bad third', 9),
    'cart/11_d.json': step('bad fourth', 4),
    'picked/1_a.json': step('filtered out', 1),
    'picked/2_b.json': step('after a filter', 2),
  };
}

describe('under Vitest', () => {
  let project = '';
  let report = { testResults: [] };

  function generate(name, input, files, keep = () => true, options = { derived: false }) {
    const out = join(project, name, 'build');
    const setup = join(project, name, 'example-setup.ts');
    const contracts = input.contracts.filter(keep);
    const messages = input.messages?.filter(keep);
    writeFiles(join(project, name), files);
    writeFiles(
      out,
      Object.fromEntries(testFiles({ ...input, contracts, messages }, { out, setup, ...options })),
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
      'example-setup.ts': `${read('scripts/example-setup.ts')}\nexport const timeout = 2000;`,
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

    const mapped = await loadInput(makeFolder({ 'mixed.json': MIXED_CONTRACTS }));
    generate('mapped', mapped, { 'example-setup.ts': RELAY_SETUP }, undefined, {
      broker: 'amqp://user:hunter2@localhost',
      destinations: { 'jms:in': 'real-in', [ODD]: 'real-out' },
    });

    const language = await loadInput(makeFolder(languageContracts()));
    generate('language', language, { 'example-setup.ts': ECHO_SETUP });

    // A linked package is not in node_modules, where Vitest would leave it untransformed.
    const test = { maxWorkers: 2, server: { deps: { external: [join(root, 'dist')] } } };
    writeFiles(project, { 'vitest.config.js': `export default ${JSON.stringify({ test })};` });
    const vitest = [
      join(root, 'node_modules/vitest/vitest.mjs'),
      'run',
      '--testNamePattern=^(?![^]*filtered out)',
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
    expect(tests.map(({ status }) => status)).toEqual(Array(7).fill('passed'));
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

  it('functions, templates, bodies and scenarios pass and fail', () => {
    const results = testsOf('language').map(({ title, status, failureMessages }) => [
      title,
      failureMessages[0] ?? status,
    ]);
    const passing = [
      'even',
      'xml',
      'form',
      'parts',
      'template',
      'first',
      'second',
      'after a filter',
    ];
    expect(Object.fromEntries(results)).toMatchObject({
      ...Object.fromEntries(passing.map((name) => [name, 'passed'])),
      'bad even': expect.stringContaining('returned false'),
      'bad xml': expect.stringContaining('/a/n/text()'),
      'bad third': expect.stringMatching(/10_c\.json.*X-Call/),
      'bad fourth': expect.stringContaining('the earlier step "bad third" failed'),
      'filtered out': 'skipped',
    });
    expect(results.filter(([, status]) => status === 'skipped')).toHaveLength(1);
  });

  it('messages take the destination map with them, and neither a broker URL nor a base URL', () => {
    expect(testsOf('mapped')).toMatchObject([
      { title: '/no-url', failureMessages: [expect.stringContaining('URL of the producer')] },
      { title: 'relayed', status: 'passed' },
      { title: 'later', status: 'skipped' },
    ]);
    const file = join(project, 'mapped/build/tests/mixed.json.test.ts');
    expect(readFileSync(file, 'utf8')).not.toContain('hunter2');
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
