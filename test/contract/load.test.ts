import { basename, join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isObject } from '../../src/base/json.ts';
import { parseYaml } from '../../src/base/yaml.ts';
import { buildContract } from '../../src/contract/definition/build.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { makeFolder } from '../support/folder.ts';
import { EVERY_KEY, load, summary } from './support.ts';

const plain = { request: { method: 'GET', url: '/a' }, response: { status: 200 } };
const json = JSON.stringify(plain);
const answering = (response) => ({ ...plain, response: { status: 200, ...response } });

it('names contracts by file and position', async () => {
  const { contracts, findings } = await load({
    'b.yml': `---\n- ${json}\n- ${json}\n---\n${json}\n---\n`,
    'my folder/b.json': plain,
    'a.YAML': { ...plain, name: 404 },
    'README.md': '# Contracts',
    '.hidden/c.yaml': 'broken: [',
  });
  expect(findings).toEqual([]);
  expect(contracts.map(({ relativeFile, name }) => `${relativeFile} ${name}`)).toEqual([
    'a.YAML 404',
    'b.yml b',
    'b.yml b_1',
    'b.yml b_2',
    'my folder/b.json b',
  ]);
});

it('reports every file in one run, and keeps the good contracts', async () => {
  const { contracts, findings } = await load({
    'a.yaml': json,
    'b.json': { name: 'a', ...plain },
    'c.yaml': '# nothing yet\n',
    'd.kts': 'Contract.make {}',
    'e.yaml': 'a: b\n c: d',
    'f.json': { id: 1 },
    'g.json': { reqest: plain.request, response: plain.response },
    'steps/1_open.yaml': json,
    'steps/2_close.yaml': json,
  });
  expect(contracts.map(({ name }) => name)).toEqual(['a', 'a_2', '1_open', '2_close']);
  expect(summary(findings)).toEqual([
    'b.json:2:11 warning contract-duplicate-name',
    'c.yaml:1 warning contract-file-skipped',
    'd.kts:1:1 error contract-unsupported',
    'e.yaml:2:3 error syntax-error',
    'f.json:1 warning contract-file-skipped',
    'g.json:1:1 error contract-missing-key',
    'g.json:2:3 error contract-unknown-key',
  ]);
});

it('takes a file that a body names for data', async () => {
  const { contracts, findings, files } = await load({
    'a.json': { request: { id: 1 }, response: { id: 2 } },
    'b.json': plain,
    'broken.json': '{',
    'uses.yaml': [
      answering({ bodyFromFile: 'a.json' }),
      answering({ bodyFromFile: 'b.json' }),
      answering({ bodyFromFileAsBytes: 'broken.json' }),
    ],
  });
  expect(summary(findings)).toEqual(['b.json:1 warning contract-file-skipped']);
  expect(contracts.map(({ response }) => response.body.sent)).toEqual([
    { request: { id: 1 }, response: { id: 2 } },
    plain,
    Buffer.from('{'),
  ]);
  expect(files.map((file) => basename(file))).toEqual([
    'uses.yaml',
    'a.json',
    'b.json',
    'broken.json',
  ]);
});

it('reads one file, and refuses a path that is not there', async () => {
  const folder = makeFolder({ 'a.yaml': json, 'b.yaml': json });
  expect((await loadContracts(join(folder, 'b.yaml'))).contracts).toMatchObject([
    { relativeFile: 'b.yaml' },
  ]);
  await expect(loadContracts(join(folder, 'gone'))).rejects.toThrow('there is no folder or file');
});

it('gives a contract or an error for any value in any place', () => {
  const placesIn = (value) =>
    isObject(value) || Array.isArray(value)
      ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
      : [];
  const source = {
    file: 'a.yaml',
    relativeFile: 'a.yaml',
    defaultName: 'a',
    locate: () => ({ file: 'a.yaml' }),
  };
  fc.assert(
    fc.property(
      fc.nat(),
      fc.anything({ withBigInt: true, withDate: true, withMap: true, withNullPrototype: true }),
      (index, value) => {
        const [definition] = parseYaml(EVERY_KEY);
        const places = placesIn(definition);
        const [parent, key] = places[index % places.length];
        parent[key] = value;
        const { contract, findings } = buildContract(definition, source);
        expect(contract === undefined).toBe(findings.some(({ severity }) => severity === 'error'));
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});
