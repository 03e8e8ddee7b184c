import { onTestFinished } from 'vitest';
import { serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';

/** A run that needs more heap than this dies, and so fails its test. */
export const capped = (megabytes = 200) => ({ NODE_OPTIONS: `--max-old-space-size=${megabytes}` });

export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const answers = (schema) => ({ responses: { 200: { description: 'ok', ...json(schema) } } });

export function openapi(paths, schemas = {}) {
  return {
    openapi: '3.1.0',
    info: { title: 'Test', version: '1' },
    paths,
    components: { schemas },
  };
}

export const NOTES = openapi({
  '/notes/{id}': {
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
    get: answers({ type: 'object', properties: { id: { type: 'string' } } }),
    post: { requestBody: json({ type: 'object' }), ...answers({ type: 'object' }) },
  },
});

export async function startMock(files, flags = [], env = capped()) {
  const mock = await serveCli(['mock', ...flags], { cwd: makeFolder(files), env });
  onTestFinished(() => mock.stop('SIGKILL'));
  return mock;
}
