import { integerBetween, pick } from '../../../src/base/random.ts';
import { FAULTS } from '../../../src/wiremock/model.ts';
import { FAMILIES } from './matcher-cases.ts';

const PART = '--edge\r\nContent-Disposition: form-data; name="v"\r\n\r\n';
const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });

/** Where a pattern may stand, and how a value gets there. */
const BODY_PLACES = [
  [(pattern) => ({ bodyPatterns: [pattern] }), (value) => post('text/plain', value)],
  [
    (pattern) => ({ multipartPatterns: [{ bodyPatterns: [pattern] }] }),
    (value) => post('multipart/form-data; boundary=edge', `${PART}${value}\r\n--edge--\r\n`),
  ],
];
const PLACES = [
  ...BODY_PLACES,
  [(pattern) => ({ headers: { V: pattern } }), (value) => ({ headers: { v: value } })],
  [
    (pattern) => ({ queryParameters: { v: pattern } }),
    (value) => ({ query: `?v=${encodeURIComponent(value)}` }),
  ],
  [
    (pattern) => ({ formParameters: { v: pattern } }),
    (value) => post('application/x-www-form-urlencoded', `v=${encodeURIComponent(value)}`),
  ],
];

function valueCase(family) {
  return (random) => {
    const { pattern, values, inBody } = family(random);
    const [place, carry] = pick(random, inBody ? BODY_PLACES : PLACES);
    return { mappings: [{ request: place(pattern) }], requests: values.map(carry) };
  };
}

function connection(random) {
  const request = pick(random, [
    {
      host: pick(random, [{ equalTo: 'shop.test' }, { matches: '.*\\.test' }, { contains: '::' }]),
    },
    { port: pick(random, [80, 8080]) },
    { scheme: pick(random, ['http', 'https']) },
    { clientIp: pick(random, [{ equalTo: '127.0.0.1' }, { contains: '192.0.2.' }]) },
    { method: pick(random, ['GET_OR_HEAD', 'ANY', 'PATCH', 'get']) },
    { [pick(random, ['basicAuth', 'basicAuthCredentials'])]: { username: 'a', password: 'b' } },
  ]);
  const requests = [
    ...['shop.test', 'shop.test:8080', 'SHOP.test:80', '[::1]:8080'].map((host) => ({
      headers: { host },
    })),
    { headers: { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' } },
    { headers: { authorization: 'Basic YTpi' } },
    { method: 'HEAD' },
    { method: 'PATCH' },
  ];
  return { mappings: [{ request }], requests };
}

function scenario(random, scenarioName) {
  const state = () => pick(random, ['Started', 'Started', 'second', 'third', undefined]);
  const method = () => pick(random, ['GET', 'DELETE']);
  const mappings = Array.from({ length: 6 }, () => ({
    scenarioName,
    priority: integerBetween(random, 4, 5),
    requiredScenarioState: state(),
    newScenarioState: state(),
    request: { method: method() },
  }));
  return { mappings, requests: Array.from({ length: 8 }, () => ({ method: method() })) };
}

function delivery(random) {
  const response = pick(random, [
    { bodyFileName: pick(random, Object.keys(BODY_FILES)).replace('__files/', '') },
    { bodyFileName: '{{request.query.file}}.txt', transformers: ['response-template'] },
    { body: 'late', fixedDelayMilliseconds: 5 },
    { body: 'late', delayDistribution: { type: 'uniform', lower: 1, upper: 5 } },
    { body: 'in pieces', chunkedDribbleDelay: { numberOfChunks: 3, totalDuration: 6 } },
    { fault: pick(random, FAULTS) },
  ]);
  // Only on a connection that stays open does WireMock send chunks, and so a malformed one.
  const request = { query: '?file=plain', headers: { connection: 'keep-alive' } };
  return { mappings: [{ response }], requests: [request, { ...request, method: 'POST' }] };
}

export const BODY_FILES = {
  '__files/plain.txt': 'é {{request.method}}',
  '__files/deep/list.json': '[1]',
};

export const KINDS = {
  ...Object.fromEntries(
    Object.entries(FAMILIES).map(([name, family]) => [name, valueCase(family)]),
  ),
  connection,
  scenario,
  delivery,
};

/** Mappings for one path, each answering with its own number, and requests in the order to send. */
export function generateCase(random, kind, urlPath) {
  const { mappings, requests } = KINDS[kind](random, urlPath);
  return {
    urlPath,
    requests,
    mappings: mappings.map((mapping, at) => ({
      response: { body: `stub ${at}` },
      ...mapping,
      request: { urlPath, ...mapping.request },
    })),
  };
}
