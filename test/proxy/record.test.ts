import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startService } from '../../scripts/example-service.ts';
import { exchangeAsContract } from '../../src/check/record/contract.ts';
import { repositoryRoot, runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { answer, post, send, startProxy, startTarget } from './support.ts';

it('records the example service for check, mock and verify, and adds nothing on a second run', async () => {
  const folder = makeFolder();
  const record = async () => {
    const service = await startService();
    const proxy = await startProxy(service.url, ['--record', folder], repositoryRoot);
    for (const path of ['1', '1', '1/tasks', '1/tasks?done=true', '404'])
      await send(`${proxy.url}/api/v1/projects/${path}`);
    await post(
      `${proxy.url}/projects/2/tasks`,
      { title: 'Pack' },
      { 'Stubwright-Test': '../adds a task' },
    );
    await post(`${proxy.url}/projects/2/tasks`, {});
    const report = await proxy.report();
    await service.stop();
    return report;
  };
  expect(await record()).toMatchObject({ code: 0, findings: [], summary: { recorded: 6 } });
  expect(await record()).toMatchObject({ code: 0, findings: [], summary: { recorded: 0 } });
  expect(readdirSync(folder)).toContain('adds-a-task.yaml');

  const contracts = ['--contracts', folder];
  expect(await runCliJson(['check', ...contracts])).toMatchObject({ code: 0, findings: [] });
  const mock = await serveCli(['mock', '--no-catch-all', ...contracts]);
  onTestFinished(() => mock.stop());
  const replayed = await post(`${mock.url}/api/v1/projects/2/tasks`, { title: 'Pack' });
  expect(JSON.parse(replayed.body)).toMatchObject({ title: 'Pack', done: false });
  const service = await startService();
  onTestFinished(() => service.stop());
  const verified = await runCliJson(['verify', '--base-url', service.url, ...contracts]);
  expect(verified).toMatchObject({ code: 0, summary: { failed: 0 } });
  expect(verified.summary.passed).toBeGreaterThanOrEqual(6);
}, 60_000);

it('records no credential, no second answer and nothing that fails check', async () => {
  let calls = 0;
  const target = await startTarget(({ method, headers }, response) => {
    if (headers.authorization === 'Bearer wrong') return response.writeHead(401).end();
    if (method === 'GET') return answer(response, { id: 'seven' });
    answer(response, { id: ++calls, token: 'hidden-issued', note: `for ${headers['x-tenant']}` });
  });
  const proxy = await startProxy(target.url, ['--record', 'contracts', '--test-header', 'X-Case']);
  const headers = {
    Cookie: 'sid=hidden-cookie',
    'X-Tenant': 'hidden-tenant',
    'X-Case': 'logs in',
  };
  for (const token of ['wrong', 'hidden-bearer', 'hidden-bearer']) {
    await post(
      `${proxy.url}/v1/items?visit=hidden-query`,
      { password: 'hidden-password' },
      { ...headers, Authorization: `Bearer ${token}` },
    );
  }
  await send(`${proxy.url}/v1/items`);
  const { findings } = await proxy.report();
  expect(findings.map(({ code }) => code)).toEqual([
    'parameter-undeclared',
    'record-conflict',
    'response-body-invalid',
    'record-skipped',
  ]);
  const folder = join(proxy.cwd, 'contracts');
  expect(readdirSync(folder)).toEqual(['logs-in-2.yaml', 'logs-in.yaml']);
  const texts = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  expect(texts.join() + JSON.stringify(findings)).not.toMatch(/hidden-/);
  expect(await runCliJson(['check'], { cwd: proxy.cwd })).toMatchObject({ code: 0, findings: [] });
});

it('replaces the credentials of a form, and refuses XML that may hold one', () => {
  const copy = (type, text) => {
    const request = {
      method: 'POST',
      url: '/login',
      headers: [['content-type', type]],
      body: Buffer.from(text),
    };
    return exchangeAsContract(
      { request, response: { status: 204, headers: [] } },
      { credentialNames: new Set() },
    );
  };
  expect(
    copy('application/x-www-form-urlencoded', 'user=a.b&password=x').definition.request,
  ).toMatchObject({
    body: 'user=a.b&password=redacted',
    matchers: { body: [{ value: 'user=a\\.b&password=[^&]*' }] },
  });
  expect(copy('text/xml', '<password>x</password>').reason).toMatch(/credential/);
});
