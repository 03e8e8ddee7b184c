import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { WireRequest } from '../../src/base/http.ts';
import type { JsonObject } from '../../src/base/json.ts';
import { scratchFolder } from './session.ts';

const OPERATIONS_PER_RESOURCE = 4;
const RESOURCES_UNDER_LOAD = 25;

export interface GeneratedProject {
  /** The spec and the flags that name the project to a command. */
  project: string[];
  /** As many at any size: a third each for catch-alls, spread contracts and crowded ones. */
  requests: WireRequest[];
}

/** A spec with half as many contracts as operations. Half of those crowd on one path. */
export function generateProject(operations: number): GeneratedProject {
  const folder = scratchFolder();
  const spec = join(folder, 'openapi.json');
  const contracts = join(folder, 'contracts');
  const ids = Array.from({ length: operations / OPERATIONS_PER_RESOURCE }, (_, id) => id);
  const document = {
    openapi: '3.0.3',
    info: { title: 'Generated', version: '1' },
    paths: Object.fromEntries(ids.flatMap(pathsOf)),
    components: { schemas: Object.fromEntries(ids.map((id) => [`Item${id}`, schemaOf(id)])) },
  };
  writeFileSync(spec, JSON.stringify(document, null, 2));
  mkdirSync(contracts);
  for (const id of ids) {
    writeFileSync(join(contracts, `one-${id}.yaml`), contractFor(`/items${id}/7`, `{ id: 7 }`));
    writeFileSync(join(contracts, `page-${id}.yaml`), contractFor(`/items0?page=${id}`, '[]'));
  }
  const requests = ids
    .filter((id) => id % Math.ceil(ids.length / RESOURCES_UNDER_LOAD) === 0)
    .flatMap((id) => [`/items${id}/1`, `/items${id}/7`, `/items0?page=${id}`])
    .map((url) => ({ method: 'GET', url, headers: [] }));
  return { project: [spec, '--contracts', contracts], requests };
}

function contractFor(url: string, body: string): string {
  const [path, page] = url.split('?page=');
  const query = page === undefined ? '' : `, queryParameters: { page: ${page} }`;
  return `request: { method: GET, urlPath: ${path}${query} }\nresponse: { status: 200, body: ${body} }\n`;
}

function schemaOf(id: number): JsonObject {
  const properties: JsonObject = {
    id: { type: 'integer' },
    name: { type: 'string' },
    email: { type: 'string', format: 'email' },
    createdAt: { type: 'string', format: 'date-time' },
    state: { type: 'string', enum: ['open', 'closed'] },
    tags: { type: 'array', items: { type: 'string' } },
  };
  if (id % 5 > 0) properties.parent = { $ref: `#/components/schemas/Item${id - (id % 5)}` };
  return { type: 'object', properties };
}

function pathsOf(id: number): [path: string, item: JsonObject][] {
  const item = { $ref: `#/components/schemas/Item${id}` };
  const json = (schema: JsonObject): JsonObject => ({
    description: 'A body',
    content: { 'application/json': { schema } },
  });
  const missing = { description: 'Not found' };
  const collection = {
    get: {
      parameters: [{ name: 'page', in: 'query', schema: { type: 'integer' } }],
      responses: { 200: json({ type: 'array', items: item }) },
    },
    post: { requestBody: json(item), responses: { 201: json(item) } },
  };
  const member = {
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
    get: { responses: { 200: json(item), 404: missing } },
    delete: { responses: { 204: { description: 'Removed' }, 404: missing } },
  };
  return [
    [`/items${id}`, collection],
    [`/items${id}/{id}`, member],
  ];
}
