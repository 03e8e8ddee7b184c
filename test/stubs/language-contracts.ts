import { json, specOf } from './support.ts';

const equal = (value) => ({ type: 'equal', value });
const regex = (pattern, more = {}) => ({ type: 'regex', pattern, ...more });
const text = (sent, accepts = equal(sent)) => ({ sent, accepts });
const named = (name, sent, accepts = equal(sent)) => ({ name, sent, accepts });
const jsonBody = (sent) => ({ kind: 'json', sent, accepts: patternOf(sent), rules: [] });
const textBody = (sent) => ({ kind: 'text', ...text(sent) });
const xmlBody = (sent, rules = []) => ({ kind: 'xml', sent, accepts: sent, rules });
const inBody = (key, ...parts) => ({ at: ['body', key], parts });
const selected = (path) => ({ from: 'jsonPath', path });
const query = (name, index = 0) => ({ from: 'query', name, index });

function patternOf(value) {
  if (Array.isArray(value)) return { kind: 'array', items: value.map(patternOf) };
  if (value === null || typeof value !== 'object') return { kind: 'value', matcher: equal(value) };
  const members = Object.entries(value).map(([key, item]) => [key, patternOf(item)]);
  return { kind: 'object', members: new Map(members) };
}

/** A contract for `POST /name`, as a reader would give it. */
export function contract(name, request = {}, response = {}, rest = {}) {
  const none = { headers: [], cookies: [] };
  return {
    kind: 'http',
    name,
    relativeFile: `${name}.yml`,
    given: [],
    ignored: false,
    inProgress: false,
    metadata: {},
    locate: (path) => ({ file: `${name}.yml`, line: path.length }),
    request: { method: 'POST', path: text(`/${name}`), query: [], ...none, ...request },
    response: { status: 200, fillFromSchema: false, ...none, ...response },
    ...rest,
  };
}

export const withMapping = (name, stubMapping, body = 'one two three') =>
  contract(name, {}, { body: textBody(body) }, { metadata: { wiremock: { stubMapping } } });

const graphql = (name, sent) =>
  contract(name, { body: jsonBody(sent) }, {}, { metadata: { verifier: { tool: 'graphql' } } });

const step = (at, isLast) =>
  contract(
    `step ${at}`,
    { path: text('/steps') },
    {},
    { scenario: { name: 'turns', step: at, isLast } },
  );

const located = (name, prefix) =>
  contract(
    name,
    { path: text(`${prefix}/${name}/1`, regex(`${prefix}/${name}/[^/]+`)) },
    {
      fillFromSchema: true,
      body: jsonBody({ id: '1', first: '', url: '', path: '' }),
      templates: [
        inBody('id', { from: 'path', index: prefix.split('/').length }),
        inBody('first', { from: 'path', index: 0 }),
        inBody('url', { from: 'url' }),
        inBody('path', { from: 'path' }),
      ],
    },
  );

const thing = { type: 'object', required: ['kind'], properties: { kind: { const: '{{thing}}' } } };
const operation = { post: { responses: { 200: json(thing) } } };
export const spec = specOf({ '/bare/{id}': operation, '/based/{id}': operation });

export const BYTES = Buffer.from([0, 255, 123, 123, 13, 10, 200]);
const field = (_, at) => `f${at}(a: -1.5e3, b: "\\"#", c: """ "\\""" """) { ...F }`;
export const LONG_QUERY = `{ ${Array.from({ length: 200 }, field).join(' ')} }`;
const entry = (key, depth) =>
  `<e a="${key}" b="2" c="it's"><k>${key}</k><l>1</l><m>2</m><n>3</n>${depth > 0 ? entry(`${key}x`, depth - 1) + entry(`${key}y`, 0) : ''}</e>`;
export const TREE = `<t>${entry('x', 4)}${entry('y', 0)}<q>"it's"</q></t>`;
export const ORDER =
  '<o:order xmlns:o="urn:o" xmlns="urn:d" o:rush="yes"><id>7</id><note>a &amp; b</note>' +
  '<line sku="a"><n>1</n></line><line sku="b"><n>2</n></line><gift/></o:order>';

export const contracts = [
  located('bare', ''),
  located('based', '/api/v1'),
  contract(
    'json {{echo}}',
    { path: text('/json') },
    {
      headers: [named('X-Echo', ''), named('X-Fixed', '{{fixed}}')],
      cookies: [named('plain', '1'), named('echo', '')],
      body: jsonBody({ fixed: '\\{{a}} }}', text: '', all: '', names: '', inner: { lone: 0 } }),
      templates: [
        inBody('text', "100% 'é' \"{{\\", selected('$.v'), '}'),
        inBody('all', { from: 'body' }),
        inBody(
          'names',
          query('a', 1),
          '|',
          query('f[x]'),
          '|',
          { from: 'header', name: 'x-in', index: 0 },
          '|',
          { from: 'cookie', name: 'c', index: 0 },
        ),
        { at: ['body', 'inner', 'lone'], parts: [selected("$['v']")] },
        { at: ['headers', 'X-Echo'], parts: ['<', query('h'), '>'] },
        { at: ['cookies', 'echo'], parts: [query('h')] },
      ],
    },
  ),
  contract(
    'xml-echo',
    {},
    {
      body: xmlBody('<a/>'),
      templates: [
        {
          at: ['body'],
          parts: [
            '<a b="',
            query('v'),
            '"><c>',
            query('v'),
            '</c><d><![CDATA[',
            query('v'),
            ']]></d></a>',
          ],
        },
      ],
    },
  ),
  contract(
    'text-echo',
    {},
    {
      body: textBody(''),
      templates: [{ at: ['body'], parts: ['{{x}} {', query('v'), '}\\', query('v'), '\\{{'] }],
    },
  ),
  contract(
    'bytes',
    { body: { kind: 'binary', sent: BYTES } },
    {
      headers: [named('X-Echo', '')],
      body: { kind: 'binary', sent: BYTES },
      templates: [{ at: ['headers', 'X-Echo'], parts: [query('h')] }],
    },
  ),
  step(0, false),
  step(1, false),
  step(2, true),
  contract('form', {
    body: {
      kind: 'form',
      sent: 'name=%C3%A9+%26&n=1',
      fields: [
        named('name', 'é &'),
        named('n', '1', regex('\\d+')),
        named('o', 'x', regex('x', { optional: true })),
      ],
    },
  }),
  contract('upload', {
    headers: [named('Content-Type', 'multipart/form-data;boundary=own')],
    body: {
      kind: 'multipart',
      sent: Buffer.alloc(0),
      boundary: 'own',
      parts: [
        { name: 'title', content: text('é', regex('é+')) },
        {
          name: 'file',
          content: BYTES,
          fileName: text('a.bin', regex('^.+\\.bin$')),
          contentType: text('image/png'),
        },
      ],
    },
  }),
  contract('xml', {
    body: xmlBody(ORDER, [
      { path: '/o:order/id/text()', matcher: regex('\\d+') },
      { path: '//line[@sku and n]/n', matcher: regex('\\d') },
      { path: 'count(//line)', matcher: equal('2') },
    ]),
  }),
  contract('tree', { body: xmlBody(TREE) }),
  contract('optional', {
    headers: [named('Accept', 'text/csv', regex('text/csv.*'))],
    cookies: [named('c', '1', regex('\\d', { optional: true }))],
  }),
  graphql('graphql', {
    query: 'query Q($n: Int) {\n  a(s: "x, #y", n: $n) { b c }\n}',
    variables: { n: 1, deep: { list: [1, 2], none: null } },
    operationName: 'Q',
  }),
  graphql('long', { query: LONG_QUERY, variables: {} }),
  ...[
    'CONNECTION_RESET_BY_PEER',
    'EMPTY_RESPONSE',
    'MALFORMED_RESPONSE_CHUNK',
    'RANDOM_DATA_THEN_CLOSE',
  ].map((fault) => withMapping(fault, { response: { fault } })),
  withMapping(
    'slow',
    JSON.stringify({
      metadata: { team: 'a' },
      response: {
        fixedDelayMilliseconds: 20,
        delayDistribution: { type: 'uniform', lower: 20, upper: 30 },
        chunkedDribbleDelay: { numberOfChunks: 3, totalDuration: 60 },
      },
    }),
  ),
  withMapping(
    'extended',
    {
      postServeActions: [{ name: 'own-action', parameters: {} }],
      response: { transformers: ['own', 'response-template'], transformerParameters: { a: 1 } },
    },
    '{{parameters.a}}',
  ),
];
