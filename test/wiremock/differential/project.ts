import { ExactNumber } from '../../../src/base/json.ts';
import { integerBetween, pick } from '../../../src/base/random.ts';
import { ENCODINGS } from './encodings.ts';

const big = (text) => new ExactNumber(text);

/** Schemas, each with a value that fits. */
const SCALARS = [
  [{ type: 'integer', minimum: 1, maximum: 100 }, 7],
  [{ type: 'integer', format: 'int64', maximum: big('9007199254740992') }, big('9007199254740992')],
  [{ type: 'integer', enum: [big('9007199254740993'), 2] }, big('9007199254740993')],
  [{ type: 'number', multipleOf: 0.5 }, 1.5],
  [{ type: 'boolean' }, true],
  [{ type: 'string', minLength: 2, maxLength: 5 }, 'é b'],
  [{ type: 'string' }, 'a/b+c'],
  [{ type: 'string', enum: ['open', 'a.b'] }, 'a.b'],
  [{ type: 'string', pattern: '^[a-z]+\\d$' }, 'abc1'],
  [{ type: 'string', format: 'date-time' }, '2024-01-31T10:00:00+01:00'],
  [{ type: 'string', format: 'uuid' }, '3f2b8c1e-0000-4000-8000-000000000001'],
];
const SEGMENTS = ['items', 'Items', 'v1.0', 'a-b', 'café', 'a b', 'x:run', '$meta', '(all)', 'a+b'];
const NAMES = ['id', 'name', 'a.b', 'größe', 'tags[]', "it's", 'two words'];
const MEDIA_TYPES = [
  'application/json',
  'application/xml',
  'text/plain',
  'application/vnd.a+json',
  'image/png',
];

function bodyOf(random, depth) {
  const kind =
    depth === 0
      ? 'scalar'
      : pick(random, depth === 2 ? ['object'] : ['scalar', 'scalar', 'array', 'object']);
  if (kind === 'scalar') return pick(random, SCALARS);
  if (kind === 'array') {
    const [items, item] = bodyOf(random, depth - 1);
    return [{ type: 'array', items, maxItems: 2, uniqueItems: random() < 0.5 }, [item]];
  }
  const fields = [1, 2, 3].map(() => [pick(random, NAMES), bodyOf(random, depth - 1)]);
  const column = (at) => Object.fromEntries(fields.map(([name, pair]) => [name, pair[at]]));
  const additionalProperties = random() < 0.5;
  return [
    { type: 'object', properties: column(0), required: [fields[0][0]], additionalProperties },
    column(1),
  ];
}

function responsesOf(random, idSchema) {
  const schema = {
    type: 'object',
    properties: { id: idSchema, note: { type: 'string', example: '{{a}} é' } },
  };
  const content = Object.fromEntries([1, 2].map(() => [pick(random, MEDIA_TYPES), { schema }]));
  const headers = { 'X-Rate': { schema: { type: 'integer' } } };
  const examples = { gone: { value: { note: 'gone' } }, 'on hold': { value: { note: 'held' } } };
  return {
    [pick(random, ['200', '200', '201'])]: { description: 'Fine', content, headers },
    204: { description: 'Empty' },
    404: { description: 'Gone', content: { 'application/json': { schema, examples } } },
  };
}

/** A form, an XML document or a multipart body, with a few flat fields. */
function addFieldsBody(random, { operation, request, asked }) {
  const encoding = pick(random, Object.keys(ENCODINGS));
  const { mediaType, encode } = ENCODINGS[encoding];
  const fields = ['id', 'name'].map((name) => [name, ...pick(random, SCALARS)]);
  const properties = Object.fromEntries(fields.map(([name, schema]) => [name, schema]));
  const schema = { type: 'object', properties, required: ['id'], xml: { name: 'item' } };
  const json = Object.fromEntries(fields.map(([name, , value]) => [name, String(value)]));
  const [essence] = mediaType.split(';');
  operation.requestBody = { required: true, content: { [essence]: { schema } } };
  Object.assign(request, { json, encoding });
  request.headers['content-type'] = mediaType;
  asked.headers['Content-Type'] = essence;
  if (encoding === 'multipart') asked.multipart = { params: json };
  else asked.body = encoding === 'xml' ? encode(json) : json;
  if (encoding === 'xml' && random() < 0.5) {
    asked.matchers = { body: [{ path: '/item/name/text()', type: 'by_regex', value: '.+' }] };
  }
}

/** One operation, a valid request to it, and a contract for that request. */
function exchangeOf(random, root) {
  const method = pick(random, ['GET', 'GET', 'POST', 'PUT', 'PATCH', 'DELETE']);
  const template = `${root}/${pick(random, SEGMENTS)}/${pick(random, ['{id}', '{id}', '{id}.json', '{id}/parts', '{id}/'])}`;
  const places = {
    path: 'id',
    query: pick(random, [...NAMES, 'two words']),
    header: 'X-Mode',
    cookie: 'mode',
  };
  const values = {};
  const parameters = Object.entries(places).map(([place, name]) => {
    const fitsHeader = ([, value]) => /^[\w.:+/-]+$/.test(String(value));
    const [schema, value] = pick(
      random,
      ['path', 'query'].includes(place) ? SCALARS : SCALARS.filter(fitsHeader),
    );
    values[place] = String(value);
    return { name, in: place, required: place === 'path' || random() < 0.5, schema };
  });
  const operation = { parameters, responses: responsesOf(random, parameters[0].schema) };
  const path = encodeURI(template).replace('%7Bid%7D', encodeURIComponent(values.path));
  const request = {
    method,
    path,
    query: [`${encodeURIComponent(places.query)}=${encodeURIComponent(values.query)}`],
    headers: { 'x-mode': values.header, cookie: `mode=${values.cookie}` },
  };
  const asked = {
    method,
    urlPath: path,
    queryParameters: { [places.query]: values.query },
    headers: { 'X-Mode': values.header },
    cookies: { mode: values.cookie },
  };
  if (method.startsWith('P') && random() < 0.6) {
    addFieldsBody(random, { operation, request, asked });
  } else if (method.startsWith('P')) {
    const [schema, json] = bodyOf(random, 2);
    operation.requestBody = { required: true, content: { 'application/json': { schema } } };
    request.json = json;
    request.headers['content-type'] = 'application/json';
    asked.body = json;
    const key = pick(random, Object.keys(json));
    const matcher = { path: `$["${key}"]`, type: pick(random, ['by_type', 'by_equality']) };
    if (random() < 0.5) asked.matchers = { body: [matcher] };
  }
  if (random() < 0.3) {
    operation.security = [{ bearer: [] }];
    request.headers.authorization = 'Bearer abc';
    asked.headers.Authorization = 'Bearer abc';
  }
  const note = '{{request.path}} {{request.headers.X-Mode}} {{request.cookies.mode}}';
  const response = {
    status: 404,
    headers: { Location: '{{request.url}}' },
    body: { note, segment: '{{request.path.[3]}}' },
  };
  if (asked.body && !request.encoding) {
    const key = Object.keys(asked.body).find((name) => !name.includes("'"));
    if (key) response.body.selected = `{{jsonPath request.body '$["${key}"]'}}`;
    response.body.all = '{{request.body}}';
  }
  const contract = {
    name: `case ${root}`,
    priority: integerBetween(random, 1, 6),
    request: asked,
    response,
  };
  return { template, method, operation, request, contract };
}

/** The files of a project with `size` operations below `root`, and a valid request to each. */
export function generateProject(random, root, size) {
  const exchanges = Array.from({ length: size }, (_, at) => exchangeOf(random, `${root}/r${at}`));
  const paths = exchanges.map(({ template, method, operation }) => [
    template,
    { [method.toLowerCase()]: operation },
  ]);
  const spec = {
    openapi: '3.1.0',
    info: { title: root, version: '1' },
    servers: [{ url: '/api' }],
    paths: Object.fromEntries(paths),
    components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } },
  };
  const contracts = exchanges.filter(() => random() < 0.7).map(({ contract }) => contract);
  return { spec, contracts, requests: exchanges.map(({ request }) => request) };
}
