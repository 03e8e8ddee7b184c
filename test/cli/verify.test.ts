import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { noteContract, notesSpec } from './notes-api.ts';

const notesProject = (field) =>
  makeFolder({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': noteContract(field) });

const patch = (header) =>
  `request: { method: PATCH, url: /note, body: { a: 1 }, headers: { ${header} } }
response: { status: 204 }`;

describe('verify', () => {
  it('passes the example through its setup module', async () => {
    const { code, summary } = await runCliJson(['verify', '--setup', 'scripts/example-setup.ts']);
    expect(code).toBe(0);
    expect(summary.failed).toBe(0);
    expect(summary.passed).toBeGreaterThan(3);
  });

  it('sends a body as the declared media type where the contract states none', async () => {
    const producer = await serveCli(['mock', '--no-catch-all'], {
      cwd: makeFolder({ 'contracts/a.yaml': patch('Content-Type: application/merge-patch+json') }),
    });
    onTestFinished(() => producer.stop());
    const operation = {
      requestBody: { content: { 'application/merge-patch+json': {} } },
      responses: { 204: { description: 'Changed' } },
    };
    const spec = { openapi: '3.1.0', info: {}, paths: { '/note': { patch: operation } } };
    const cwd = makeFolder({ 'openapi.json': spec, 'contracts/a.yaml': patch('') });
    const { summary } = await runCliJson(['verify', '--base-url', producer.url], { cwd });
    expect(summary).toMatchObject({ passed: 1, failed: 0 });
  });

  it('shows expected and actual, then says plainly when the producer is gone', async () => {
    const producer = await serveCli(['mock'], { cwd: notesProject('text: Buy tea') });
    onTestFinished(() => producer.stop());
    const verify = () => runCli(['verify', '--base-url', producer.url], { cwd: notesProject() });

    const wrong = await verify();
    expect(wrong.code).toBe(1);
    expect(wrong.stdout).toMatch(/\$\.text[\s\S]*"Buy milk"[\s\S]*"Buy tea"[\s\S]*a\.yaml:7:11/);

    await producer.stop();
    const refused = await verify();
    expect(refused.code).toBe(1);
    expect(refused.stdout).toMatch(/refused/i);
  });
});
