import { expect, it } from 'vitest';
import { runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { application, triggered } from './message-support.ts';

const closed = (properties) => ({ type: 'object', additionalProperties: false, properties });
const message = {
  headers: closed({ version: { type: 'integer' } }),
  payload: { ...closed({ id: { type: 'integer' }, total: { type: 'number' } }), required: ['id'] },
};

it.each([
  ["{ id: 1, total: 2 }, { version: '3', timestamp: '1' }", []],
  ["{ id: 1, total: 'two' }", ['message-body-invalid']],
  ["{ id: 1, extra: 2 }, { contentType: 'application/json' }", ['message-body-invalid']],
  ["{ id: 1 }, { version: 'three' }", ['header-invalid']],
  ["''", ['message-body-missing']],
])('holds %s to the AsyncAPI document, beyond its contract', async (sent, codes) => {
  const cwd = makeFolder({
    'events.json': {
      asyncapi: '3.0.0',
      info: { title: 'Shop', version: '1' },
      channels: { out: { address: 'real-out', messages: { placed: message } } },
    },
    'contracts/a.json': triggered('a', { body: undefined }),
    'setup.ts': application({
      rest: `export const functions = { go: () => send('out', ${sent}) };`,
    }),
  });
  const flags = '--setup setup.ts --asyncapi events.json --destination out=real-out'.split(' ');
  const { findings, summary } = await runCliJson(['verify', ...flags], { cwd });
  const errors = findings.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject(codes.map((code) => ({ code, contract: 'a' })));
  expect(summary.failed).toBe(codes.length);
});
