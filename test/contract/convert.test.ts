import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stringifyJson } from '../../src/base/json-text.ts';
import { parseYaml } from '../../src/base/yaml.ts';
import { compareContracts } from '../../src/contract/convert/compare.ts';
import { convertContracts } from '../../src/contract/convert/convert.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { writeYamlContract } from '../../src/contract/yaml/write.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { stubFiles } from '../../src/stubs/files.ts';
import { runCli, runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';

async function mappingsIn(folder) {
  const { contracts } = await loadContracts(folder);
  return Object.fromEntries(stubFiles(createStubs({ apis: [], contracts })));
}

const module = (definition) =>
  `import * as s from 'stubwright';\nexport default s.contract(${definition});\n`;

const step = (state) => `request: { method: GET, url: /order }
response: { status: 200, body: { state: ${state} } }`;

const FILES = {
  'orders/1_new.yml': step('new'),
  'orders/2_paid.yml': step('paid'),
  'data/task.json': '{ "id": 10.50, "title": "Write" }\n',
  'tasks/logo.png': Buffer.from([0x89, 0, 0xff]),
  'tasks/list.yml': `
- request: { method: GET, url: '/tasks?limit=5' }
  response:
    status: 200
    bodyFromFile: ../data/task.json
    matchers: { body: [{ path: $.id, type: by_regex, predefined: number }] }
- request: { method: GET, url: /logo }
  response: { status: 200, bodyFromFileAsBytes: logo.png }
- request: { method: POST, url: /echo/7, body: { id: 3 } }
  response:
    status: 200
    headers: { Location: '/echo/{{{request.path.[1]}}}' }
    body: { id: "{{{jsonPath request.body '$.id'}}}" }
- request:
    method: POST
    url: /upload
    multipart:
      params: { title: Logo }
      named: [{ paramName: file, fileName: logo.png, fileContentFromFileAsBytes: logo.png }]
    matchers: { multipart: { params: [{ key: title, regex: '.+' }] } }
  response: { status: 204 }
- request:
    method: POST
    url: /form
    headers: { Content-Type: application/x-www-form-urlencoded }
    body: { size: 2, tag: [a, b] }
    matchers: { body: [{ path: $.size, type: by_regex, value: '[0-9]' }] }
  response:
    status: 200
    headers: { Content-Type: application/xml }
    body: <task><id>1</id></task>
    matchers: { body: [{ path: /task/owner, type: by_null }] }
- label: done
  input: { triggeredBy: finish() }
  outputMessage: { sentTo: tasks, headers: { kind: done }, body: { id: 1 } }
`,
  'tasks/rename.groovy': `Contract.make {
  request { method 'PUT'; url $(consumer(regex('/tasks/[0-9]+'))); body(title: $(anyNonBlankString())) }
  response { status OK(); headers { contentType(applicationJson()) }; body(title: fromRequest().body('$.title')) }
  metadata(stubwright: [given: 'a task'])
}`,
  'tasks/create.contract.ts': module(`{
  consumer: 'web', given: 'a project',
  request: { method: 'POST', url: '/tasks', body: { owner: { id: s.anyInteger() }, title: 'a' } },
  response: { status: 201, body: { id: s.anyUuid() }, fillFromSchema: true },
}`),
};

describe('convert', () => {
  test.each([
    ['yaml', '.yaml'],
    ['ts', '.contract.ts'],
  ])('to %s keeps the layout, the data files and the mappings', async (to, ending) => {
    const source = makeFolder(FILES);
    const out = makeFolder();
    const { stdout } = await runCli(['convert', source, '--to', to, '--out', out]);
    expect(stdout).toContain(`Wrote 10 contracts to ${out}; 10 read back the same.`);
    expect(await mappingsIn(out)).toEqual(await mappingsIn(source));
    expect((await loadContracts(out)).findings).toEqual([]);
    expect(readFileSync(join(out, `tasks/list${ending}`), 'utf8')).toContain('../data/task.json');
    expect(readFileSync(join(out, 'data/task.json'), 'utf8')).toBe(FILES['data/task.json']);
  });

  test('reports a loss at its line, and keeps the side of the stub', async () => {
    const source = makeFolder({
      'a.contract.ts': module(`{
  request: { method: 'GET', url: '/a' },
  response: { status: 200, body: { host: s.value({ consumer: 'stub', producer: 'real' }) } },
}`),
    });
    const out = makeFolder();
    const { findings, exact } = await convertContracts(source, out, 'yaml');
    expect(findings).toMatchObject([{ code: 'convert-loss', line: 4, contract: 'a' }]);
    expect(exact).toBe(0);
    expect(await mappingsIn(out)).toEqual(await mappingsIn(source));
  });

  test('the comparison finds a difference that no writer announced', async () => {
    const { contracts } = await loadContracts(
      makeFolder({ 'a/x.yml': step(1), 'b/x.yml': step(2) }),
    );
    expect(compareContracts(contracts[0], contracts[1])).toMatchObject([
      { line: 2, message: expect.stringContaining('response.body.state') },
    ]);
  });

  test('writes nothing where a file is in the way', async () => {
    const out = makeFolder({ 'b.yaml': 'mine' });
    const source = makeFolder({ 'a.yml': step(1), 'b.yml': step(2) });
    await expect(convertContracts(source, out, 'yaml')).rejects.toThrow('Nothing was written');
    expect(readFileSync(join(out, 'b.yaml'), 'utf8')).toBe('mine');
    expect(existsSync(join(out, 'a.yaml'))).toBe(false);
  });

  test('converts the good files beside a faulty one, also where stems collide', async () => {
    const files = {
      'a.yml': step(1),
      'a.yaml': `name: other\n${step(2)}`,
      'bad.yml': 'request: 1',
    };
    const source = makeFolder(files);
    const { findings, contracts, exact } = await convertContracts(source, makeFolder(), 'ts');
    expect([contracts, exact]).toEqual([2, 2]);
    expect(findings[0]).toMatchObject({ severity: 'error', file: join(source, 'bad.yml') });
  });

  test.each([
    [['--to', 'groovy', '--out', 'out'], 'cannot write "groovy"'],
    [['--to', 'yaml'], 'needs an output folder'],
    [['--to', 'yaml', '--out', 'contracts/new'], 'each contract twice'],
  ])('refuses %j', async (flags, message) => {
    const cwd = makeFolder({ 'contracts/a.yml': step(1) });
    const { code, findings } = await runCliJson(['convert', ...flags], { cwd });
    expect(code).toBe(2);
    expect(findings[0].message).toContain(message);
  });
});

test('portable YAML holds our keys as metadata, and reads back the same', async () => {
  const source = makeFolder({ 'a.contract.ts': FILES['tasks/create.contract.ts'] });
  const [original] = (await loadContracts(source)).contracts;
  const { text, losses } = writeYamlContract(original, { portable: true });
  const [written] = parseYaml(text);
  expect(Object.keys(written)).toEqual(['name', 'request', 'response', 'metadata']);
  expect(Object.keys(written.response)).toEqual(['status', 'body', 'matchers']);
  expect(written.request.matchers.body).toEqual([
    { path: '$.owner.id', type: 'by_regex', value: '-?[0-9]+' },
  ]);
  const [copy] = (await loadContracts(makeFolder({ 'a.yaml': text }))).contracts;
  expect([...losses, ...compareContracts(original, copy)]).toEqual([]);
});

test('any contract comes back through TypeScript and YAML with the same mappings', async () => {
  const word = fc.stringMatching(/^[a-z][a-z0-9]{0,5}$/);
  const text = fc.oneof(
    fc.string(),
    fc.constantFrom('no', '007', '2024-01-31', 'a\nb ', "it's", 'é'),
  );
  const plain = text.filter((value) => !value.includes('{{'));
  const leaf = fc.oneof(
    fc
      .oneof(plain, fc.integer(), fc.boolean(), fc.constant(null))
      .map((value) => stringifyJson(value)),
    fc.constantFrom(
      's.anyUuid()',
      's.anyInteger()',
      "s.regex('[a-c]{2}')",
      's.like([1], { min: 1 })',
    ),
    fc.constantFrom("s.exactNumber('1.10')", '[]', '[1, { a: [] }]'),
  );
  const objectOf = (key, value) =>
    fc
      .uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, maxLength: 4 })
      .map((all) => `{ ${all.map(([name, code]) => `[${stringifyJson(name)}]: ${code}`)} }`);
  const body = objectOf(plain, fc.oneof(leaf, objectOf(plain, leaf)));
  const named = objectOf(word, fc.constantFrom("'a b'", "['1', '2']", 's.anyHex()', 's.anyDate()'));
  const definition = fc.tuple(word, named, named, body, body).map(
    ([path, query, headers, request, response]) => `s.contract({
  request: { method: 'PUT', url: '/${path}', queryParameters: ${query}, headers: ${headers}, body: ${request} },
  response: { status: 200, headers: ${query}, body: ${response} } })`,
  );
  const definitions = fc.sample(definition, { numRuns: 40, seed: 5 });
  let folder = makeFolder({
    'all.contract.ts': `import * as s from 'stubwright';\nexport default [${definitions}];`,
  });
  const mappings = await mappingsIn(folder);
  for (const format of ['yaml', 'ts', 'yaml']) {
    const out = makeFolder();
    expect(await convertContracts(folder, out, format)).toMatchObject({ findings: [], exact: 40 });
    expect(await mappingsIn(out)).toEqual(mappings);
    folder = out;
  }
});

test('a stub answers both literals of a URL, before and after conversion', async () => {
  const source = makeFolder({
    'a.contract.ts': module(`{
  request: { method: 'GET', url: s.value({ consumer: '/a.b', producer: '/c' }) },
  response: { status: 200, body: 'ok' },
}`),
  });
  const mappings = await mappingsIn(source);
  const { request } = JSON.parse(Object.values(mappings)[0]);
  expect(request.urlPathPattern).toBe('/a\\.b|/c');
  const out = makeFolder();
  await convertContracts(source, out, 'yaml');
  expect(await mappingsIn(out)).toEqual(mappings);
});
