import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { loadContracts } from '../../src/contract/load.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { verify } from '../../src/verify/run.ts';
import { makeFolder } from '../support/folder.ts';

export const root = fileURLToPath(new URL('../../', import.meta.url));

export async function loadInput(contractsFolder, specFile) {
  const { contracts, messages, findings } = await loadContracts(contractsFolder);
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { contracts, messages, apis: specFile ? [(await loadSpec(specFile)).api] : [] };
}

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections?.();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** A producer for one test. `answer` returns a JSON body, or writes the response itself. */
export async function startProducer(answer = () => ({})) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    requests.push({ method, url, headers, body: await buffer(request) });
    const body = answer(request, response);
    if (body === undefined || body === response) return;
    response.setHeader('Content-Type', 'application/json').end(JSON.stringify(body));
  });
  return { url: await listen(server), requests };
}

/** The URL of a port that was ours a moment ago, and is closed now. */
export async function closedUrl() {
  const server = createServer();
  const url = await listen(server);
  await once(server.close(), 'close');
  return url;
}

export function get(urlPath, response = {}, more = {}) {
  const request = { method: 'GET', urlPath };
  return { name: urlPath, request, response: { status: 200, ...response }, ...more };
}

/** Verifies contracts given as YAML text or as data, with a spec and a setup module's text. */
export async function verifyWith({ contracts, spec, setup, files, ...options }) {
  const folder = makeFolder({
    'contracts/all.yaml': contracts,
    'openapi.json': spec ?? '',
    'setup.ts': setup ?? '',
    ...files,
  });
  const input = await loadInput(join(folder, 'contracts'), spec && join(folder, 'openapi.json'));
  const run = await verify(input, { setup: setup && join(folder, 'setup.ts'), ...options });
  return {
    ...run,
    outcomes: run.results.map(({ outcome }) => outcome),
    codes: run.findings.map(({ code }) => code),
  };
}

/** A spec with `GET /things` under `/api/v1`. */
export function specOf(schema = {}, components = {}) {
  const responses = { 200: { description: 'Things', content: { 'application/json': { schema } } } };
  return {
    openapi: '3.0.3',
    info: { title: 'Things', version: '1' },
    servers: [{ url: '/api/v1' }],
    paths: { '/things': { get: { responses } } },
    components: { schemas: components },
  };
}
