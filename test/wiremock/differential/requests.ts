import { gzipSync } from 'node:zlib';
import { ExactNumber, isObject } from '../../../src/base/json.ts';
import { stringifyJson } from '../../../src/base/json-text.ts';
import { integerBetween, pick } from '../../../src/base/random.ts';
import { ENCODINGS } from './encodings.ts';

const PATH_CHANGES = [
  (path) => `/api${path}`,
  (path) => `${path}/`,
  (path) => path.toUpperCase(),
  (path) => path.replace(/%[0-9A-F]{2}/g, (code) => code.toLowerCase()),
  (path) => path.replace(/[a-z](?=[^/]*$)/, (letter) => `%${letter.charCodeAt(0).toString(16)}`),
  ...['//', '/./', '/x/../', ';v=1/', '%2F'].map(
    (text) => (path) => path.replace(/\/(?=[^/]*$)/, text),
  ),
  ...[
    '8',
    '-0',
    '1.0',
    'a%2Fb',
    'a+b',
    'a%20b',
    '7;v=1',
    '%22%5C',
    '%C3%A9',
    '%25',
    '.',
    '..',
    '9007199254740993',
    '%F0%9F%98%80',
  ].map((text) => (path) => path.split('/').toSpliced(4, 1, text).join('/')),
];
const QUERY_VALUES = [
  '',
  '7',
  '07',
  '1e1',
  'true',
  'a+b',
  'a%2Bb',
  '%C3%A9',
  'a,b',
  'a;b',
  'a=b',
  'abc1%0A',
  '9007199254740993',
  '2024-01-31T10:00:00+01:00',
];
const HEADERS = {
  accept: [
    '*/*',
    'application/xml',
    'text/*',
    'TEXT/PLAIN',
    'text/html, application/json;q=0.9',
    'application/json;q=0, */*',
    'image/png',
    ['text/plain', 'application/xml'],
    '',
  ],
  prefer: [
    'code=404',
    'code=204',
    'code="404"',
    'wait=1, code=404',
    'example=gone',
    'example="on hold"',
    'code=404; example=gone',
    'CODE=404',
    ['wait=1', 'code=204'],
    'code=4040',
  ],
  cookie: [
    'mode=7',
    'mode="7"',
    'a=1; mode=true',
    'a=1;mode=a.b',
    'mode=',
    'mode',
    'Mode=7',
    'mode=7; mode=abc1',
    'mode=a%2Eb',
    'mode = 7',
    'mode=a b',
    'a=1, mode=7',
    'mode=7;',
  ],
  'x-mode': ['', '7', 'TRUE', '7, 7', ['7', 'abc1'], 'é', '"7"'],
  'content-type': [
    'application/json; charset=utf-8',
    'application/json;charset=ISO-8859-1',
    'application/json; charset="UTF-8"',
    'APPLICATION/JSON',
    'text/plain',
    'application/json; charset=utf-16',
  ],
  authorization: ['bearer abc', 'Bearer', 'Basic YTpi'],
};
const NUMBERS = ['7.0', '1e1', '-0', '1.50', '9007199254740993', '9007199254740992', '1e400'];
const JSON_VALUES = [
  null,
  true,
  '',
  '7',
  'abc1\n',
  '😀😀😀',
  0,
  101,
  1.25,
  [],
  {},
  [7, 7],
  ...NUMBERS.map((text) => new ExactNumber(text)),
];
const TEXT_CHANGES = [
  () => '',
  (text) => ` ${text}\n`,
  (text) => text.slice(0, -1),
  (text) => `[${text}]`,
  (text) => text.replace('{', '{"id":0,'),
  (text) => text.replace(/[éö]/g, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`),
];

function changeJson(random, json) {
  if (Array.isArray(json) && random() < 0.7) return [...json, changeJson(random, json[0] ?? 0)];
  if (!isObject(json) || random() < 0.05) return pick(random, JSON_VALUES);
  const key = pick(random, [...Object.keys(json), 'extra']);
  const { [key]: value = 0, ...rest } = json;
  return random() < 0.2 ? rest : { ...rest, [key]: changeJson(random, value) };
}

const CHANGES = [
  (random, { path }) => ({ path: pick(random, PATH_CHANGES)(path) }),
  (random, { path }) => ({ path: pick(random, PATH_CHANGES)(path) }),
  (random, { query }) => {
    const name = query[0]?.split('=')[0] ?? 'id';
    const pair = `${name}=${pick(random, QUERY_VALUES)}`;
    return {
      query: pick(random, [[pair], [pair], [...query, pair], [name], [], ['', ...query, 'x=1']]),
    };
  },
  (random, { headers }) => {
    const [name, values] = pick(random, Object.entries(HEADERS));
    return { headers: { ...headers, [name]: pick(random, values) } };
  },
  (random, { headers }) => {
    const name = pick(random, ['accept', 'prefer']);
    return { headers: { ...headers, [name]: pick(random, HEADERS[name]) } };
  },
  (random, { headers }) => {
    const { [pick(random, Object.keys(headers))]: _, ...rest } = headers;
    return { headers: rest };
  },
  (random, { json }) =>
    json === undefined
      ? { method: pick(random, ['HEAD', 'GET', 'POST']) }
      : { json: changeJson(random, json) },
  (random, { json }) => (json === undefined ? {} : { json: changeJson(random, json) }),
  (random) => (random() < 0.5 ? { zipped: true } : { changeText: pick(random, TEXT_CHANGES) }),
];

/** A valid request with up to three things changed, as `send` takes it. */
export function nearRequest(random, valid) {
  const request = { ...valid };
  for (let left = integerBetween(random, 0, 3); left > 0; left--) {
    Object.assign(request, pick(random, CHANGES)(random, request));
  }
  const { method, path, query, json, encoding, changeText = String } = request;
  // WireMock finds no parts in a compressed body.
  const zipped = request.zipped && encoding !== 'multipart';
  const url = query.length === 0 ? path : `${path}?${query.join('&')}`;
  if (json === undefined) return { url, method, headers: request.headers };
  const text = changeText(
    encoding && isObject(json) ? ENCODINGS[encoding].encode(json) : stringifyJson(json),
  );
  const bytes = Buffer.from(text, /8859/.test(request.headers['content-type']) ? 'latin1' : 'utf8');
  const headers = zipped ? { ...request.headers, 'content-encoding': 'gzip' } : request.headers;
  return { url, method, headers, text, body: zipped ? gzipSync(bytes) : bytes };
}
