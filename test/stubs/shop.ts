import { answers, json, specOf } from './support.ts';

export const AWKWARD = 'it\'s "so" `odd` ${x} {{y}} ${json-unit.ignore} \\ é☃\nnext';

const required = (name, place, schema = { type: 'string' }) => ({
  name,
  in: place,
  required: true,
  schema,
});
const id = [required('id', 'path')];
const thing = {
  type: 'object',
  required: ['id', 'name'],
  properties: { id: { type: 'integer' }, name: { type: 'string' } },
};
const text = (example) => ({ schema: { type: 'string' }, example });

export const spec = specOf(
  {
    '/': { get: answers('root') },
    '/things': { post: { responses: { 201: json(thing) } } },
    '/things/latest': { get: answers('latest') },
    '/things/{id}': {
      parameters: id,
      get: {
        responses: {
          200: {
            ...json(thing, {
              examples: {
                small: { value: { id: 1, name: 'small' } },
                'very, large': { value: { id: 2, name: AWKWARD } },
                broken: { value: { id: 'none' } },
              },
            }),
            headers: {
              'X-Left': { schema: { type: 'integer', const: 7 } },
              'Content-Length': { schema: { type: 'integer', const: 1 } },
              'Content-Encoding': { schema: { const: 'gzip' } },
            },
          },
          404: json(
            { type: 'string' },
            { examples: { gone: { value: 'gone' }, small: { value: 'no' } } },
          ),
          '5XX': json({ const: 'down' }),
          default: json({ const: 'other' }),
        },
      },
      head: { responses: { 200: json(thing) } },
      delete: { responses: { 204: json(thing) } },
    },
    '/things/{id}:archive': { parameters: id, get: answers('archive') },
    '/things/{id}.csv': { parameters: id, get: answers('csv') },
    '/café menu/@me': { get: answers('menu') },
    '/report': {
      get: {
        responses: {
          200: {
            description: 'A report',
            content: {
              'text/csv': text('a,b'),
              'application/vnd.shop+json': { schema: thing },
              'text/plain': text('plain'),
              'image/png': {},
            },
          },
        },
      },
    },
    '/large': { get: answers('x'.repeat(20_000)) },
    '/failing': { get: { responses: { '4XX': json({ const: 'refused' }) } } },
    '/queue?Action=Send': { get: answers('send') },
    '/queue?Action=Purge': { get: answers('purge') },
    '/queue': { get: answers('queue') },
    '/#X-Target=Ping': {
      post: {
        parameters: [required('X-Target', 'header', { enum: ['Ping'] })],
        ...answers('ping'),
      },
    },
  },
  ['/api/v1', '/beta'],
);

const contract = (name, request, response = {}, more = {}) => ({
  name,
  request: { method: 'GET', ...request },
  response: { status: 200, ...response },
  ...more,
});
const post = (name, request) =>
  contract(name, { method: 'POST', url: '/things', ...request }, { status: 201 });
const byRegex = (url, regex) => ({ url, matchers: { url: { regex } } });

export const contracts = {
  'Web App/things.json': [
    contract(
      'bare',
      { url: '/things/99' },
      { body: { id: 99 }, fillFromSchema: true, cookies: { a: '1', b: '2' } },
    ),
    contract('based', { url: '/api/v1/things/98' }),
    contract('regex', byRegex('/api/v1/things/70', '^/api/v1/things/7\\d$')),
    contract('branches', byRegex('/things/60', '/things/60|/things/61')),
    contract('specific', { url: '/things/99', queryParameters: { q: 'a b&c', tag: ['x', 'y'] } }),
    contract(
      'urgent',
      { ...byRegex('/things/1', '/things/.*'), headers: { 'X-Mode': 'urgent' } },
      {},
      { priority: 1 },
    ),
    contract('ignored', { url: '/things/97' }, {}, { ignored: true }),
    contract('vendor', { url: '/report', cookies: { who: 'me' } }, { body: { id: 1, name: 'a' } }),
    contract(
      AWKWARD,
      { method: 'POST', url: '/things', body: { [AWKWARD]: AWKWARD } },
      { status: 201, body: { name: AWKWARD } },
    ),
    post('items', {
      headers: { 'Content-Type': 'application/json' },
      body: {
        lines: [
          { sku: 'a', count: 1 },
          { sku: 'b', count: 2 },
        ],
      },
    }),
    post('mixed', {
      body: [7],
      matchers: { body: [{ path: '$[0]', type: 'by_regex', value: '\\d' }] },
    }),
    post('rules', {
      body: { rows: [{ n: 1 }], deep: { code: 'ab' } },
      matchers: {
        body: [
          { path: '$.rows[*].n', type: 'by_regex', value: '[1-5]' },
          { path: '$..code', type: 'by_regex', value: '[a-z/]+' },
        ],
      },
    }),
  ],
  'exact.yml': `
request:
  method: POST
  url: /things
  body: { big: 9007199254740993, price: 2.50, a: { two words: 9007199254740993 } }
  matchers:
    body: [{ path: $.price, type: by_regex, value: '\\d+\\.\\d\\d' }]
response: { status: 201, body: { big: 9007199254740993, price: 2.0 } }
`,
};
