import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { startMock } from '../../src/library/mock.ts';
import { inspectProject } from '../../src/project/inspect.ts';
import { loadProject } from '../../src/project/load.ts';
import { createStubs } from '../../src/stubs/create.ts';
import { verify } from '../../src/verify/run.ts';
import { makeFolder } from '../support/folder.ts';

/** A 3.0 spec in YAML. `paths` and `schemas` are the insides of flow mappings. */
export function specOf(paths, { schemas = '', version = '3.0.3', servers = '{ url: /v1 }' } = {}) {
  return `openapi: ${version}
info: { title: Shop, version: '1' }
servers: [${servers}]
paths: { ${paths} }
components: { schemas: { ${schemas} } }
`.replace(/\n(?= )/g, '');
}

export function swaggerOf(paths, definitions = '') {
  return `swagger: '2.0'
info: { title: Shop, version: '1' }
basePath: /v1
paths: { ${paths} }
definitions: { ${definitions} }
`.replace(/\n(?= )/g, '');
}

export const content = (schema, type = 'application/json') =>
  `content: { '${type}': { schema: ${schema} } }`;
export const answers = (schema, type) =>
  `responses: { 200: { description: Fine, ${content(schema, type)} } }`;
export const EMPTY = 'responses: { 204: { description: Done } }';
export const ref = (name) => `{ $ref: '#/components/schemas/${name}' }`;

/** Writes a project, and gives what `check`, `mock` and `verify` make of it. */
export async function open(spec, contracts = {}) {
  const files = typeof contracts === 'string' ? { 'one.yaml': contracts } : contracts;
  const folder = makeFolder({
    'openapi.yaml': spec,
    'contracts/.keep': '',
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`contracts/${name}`, text])),
  });
  const options = { spec: join(folder, 'openapi.yaml'), contracts: join(folder, 'contracts') };
  const project = await loadProject({ specs: [options.spec], contracts: options.contracts });
  const findings = inspectProject(project, createStubs(project, {}));
  return {
    findings,
    codes: findings.map(({ code }) => code),
    verify: (baseUrl) => verify(project, { baseUrl }),
    async serve() {
      const mock = await startMock(options);
      onTestFinished(() => mock.stop());
      return mock.url;
    },
  };
}
