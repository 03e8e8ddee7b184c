import { describe, expect, it, onTestFinished } from 'vitest';
import { runCli, serveCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { noteContract, notesSpec } from './notes-api.ts';

async function serve(args, options) {
  const mock = await serveCli(['mock', ...args], options);
  onTestFinished(() => mock.stop());
  return mock;
}

const notesProject = () =>
  makeFolder({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': noteContract() });

describe('mock', () => {
  it('serves the layers of the example, and exits 0 when stopped', async () => {
    const mock = await serve([]);
    const answer = async (path, headers) => {
      const response = await fetch(mock.url + path, { headers });
      return [response.status, response.headers.get('stubwright-layer')];
    };
    expect(await answer('/api/v1/projects/5')).toEqual([200, 'catch-all']);
    expect(await answer('/api/v1/projects/99')).toEqual([200, 'contract']);
    expect(await answer('/projects/404')).toEqual([404, 'contract']);
    expect(await answer('/projects/5', { Prefer: 'code=404' })).toEqual([404, 'variant']);
    expect((await mock.stop()).code).toBe(0);
  });

  it('logs each request, and how a miss differs from the nearest stub', async () => {
    const mock = await serve(['--verbose', '--no-catch-all'], { cwd: notesProject() });
    await fetch(`${mock.url}/notes/7?token=s3cr3t`);
    await fetch(`${mock.url}/notes/7`, { method: 'DELETE' });
    await mock.waitFor(/404 DELETE \/notes\/7 \(no stub\)\n {2}missed "a"\n {4}method: expected/);
    await fetch(`${mock.url}/api/nodes/7`);
    await mock.waitFor(/path: expected \[\/api\]\/notes\/7, got \/api\/nodes\/7/);
    expect(mock.output.stdout).toContain('200 GET /notes/7?token=*** (contract: a)');
  });

  it('does not start with error findings', async () => {
    const cwd = makeFolder({
      'openapi.yaml': notesSpec,
      'contracts/a.yaml': noteContract('id: x'),
    });
    const { code, stdout } = await runCli(['mock', '--port', '0'], { cwd });
    expect([code, stdout]).toEqual([1, expect.stringContaining('did not start')]);
  });

  it('says so when the port is taken', async () => {
    const { url } = await serve([]);
    const { code, stderr } = await runCli(['mock', '--port', new URL(url).port]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('already in use')]);
  });

  it('follows edits with --watch, and keeps the last good state through broken ones', async () => {
    const cwd = notesProject();
    const mock = await serve(['--watch'], { cwd });
    const textOf = async (id) => (await (await fetch(`${mock.url}/notes/${id}`)).json()).text;
    const edit = async (files, outcome) => {
      mock.output.stdout = '';
      writeFiles(cwd, files);
      await mock.waitFor(outcome);
    };
    await mock.waitFor(/Watching/);

    await edit({ 'contracts/a.yaml': noteContract('text: Buy tea') }, /Reloaded/);
    expect(await textOf(7)).toBe('Buy tea');
    await edit({ 'contracts/a.yaml': noteContract('text: 1') }, /must be a string[\s\S]*last good/);
    await edit({ 'openapi.yaml': 'paths: [' }, /Not valid YAML[\s\S]*last good/);
    expect(await textOf(7)).toBe('Buy tea');

    await edit({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': noteContract() }, /Reloaded/);
    await edit(
      { 'contracts/new/b.yaml': noteContract('text: New').replace('/7', '/8') },
      /Reloaded/,
    );
    expect([await textOf(7), await textOf(8)]).toEqual(['Buy milk', 'New']);
  });
});
