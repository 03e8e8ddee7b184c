import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';

describe('a project stored with the first release', () => {
  let cwd;

  beforeAll(() => {
    cwd = makeFolder();
    cpSync(new URL('stored/project', import.meta.url), cwd, { recursive: true });
  });

  it('has its config, contracts and recording served whole', async () => {
    const mock = await serveCli(['mock'], { cwd });
    onTestFinished(() => mock.stop());
    const answers = await Promise.all(
      [1, 2, 3, 4, 5].map((id) => fetch(`${mock.url}/notes/${id}`)),
    );
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200, 404]);
    expect(await Promise.all(answers.slice(0, 4).map((answer) => answer.json()))).toMatchObject([
      { id: expect.any(Number), text: 'Buy milk' },
      { id: 2, text: 'Call home' },
      { id: 3, text: 'Pay rent' },
      { id: 4, savedAt: '2025-01-10T09:30:00Z' },
    ]);
  });

  it('has its accepted break honoured', async () => {
    expect(await runCliJson(['diff', 'old.yaml', 'openapi.yaml'], { cwd })).toMatchObject({
      code: 0,
      findings: [{ code: 'operation-removed', severity: 'info' }],
    });
  });

  it('has its built folder brought up to date', async () => {
    expect((await runCliJson(['build', '--out', 'stubs'], { cwd })).code).toBe(0);
    expect(existsSync(join(cwd, 'stubs/mappings/old.json'))).toBe(false);
  });
});
