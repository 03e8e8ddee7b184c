const json = (schema) => ({ 'application/json': { schema } });
const book = {
  type: 'object',
  required: ['title'],
  properties: {
    title: { type: 'string' },
    pages: { type: 'integer' },
    signatureUrl: { type: 'string', format: 'uri', example: 'https://example.com/signed' },
    password: { type: 'string' },
  },
};
const ok = { description: 'Fine', content: json(book) };
const refused = {
  description: 'Refused',
  content: json({ type: 'object', properties: { message: { type: 'string' } } }),
};

export const spec = {
  openapi: '3.0.3',
  info: { title: 'Library', version: '1' },
  servers: [{ url: '/v1' }],
  components: {
    securitySchemes: {
      tenant: { type: 'apiKey', in: 'header', name: 'X-Tenant' },
      badge: { type: 'apiKey', in: 'query', name: 'badge' },
    },
  },
  paths: {
    '/books': {
      post: {
        operationId: 'addBook',
        security: [{ tenant: [] }, { badge: [] }],
        requestBody: { required: true, content: json(book) },
        responses: { 201: ok, 400: refused },
      },
    },
    '/books/{id}': {
      get: {
        parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
        responses: { 200: ok },
      },
    },
  },
};

export const files = {
  'openapi.json': spec,
  'contracts/add.yaml': `# The one book that we know.
name: add dune
consumer: shelf
request:
  method: POST
  urlPath: /books
  headers: { Content-Type: application/json, X-Tenant: contract-tenant }
  body: { title: Dune, password: contract-password }
response:
  status: 201
  body: { title: Dune }
`,
  'contracts/lent.yaml': `name: book lent
label: lent
outputMessage: { sentTo: loans, body: { title: Dune } }
`,
};

/** Calls the page's routes, and the mock's own, on the server at `url`. */
export function pageOf(url, headers = {}) {
  const call = async (path, body) => {
    const init = body === undefined ? {} : { method: 'POST', body: JSON.stringify(body) };
    return fetch(`${url}/__admin/ui/api${path}`, { ...init, headers });
  };
  const ask = async (path, body) => (await call(path, body)).json();
  const list = async (after = 0) => {
    const part = await ask(`/requests?after=${after}`);
    return part.hasMore ? [...part.requests, ...(await list(part.cursor))] : part.requests;
  };
  const detailOf = async (path, init) => {
    await (await fetch(url + path, init)).arrayBuffer();
    return ask(`/requests/${(await list()).at(-1).id}`);
  };
  const operation = (id, below = '') => ask(`/operations/${encodeURIComponent(id)}${below}`);
  return { call, ask, list, detailOf, operation };
}

export function post(body, headers = {}) {
  return {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  };
}
