import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startMock } from '../../../src/library/mock.ts';
import { runCli, runCliJson, serveCli } from '../../support/cli.ts';
import { makeFolder, writeFiles } from '../../support/folder.ts';
import { sends, version3 } from './documents.ts';

const FLAG = ['--asyncapi', 'specs/events.json'];

function project(contract, files = {}) {
  return makeFolder({ 'specs/events.json': version3(), 'contracts/a.json': contract, ...files });
}

it("finds no fault in the example's event", async () => {
  const { code, findings } = await runCliJson(['check', '--asyncapi', 'specs/task-events.yaml']);
  expect({ code, findings }).toEqual({ code: 0, findings: [] });
});

it.each([['check'], ['build --out out'], ['mock --port 0'], ['pack --id a:b:1 --out out']])(
  '%s fails on a mismatch',
  async (command) => {
    const cwd = project(sends({ sentTo: 'nowhere' }));
    const result = await runCliJson([...command.split(' '), ...FLAG], { cwd });
    expect(result).toMatchObject({ code: 1, findings: [{ code: 'channel-unknown' }] });
  },
);

it('reads the document only where it is named, as in a config', async () => {
  const config = { 'ci/config.json': { asyncapi: '../specs/events.json' } };
  const cwd = project(sends({ body: {} }), config);
  expect(await runCliJson(['check'], { cwd })).toMatchObject({ code: 0, findings: [] });
  expect(await runCliJson(['check', '--config', 'ci/config.json'], { cwd })).toMatchObject({
    findings: [{ code: 'message-body-invalid' }],
  });
});

it("binds destinations by the config's map", async () => {
  const config = { 'stubwright.config.json': { destinations: { out: 'orders' } } };
  const cwd = project(sends({ sentTo: 'jms:out' }), config);
  expect(await runCliJson(['check', ...FLAG], { cwd })).toMatchObject({ code: 0, findings: [] });
});

it('reads a URL that a config names, with the files that it refers to', async () => {
  const files = {
    '/events.json': version3({ $ref: 'message.json' }),
    '/message.json': { headers: { properties: { 'x-id': { $ref: 'id.json' } } }, payload: {} },
    '/id.json': { type: 'integer' },
  };
  const server = createServer((request, response) =>
    response.end(JSON.stringify(files[request.url])),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const asyncapi = `http://127.0.0.1:${server.address().port}/events.json`;
  const cwd = project(sends({ headers: { 'x-id': 'a' } }), {
    'stubwright.config.json': { asyncapi },
  });
  expect(await runCliJson(['check'], { cwd })).toMatchObject({
    findings: [{ code: 'header-invalid' }],
  });
});

it('says where each kind of document goes', async () => {
  const cwd = project(sends(), { 'http.json': { openapi: '3.1.0' } });
  const asSpec = await runCli(['check', 'specs/events.json'], { cwd });
  expect(asSpec.stdout + asSpec.stderr).toContain('Name it with --asyncapi');
  const asFlag = await runCliJson(['check', '--asyncapi', 'http.json'], { cwd });
  expect(asFlag).toMatchObject({ code: 2, findings: [{ code: 'not-asyncapi' }] });
});

it('watches the document', async () => {
  const cwd = project(sends());
  const mock = await serveCli(['mock', '--watch', ...FLAG], { cwd });
  try {
    await mock.waitFor(/Watching/);
    writeFiles(cwd, { 'specs/events.json': { asyncapi: '3.0.0' } });
    await mock.waitFor(/has no channel "orders"/);
  } finally {
    await mock.stop();
  }
});

it('keeps startMock from starting', async () => {
  const folder = project(sends({ sentTo: 'commands' }));
  const asyncapi = join(folder, 'specs/events.json');
  await expect(startMock({ asyncapi, contracts: join(folder, 'contracts') })).rejects.toThrow(
    'does not let the application send',
  );
});
