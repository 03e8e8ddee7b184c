import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { RULES } from '../../../src/drift/diff/rules.ts';
import {
  answers,
  codesOf,
  findingsOf,
  info,
  json,
  object,
  post,
  spec,
  text,
  withPathLevelQuery,
} from './specs.ts';

const query = (details = {}) =>
  post({ parameters: [{ name: 'q', in: 'query', schema: text, ...details }] });
const header = (details = {}) => post(answers({ headers: { Next: { schema: text, ...details } } }));
const takes = (schema, rest = {}) => post({ requestBody: { ...json(schema), ...rest } });
const gives = (schema) => post(answers(json(schema)));
const content = (types) => ({ content: Object.fromEntries(types.map((type) => [type, {}])) });
const takesTypes = (...types) => post({ requestBody: content(types) });
const givesTypes = (...types) => post(answers(content(types)));
const statuses = (...keys) =>
  post({ responses: Object.fromEntries(keys.map((key) => [key, { description: '' }])) });
const served = (...urls) => post({}, { servers: urls.map((url) => ({ url })) });
const securitySchemes = {
  key: { type: 'apiKey', in: 'header', name: 'X-Key' },
  renamed: { type: 'apiKey', in: 'header', name: 'x-key' },
  basic: { type: 'http', scheme: 'basic' },
  oauth: { type: 'oauth2', flows: { password: { tokenUrl: '/token' } } },
  moved: { type: 'oauth2', flows: { password: { tokenUrl: '/v2/token' } } },
};
const secured = (...security) => post({ security }, { components: { securitySchemes } });
const hooked = (schema) =>
  post(
    {},
    {
      webhooks: { born: { post: { requestBody: json({ $ref: '#/components/schemas/Pet' }) } } },
      components: { schemas: { Pet: schema } },
    },
  );
const calling = (schema) =>
  post({ callbacks: { done: { '{$url}': { post: { requestBody: json(schema) } } } } });
const form = (encoding) =>
  post({
    requestBody: {
      content: {
        'application/x-www-form-urlencoded': { schema: object({ tags: list }), encoding },
      },
    },
  });
const list = { type: 'array', items: text };
const named = object({ name: text });
const nameRequired = object({ name: text }, ['name']);
const closed = (schema) => ({ ...schema, additionalProperties: false });

/** A name, two specs, the codes from the first to the second, and the codes back. */
const CHANGES = [
  ['an operation', spec({}), post(), 'operation-added', 'operation-removed'],
  [
    'another base path',
    served('/v1'),
    served('/v1', '/v2'),
    'base-path-added',
    'base-path-removed',
  ],
  ['a moved base path', served('/v1'), served('/v2'), 'base-path-added base-path-removed'],
  ['an id', post({ operationId: 'a' }), post({ operationId: 'b' }), 'operation-id-changed'],
  ['deprecation', post(), post({ deprecated: true }), 'deprecation-changed'],
  ['a deprecated field', gives(text), gives({ ...text, deprecated: true }), 'deprecation-changed'],
  ['credentials', post(), secured({ key: [] }), 'security-narrowed', 'security-widened'],
  [
    'a scope',
    secured({ oauth: ['a'] }),
    secured({ oauth: ['a', 'b'] }),
    'security-narrowed',
    'security-widened',
  ],
  [
    'an alternative',
    secured({ key: [] }),
    secured({ key: [] }, { basic: [] }),
    'security-widened',
    'security-narrowed',
  ],
  ['a token URL', secured({ oauth: [] }), secured({ moved: [] }), 'change-undecided'],
  ['an undeclared scheme', post(), secured({ nope: [] }), 'change-undecided', ''],
  ['another scheme', secured({ key: [] }), secured({ basic: [] }), 'security-narrowed'],
  ['a parameter', post(), query(), 'request-parameter-added', 'request-parameter-removed'],
  [
    'a new required parameter',
    post(),
    query({ required: true }),
    'request-parameter-required',
    'request-parameter-removed',
  ],
  [
    'a required parameter',
    query(),
    query({ required: true }),
    'request-parameter-required',
    'request-parameter-optional',
  ],
  [
    'an empty parameter',
    query(),
    query({ allowEmptyValue: true }),
    'request-widened',
    'request-narrowed',
  ],
  [
    'explode on a list',
    query({ schema: list }),
    query({ schema: list, explode: false }),
    'request-encoding-changed',
  ],
  ['explode in a form', form({}), form({ tags: { explode: false } }), 'request-encoding-changed'],
  [
    'a number in a query',
    query({ schema: { type: 'integer' } }),
    query(),
    'request-widened',
    'request-narrowed',
  ],
  [
    'a default',
    query({ schema: { ...text, default: 'a' } }),
    query({ schema: { ...text, default: 'b' } }),
    'request-default-changed',
  ],
  [
    'a response default',
    gives({ ...text, default: 'a' }),
    gives({ ...text, default: 'b' }),
    'response-default-changed',
  ],
  ['a list in a query', query(), query({ schema: list }), 'request-widened', 'request-narrowed'],
  ['a body', post(), takes(text), 'request-body-added', 'request-body-removed'],
  [
    'a required body',
    takes(text),
    takes(text, { required: true }),
    'request-body-required',
    'request-body-optional',
  ],
  [
    'a request range',
    takesTypes('image/png'),
    takesTypes('image/*'),
    'request-media-type-added',
    'request-media-type-removed',
  ],
  [
    'a media type version',
    takesTypes('a/b; v=1'),
    takesTypes('a/b; v=2'),
    'request-media-type-added request-media-type-removed',
  ],
  [
    'a response type',
    givesTypes('a/b'),
    givesTypes('a/b', 'a/c'),
    'response-media-type-added',
    'response-media-type-removed',
  ],
  [
    'a request bound',
    takes(text),
    takes({ ...text, maxLength: 3 }),
    'request-narrowed',
    'request-widened',
  ],
  [
    'a response bound',
    gives(text),
    gives({ ...text, maxLength: 3 }),
    'response-narrowed',
    'response-widened',
  ],
  [
    'a request field',
    takes(object({})),
    takes(named),
    'request-field-added',
    'request-field-removed',
  ],
  [
    'a field in a closed request',
    takes(closed(object({}))),
    takes(closed(named)),
    'request-field-added',
    'request-narrowed',
  ],
  [
    'a required request field',
    takes(named),
    takes(nameRequired),
    'request-field-required',
    'request-widened',
  ],
  [
    'a response field',
    gives(object({})),
    gives(named),
    'response-field-added',
    'response-field-removed',
  ],
  [
    'a field in a closed response',
    gives(closed(object({}))),
    gives(closed(nameRequired)),
    'response-field-added',
    'response-field-optional',
  ],
  [
    'a required response field',
    gives(named),
    gives(nameRequired),
    'response-narrowed',
    'response-field-optional',
  ],
  [
    'a response enum',
    gives({ enum: ['a', 'b'] }),
    gives({ enum: ['a', 'b', 'c'] }),
    'response-enum-widened',
    'response-narrowed',
  ],
  [
    'a success',
    statuses(200),
    statuses(200, 202),
    'response-success-added',
    'response-success-removed',
  ],
  [
    'a success beside default',
    statuses(200, 'default'),
    statuses(201, 'default'),
    'response-success-added response-success-removed',
  ],
  ['an error', statuses(200), statuses(200, 404), 'response-error-added', 'response-error-removed'],
  ['a status range', statuses(200, 404), statuses(200, '4XX'), 'response-error-added', ''],
  ['a header', post(), header(), 'response-header-added', 'response-header-removed'],
  [
    'a required header',
    header(),
    header({ required: true }),
    'response-header-required',
    'response-header-optional',
  ],
  [
    'explode on a header',
    header({ schema: named }),
    header({ schema: named, explode: true }),
    'response-encoding-changed',
  ],
  ['a webhook', post(), hooked(text), 'webhook-added', 'webhook-removed'],
  ["a webhook's schema", hooked(named), hooked(nameRequired), 'change-undecided'],
  [
    "a callback's field",
    calling(object({ title: text })),
    calling(object({ title: list })),
    'change-undecided',
  ],
  [
    'a broken reference',
    takes(text),
    takes({ $ref: '#/no' }),
    'operation-unreadable',
    'operation-not-compared',
  ],
  ['a broken path', spec({}), spec({ '/pets': { $ref: '#/no' } }), 'operation-not-compared'],
];

describe('changes', () => {
  it.each(CHANGES)('judges %s both ways', async (_, before, after, forth, back = forth) => {
    expect((await codesOf(before, after)).join(' ')).toBe(forth);
    expect((await codesOf(after, before)).join(' ')).toBe(back);
  });

  it('reports a shared schema once, with its operations and a witness', async () => {
    const body = {
      post: { requestBody: json({ $ref: '#/components/schemas/Name' }), ...answers({}) },
    };
    const version = (maxLength) =>
      spec(
        { '/a': body, '/b': body },
        { components: { schemas: { Name: { ...text, maxLength } } } },
      );
    const findings = await findingsOf(version(5), version(4));
    expect(findings).toMatchObject([
      { operations: ['POST /a', 'POST /b'], line: expect.any(Number) },
    ]);
    expect(findings[0].witness).toHaveLength(5);
  });

  it('reports a path-level parameter once', async () => {
    expect(await findingsOf(withPathLevelQuery(false), withPathLevelQuery(true))).toMatchObject([
      { code: 'request-parameter-required', operations: ['GET /a', 'PUT /a'] },
    ]);
  });
});

describe('refactorings', () => {
  const byId = (name) =>
    spec({
      [`/pets/{${name}}`]: {
        get: { parameters: [{ name, in: 'path', schema: text }], ...answers({}) },
      },
    });
  const swagger = {
    swagger: '2.0',
    info,
    basePath: '/v1',
    securityDefinitions: { login: { type: 'basic' } },
    security: [{ login: [] }],
    paths: {
      '/pets': {
        post: {
          parameters: [
            { name: 'ids', in: 'query', ...list },
            { name: 'Authorization', in: 'header', required: true, ...text },
            { name: 'photo', in: 'formData', type: 'file', required: true },
          ],
          ...answers({ schema: { ...named, 'x-nullable': true }, headers: { Next: text } }),
        },
      },
    },
  };
  const upload = object({ photo: { ...text, format: 'binary' } }, ['photo']);
  const twin = post(
    {
      security: [{ basic: [] }],
      parameters: [{ name: 'ids', in: 'query', schema: list, explode: false }],
      requestBody: { required: true, content: { 'multipart/form-data': { schema: upload } } },
      ...answers({
        ...json({ ...named, type: ['object', 'null'] }),
        headers: { next: { schema: text } },
      }),
    },
    { servers: [{ url: 'https://example.com/v1' }], components: { securitySchemes } },
  );

  it.each([
    ['a renamed path variable', byId('id'), byId('petId')],
    ['a prefix moved into the paths', served('/v1'), spec({ '/v1/pets': { post: answers({}) } })],
    [
      'a parameter moved to the path',
      query(),
      spec({ '/pets': { parameters: query().paths['/pets'].post.parameters, post: answers({}) } }),
    ],
    ['header case', query({ in: 'header' }), query({ in: 'header', name: 'Q' })],
    ['explode on a scalar', query(), query({ explode: false })],
    ['a charset', givesTypes('text/csv'), givesTypes('text/csv; charset=utf-8')],
    ['a renamed scheme', secured({ key: [] }), secured({ renamed: [] })],
    ["a webhook's prose", hooked(text), hooked({ ...text, description: 'A pet' })],
    ['Swagger 2.0 and its twin', swagger, twin],
  ])('sees no change in %s', async (_, before, after) => {
    expect(await findingsOf(before, after)).toEqual([]);
    expect(await findingsOf(after, before)).toEqual([]);
  });
});

describe('the rule table', () => {
  const codes = Object.keys(RULES);

  it('is reached in full', () => {
    const reached = CHANGES.flatMap((row) => row.slice(3))
      .join(' ')
      .split(' ');
    // The tests of the command reach these two.
    const unreached = codes.filter((code) => !reached.includes(code));
    expect(unreached).toEqual(['contract-broken', 'contract-not-compared']);
  });

  it('is documented, and has a remedy for all but info', () => {
    const page = readFileSync(new URL('../../../docs/findings/diff.md', import.meta.url), 'utf8');
    for (const [code, { severity, remedy }] of Object.entries(RULES)) {
      expect(page).toContain(`| \`${code}\` | ${severity} |`);
      expect(remedy === undefined, code).toBe(severity === 'info');
    }
  });

  it('mirrors each rule in the other direction, or says why not', () => {
    const OPPOSITES = {
      narrowed: 'widened',
      widened: 'narrowed',
      required: 'optional',
      optional: 'required',
    };
    const mirrorOf = (code) =>
      code
        .replace(/^\w+/, (side) => (side === 'request' ? 'response' : 'request'))
        .replace(/parameter|header/, (noun) => (noun === 'header' ? 'parameter' : 'header'))
        .replace(/\w+$/, (word) => OPPOSITES[word] ?? word);
    const EXCEPTIONS = [
      /^request-body-/, // A response has no "required", and its body is its media types.
      /^response-(success|error)-/, // A request has no status.
      /^response-enum-/, // Enums are expected to grow.
      /-default-/, // Only a request's default decides what the service does.
    ];
    const directed = codes.filter((code) => /^(request|response)-/.test(code));
    for (const code of directed.filter((each) => !EXCEPTIONS.some((kind) => kind.test(each)))) {
      expect(RULES[mirrorOf(code)]?.severity, code).toBe(RULES[code].severity);
    }
  });
});
