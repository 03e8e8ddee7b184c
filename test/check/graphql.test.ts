import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../src/project/load.ts';
import { runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';

const SDL = `
scalar Money
enum State { AVAILABLE LENT }
interface Item { id: ID! }
type Book implements Item @key(fields: "id") { id: ID!, title: String!, pages: Int, state: State, price: Money, tags: [String!] }
type Film implements Item { id: ID!, minutes: Int! }
union Hit = Book | Film
input Filter { state: State, least: Int! }
extend type Query { book(id: ID): Book, items(filter: Filter): [Item!]!, search: [Hit] }`;
const metadata = { verifier: { tool: 'graphql' } };

const contractOf = (body, result) => ({
  metadata,
  request: { method: 'POST', url: '/graphql', body },
  response: { status: 200, body: result },
});

async function check(contract, sdl = SDL) {
  const folder = makeFolder({
    'contracts/one.yaml': contract,
    'schema.graphqls': sdl,
    'openapi.json': { openapi: '3.0.3', info: { title: 'T', version: '1' }, paths: {} },
  });
  const project = await loadProject({
    specs: [join(folder, 'openapi.json')],
    contracts: join(folder, 'contracts'),
    graphqlSchema: sdl ? join(folder, 'schema.graphqls') : undefined,
  });
  return project.contractFindings;
}

const said = async (...args) =>
  (await check(...args)).map((each) => `${each.severity}: ${each.message} ${each.hint}`);

describe('data', () => {
  const ITEMS = '{ items { id ... on Book { title } ...F } } fragment F on Film { minutes }';
  const HITS = '{ search { kind: __typename ... on Film { minutes } } }';

  it.each([
    ['{ b: book { t: title price tags } }', { b: { t: 'x', price: { a: 1 }, tags: ['a'] } }],
    ['{ book { id } book { state } }', { book: { id: '1', state: 'LENT' } }],
    ['{ book { id } __typename }', { book: null, __typename: 'Query' }],
    ['query ($s: Boolean = true) { book { id title @skip(if: $s) } }', { book: { id: '1' } }],
    [
      ITEMS,
      {
        items: [
          { id: '1', title: 'x' },
          { id: '2', minutes: 3 },
        ],
      },
    ],
    [HITS, { search: [{ kind: 'Book' }, null, { kind: 'Film', minutes: 1 }] }],
  ])('passes for %s', async (query, data) => {
    expect(await said(contractOf({ query }, { data }))).toEqual([]);
  });

  it.each([
    [
      '{ book { title } }',
      { book: { title: null } },
      /^error.*book\.title must be of type String!/,
    ],
    ['{ book { pages } }', { book: { pages: 2 ** 31 } }, /must be of type Int/],
    ['{ book { id } }', { book: { id: 1 } }, /every ID as a string/],
    ['{ book { state } }', { book: { state: 'LEND' } }, /Did you mean "LENT"/],
    ['{ book { tags } }', { book: { tags: 'a' } }, /must be a list/],
    ['{ book { tags } }', { book: { tags: [null] } }, /tags\[0\] must be of type String!/],
    ['{ book { id } }', { book: { id: '1', title: 'x' } }, /not selected.*Select it/],
    ['{ book { id title } }', { book: { id: '1' } }, /^error.*title is missing/],
    ['{ book { id pages } }', { book: { id: '1' } }, /^warning.*pages is missing/],
    [ITEMS, { items: [{ id: '2', minutes: 'x' }] }, /minutes must be of type Int/],
    [HITS, { search: [{ kind: 'Flim' }] }, /possible type of Hit.*"Film"/],
    [HITS, { search: [{ kind: 'Book', minutes: 1 }] }, /not selected on the type Book/],
  ])('fails for %s with %j', async (query, data, pattern) => {
    expect(await said(contractOf({ query }, { data }))).toEqual([expect.stringMatching(pattern)]);
  });
});

it.each([
  [{ errors: [] }, /at least one error/],
  [{ errors: [{ path: ['book'] }] }, /message is missing/],
  [{ errors: [{ message: 'x', locations: [{ line: 0, column: 1 }] }] }, /locations must be/],
  [{ data: null }, /no "errors" that say why/],
  [{ data: { book: null }, erors: [1] }, /Did you mean "errors"/],
])('holds %j to the shape of a result', async (result, pattern) => {
  const contract = contractOf({ query: '{ book { id } }' }, result);
  expect(await said(contract)).toEqual([expect.stringMatching(pattern)]);
});

describe('the request', () => {
  const query = 'query List($f: Filter!) { items(filter: $f) { id } }';
  const f = { least: 1 };

  it.each([
    [{ query }, /requires the variable \$f/],
    [{ query, variables: { f: { ...f, state: 'LEND' } } }, /\$f\.state is invalid.*"LENT"/],
    [{ query, variables: { f, g: 1 } }, /^warning.*variable \$g/],
    [{ query, variables: { f }, operationName: 'Lists' }, /Did you mean "List"/],
    [{ query: `${query} query B { __typename }` }, /2 operations/],
    [{ query: 'mutation { a }' }, /no mutation type/],
    [{ querry: query }, /Is "querry" meant to be "query"/],
  ])('%j', async (body, pattern) => {
    const contract = contractOf(body, { data: { items: [] } });
    expect(await said(contract)).toEqual([expect.stringMatching(pattern)]);
  });

  it('may be invalid where a refusal is expected', async () => {
    const contract = contractOf({ query: '{ nope }' }, { errors: [{ message: 'No such field' }] });
    expect(await said(contract)).toEqual([expect.stringMatching(/^info/)]);
  });

  it('has its syntax checked with no schema', async () => {
    expect(await said(contractOf({ query: '{ any }' }, { data: {} }), '')).toEqual([]);
    expect(await check(contractOf({ query: '{ any' }, { data: {} }), '')).toMatchObject([
      { code: 'graphql-query-invalid', severity: 'error' },
    ]);
  });
});

it('locates a flaw of the schema', async () => {
  await expect(check([], 'type Query {\n  a: Strng\n}')).rejects.toMatchObject({
    finding: {
      code: 'graphql-schema-invalid',
      line: 2,
      message: expect.stringMatching(/"String"/),
    },
  });
});

describe('on the command line', () => {
  const yaml = (field) => `metadata: { verifier: { tool: graphql } }
request:
  method: POST
  url: /graphql
  body:
    query: |
      {
        book { ${field} }
      }
response: { status: 200, body: { data: { book: { title: Dune } } } }`;
  const flag = ['--graphql-schema', 'schema.graphqls'];

  it('points at the line of the query', async () => {
    const cwd = makeFolder({ 'contracts/a.yaml': yaml('titel'), 'schema.graphqls': SDL });
    expect(await runCliJson(['check', ...flag], { cwd })).toMatchObject({
      code: 1,
      findings: [{ line: 8, column: 16, hint: expect.stringContaining('"title"') }],
    });
  });

  it('watches the schema', async () => {
    const cwd = makeFolder({ 'contracts/a.yaml': yaml('title'), 'schema.graphqls': SDL });
    const mock = await serveCli(['mock', '--watch', ...flag], { cwd });
    try {
      await mock.waitFor(/Watching/);
      writeFiles(cwd, { 'schema.graphqls': SDL.replace('title', 'name') });
      await mock.waitFor(/Cannot query field "title"/);
    } finally {
      await mock.stop();
    }
  });
});
