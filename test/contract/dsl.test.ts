import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as dsl from '../../src/contract/dsl/index.ts';
import { printContract } from '../../src/contract/dsl/print.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { loadContracts } from '../../src/contract/load.ts';
import { matchJsonBody } from '../../src/contract/match/body.ts';
import { acceptsValue } from '../../src/contract/match/value.ts';
import { toWireResponse } from '../../src/contract/wire.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { EVERY_KEY, expectRoundTrip, load, loadOne, place, summary } from './support.ts';

const {
  absent,
  anyOf,
  anyUuid,
  containing,
  exactNumber,
  jsonPath,
  like,
  optional,
  regex,
  text,
  value,
} = dsl;
const source = { file: 'a.contract.ts', defaultName: 'a' };
const answering = (response) => ({
  request: { method: 'GET', url: '/a' },
  response: { status: 200, ...response },
});

function read(definition) {
  const { contract, findings } = readDefinition(definition, source);
  expect(findings).toEqual([]);
  return contract;
}

const RICH = {
  request: {
    method: 'put',
    url: text`/projects/${dsl.anyPositiveInt(7)}/a.b`,
    queryParameters: { q: containing('ta'), debug: absent(), page: optional(1) },
    headers: { Host: value({ consumer: 'stub', producer: 'real' }) },
    body: value({ consumer: regex(/a+/i), producer: 'AA' }),
  },
  response: {
    status: 200,
    body: {
      id: anyUuid(),
      state: anyOf('open', 'a.b'),
      note: optional(regex('[a-z]{3}')),
      secret: absent(),
      tags: like(['a'], { min: 1 }),
      sizes: [9007199254740993n, exactNumber('10.50')],
      pair: value({ consumer: { a: 1, b: 2 }, producer: { a: dsl.anyInteger() } }),
      items: [{ n: 1 }],
    },
    matchers: {
      body: [jsonPath('$.items[*].n', dsl.anyInteger()), jsonPath('$.gone', optional(anyUuid()))],
    },
  },
};

describe('two-sided values', () => {
  it('gives each side of a request its own value', () => {
    const { path, headers, body } = read(RICH).request;
    expect(path.sent).toBe('/projects/7/a.b');
    expect(
      ['/projects/12/a.b', '/projects/0/a.b', '/projects/1/axb'].map((url) =>
        acceptsValue(path.accepts, url),
      ),
    ).toEqual([true, false, false]);
    expect(headers).toEqual([
      { name: 'Host', sent: 'real', accepts: { type: 'equal', value: 'stub' } },
    ]);
    expect([body.sent, acceptsValue(body.accepts, 'aA')]).toEqual(['AA', true]);
  });

  it('sends a response that its own matchers accept', () => {
    const { response } = read(RICH);
    const { sent } = response.body;
    expect(String(toWireResponse(response).body)).toContain('"sizes":[9007199254740993,10.50]');
    expect(matchJsonBody(response.body, sent)).toEqual([]);
    expect(matchJsonBody(response.body, { ...sent, note: null, state: 'a.b' })).toEqual([]);
    for (const fault of [{ secret: 1 }, { state: 'axb' }, { tags: [] }, { items: [{ n: 'a' }] }]) {
      expect(matchJsonBody(response.body, { ...sent, ...fault })).toHaveLength(1);
    }
  });

  it('generates values that differ by place, and stay when others are added', () => {
    const first = read(answering({ body: { id: anyUuid() } })).response.body.sent;
    const second = read(answering({ body: { other: anyUuid(), id: anyUuid() } })).response.body
      .sent;
    expect(second.id).toBe(first.id);
    expect(second.other).not.toBe(first.id);
  });

  const loop = {};
  Object.assign(loop, { left: loop, right: loop });
  it.each([
    [value({ consumer: anyUuid(), producer: 'a' }), 'is sent, so it cannot be a matcher'],
    [regex('[0-9]', 'a'), 'fails its own matcher'],
    [like([anyUuid()]), 'must be plain JSON data'],
    [optional({ a: 1 }), 'not an object or an array'],
    [anyUuid, 'is a function'],
    [/a/, 'is a RegExp'],
    [Number.NaN, 'is NaN'],
    [exactNumber('1,5'), 'is 1,5'],
    [loop, 'hold themselves'],
  ])('refuses what cannot work (%#)', (field, message) => {
    const { findings } = readDefinition(answering({ body: { field } }), source);
    expect(findings).toMatchObject([
      { severity: 'error', message: expect.stringContaining(message) },
    ]);
  });
});

describe('contract modules', () => {
  it('points at the offending line', async () => {
    const { findings } = await load({
      'a.contract.ts': `import { contract, regex } from 'stubwright';
        interface Unused { a: string }
        const shared = { id: regex('[0-9]', 'x') };
        export default [
          contract({
            request: { method: 'GET', url: regex(/\\/a['}]/, "/a'") }, // a } in a comment
            response: {
              status: 200,
              'heders': {},
              body: shared,
            },
          }),
          contract({ request: { method: 'GET', url: '/a' },
            response: { status: 2000 } }),
        ];`,
      'b.contract.mjs': 'export const a = 1;',
      'c.contract.mts': "import { anyUuid } from 'stubwright';\nexport default `${anyUuid()}`;",
      'helper.ts': 'throw new Error("not a contract");',
    });
    expect(summary(findings).map((line) => line.replace(/(mts:2):\d+/, '$1'))).toEqual([
      'a.contract.ts:3 error contract-example-mismatch',
      'a.contract.ts:9:15 error contract-unknown-key',
      'a.contract.ts:14:33 error contract-invalid-value',
      'b.contract.mjs:1 error contract-missing-key',
      'c.contract.mts:2 error module-failed',
    ]);
  });

  it('reads files, and sees edits to what it imports', async () => {
    const folder = makeFolder({
      'status.ts': 'export const status = 200;',
      'body.json': '{"a": 1}',
      'a.contract.js': `import { contract, file } from 'stubwright';
        import { status } from './status.ts';
        export default contract({ request: { method: 'GET', url: '/a' }, response: { status, body: file('body.json') } });`,
    });
    const { contracts, findings } = await loadContracts(folder);
    expect(findings).toEqual([]);
    expect(contracts).toMatchObject([
      { name: 'a', response: { status: 200, body: { sent: { a: 1 } } } },
    ]);
    expect(place(contracts[0].locate(['response', 'body', 'a']))).toBe('body.json:1:7');
    writeFiles(folder, { 'status.ts': 'export const status = 201;' });
    expect((await loadContracts(folder)).contracts[0].response.status).toBe(201);
  });

  it('does not compile wrong shapes', () => {
    const root = fileURLToPath(new URL('../../', import.meta.url));
    const options = [
      '--ignoreConfig',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--allowImportingTsExtensions',
      '--module',
      'nodenext',
      '--types',
      'node',
    ];
    const compiler = join(root, 'node_modules/typescript/bin/tsc');
    const run = spawnSync(process.execPath, [compiler, ...options, 'test/contract/shapes.ts'], {
      cwd: root,
      encoding: 'utf8',
    });
    expect([run.status, run.stdout]).toEqual([0, '']);
  });
});

describe('printContract', () => {
  it('prints what a person would write', () => {
    const contract = read(answering({ body: { id: dsl.anyInteger(7), 'a b': "it's ${x}\n" } }));
    expect(printContract(contract)).toEqual({
      imports: ['anyInteger', 'contract'],
      code: String.raw`contract({
  name: 'a',
  request: { method: 'GET', url: '/a' },
  response: { status: 200, body: { id: anyInteger(7), 'a b': 'it\'s ${'${x}'}\n' } },
})`,
    });
  });

  it('reads back every matcher and kind of body', async () => {
    const headers = { 'Content-Type': 'application/json' };
    expectRoundTrip(await loadOne(EVERY_KEY));
    expectRoundTrip(read(RICH));
    for (const body of [
      Buffer.from([0, 255]),
      '"a"',
      'null',
      '',
      1,
      JSON.parse('{"__proto__":1}'),
      anyUuid(),
      like([1]),
    ]) {
      expectRoundTrip(read(answering({ headers, body })));
      expectRoundTrip(read(answering({ body })));
    }
  });

  it('reads back any text and any JSON', () => {
    const anyText = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...'\'"`\\${}\n\r\u2028', '\ud800'),
        fc.string({ unit: 'binary', maxLength: 1 }),
      ),
    });
    fc.assert(
      fc.property(anyText, fc.jsonValue(), (words, json) => {
        const request = { method: 'GET', url: '/a', queryParameters: { [words]: words } };
        const response = { status: 200, body: { [words]: containing(words), json } };
        expectRoundTrip(read({ name: words, given: words, request, response }));
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});
