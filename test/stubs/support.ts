import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { loadContracts } from '../../src/contract/load.ts';
import { loadSpec } from '../../src/spec/load.ts';
import { makeFolder } from '../support/folder.ts';

export const json = (schema, more = {}) => ({
  description: 'An answer',
  content: { 'application/json': { schema, ...more } },
});

export const answers = (text) => ({ responses: { 200: json({ const: text }) } });

export function specOf(paths, basePaths = ['/api/v1']) {
  const servers = basePaths.map((url) => ({ url }));
  return { openapi: '3.1.0', info: { title: 'Things', version: '1' }, servers, paths };
}

/** Loads specs, and contract files by their relative names, as a command would. */
export async function load(specs, contractFiles = {}) {
  const specFolder = makeFolder(Object.fromEntries(specs.map((spec, at) => [`${at}.json`, spec])));
  const loaded = await Promise.all(specs.map((_, at) => loadSpec(join(specFolder, `${at}.json`))));
  const { contracts, findings } = await loadContracts(makeFolder(contractFiles));
  const errors = findings.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(JSON.stringify(errors, null, 2));
  return { apis: loaded.map(({ api }) => api), contracts };
}

/** Sends the path and the headers exactly as given, which `fetch` does not. */
export function send(baseUrl, { method = 'GET', url, headers = {}, body }) {
  return new Promise((resolve, reject) => {
    const request = httpRequest(baseUrl, { method, path: url, headers }, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, headers: response.headers, bytes, text: `${bytes}` });
    });
    request.on('error', reject).end(body);
  });
}
