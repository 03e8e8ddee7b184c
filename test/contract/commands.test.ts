import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseCommand } from '../../src/contract/command.ts';
import { contract, execute, regex, value } from '../../src/contract/dsl/index.ts';
import { readDefinition } from '../../src/contract/dsl/read.ts';
import { withSupplied } from '../../src/contract/supply.ts';
import { expectRoundTrip, loadOne } from './support.ts';

it('reads a call with $it and literals', () => {
  expect(parseCommand(`this.check($it, 'it\\'s "a", b', 10L, true, null);`)).toEqual({
    name: 'check',
    args: [{ it: true }, `it's "a", b`, 10, true, null],
  });
});

it('reads any strings and integers as arguments', () => {
  const property = fc.property(fc.array(fc.oneof(fc.string(), fc.integer())), (args) => {
    expect(parseCommand(`f(${JSON.stringify(args).slice(1, -1)})`).args).toEqual(args);
  });
  fc.assert(property, { seed: 1 });
});

it.each(['f($it).g()', 'a.b()', 'f(g())', 'f(1 + 2)', 'f(1,)', 'f(x)', ''])(
  'refuses %j',
  (code) => {
    expect(() => parseCommand(code)).toThrow('not one call');
  },
);

it('lets a command give a request value, and judge a response value', async () => {
  const read = await loadOne(`
request:
  method: GET
  urlPath: /a
  headers: { Authorization: Bearer a }
  matchers: { url: { command: address() }, headers: [{ key: authorization, command: token() }] }
response:
  status: 200
  headers: { ETag: a }
  body: { at: 1 }
  matchers:
    headers: [{ key: ETag, command: isTag($it) }]
    body: [{ path: $.at, type: by_command, value: isRecent($it) }]`);
  expect(read.request.supplied).toEqual([
    { at: ['url'], code: 'address()' },
    { at: ['headers', 'Authorization'], code: 'token()' },
  ]);
  expect(read.response.headers).toMatchObject([{ sent: 'a', accepts: { code: 'isTag($it)' } }]);
  expect(read.response.body.rules).toMatchObject([{ matcher: { code: 'isRecent($it)' } }]);
  expectRoundTrip(read);
});

it('takes execute() on the producer side only', () => {
  const build = (body) =>
    readDefinition(
      contract({ request: { method: 'PUT', url: '/a', body }, response: { status: 200 } }),
      {
        file: 'a.contract.ts',
        defaultName: 'a',
      },
    );
  const read = build({ ids: [value({ consumer: regex('[0-9]', 4), producer: execute('id()') })] });
  expect(read.contract.request).toMatchObject({
    body: { sent: { ids: [4] } },
    supplied: [{ at: ['body', 'ids', 0], code: 'id()' }],
  });
  expectRoundTrip(read.contract);
  expectRoundTrip(build(execute('all()')).contract);
  const swapped = build({ id: value({ consumer: execute('id()'), producer: 4 }) });
  expect(swapped.findings).toMatchObject([{ severity: 'error', hint: 'Swap the two sides.' }]);
});

it('fills the right part where the first named one has no file name or type', async () => {
  const { request } = await loadOne(`
request:
  method: POST
  url: /upload
  multipart:
    params: { title: Plan }
    named:
      - { paramName: note, fileContent: a, fileContentCommand: note() }
      - { paramName: file, fileName: b.txt, fileContent: b, fileContentCommand: file() }
response: { status: 204 }`);
  const filled = request.supplied.reduce(
    (all, { at, code }) => withSupplied(all, at, code),
    request,
  );
  expect(filled.body.parts.map(({ content }) => content.sent)).toEqual([
    'Plan',
    'note()',
    'file()',
  ]);
});
