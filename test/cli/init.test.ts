import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { runCliJson, serveCli } from '../support/cli.ts';
import { makeFolder, writeFiles } from '../support/folder.ts';
import { notesSpec } from './notes-api.ts';

const postOnlySpec = `swagger: '2.0'
info: { title: Orders, version: '1' }
paths:
  /shops/{shop}/orders:
    post:
      parameters:
        - { name: shop, in: path, required: true, type: string, pattern: '^[A-Z]{3}$' }
        - { name: X-Till, in: header, required: true, type: integer }
        - name: order
          in: body
          required: true
          schema: { type: object, required: [total], properties: { total: { type: number } } }
      responses:
        201: { description: Stored }
`;

describe('init', () => {
  it.each([
    ['a spec', { 'docs/api.yaml': notesSpec }, ['docs/api.yaml']],
    ['a spec whose only operation needs input', { 'openapi.yaml': postOnlySpec }, []],
    ['no spec', {}, []],
  ])('with %s writes a project that checks clean', async (_name, files, args) => {
    const cwd = makeFolder(files);
    expect((await runCliJson(['init', ...args], { cwd })).summary.written).toEqual([
      'stubwright.config.yaml',
      'contracts/starter.yaml',
      '.github/workflows/stubwright.yml',
    ]);
    expect(await runCliJson(['check'], { cwd })).toMatchObject({
      findings: [],
      summary: { contracts: 1 },
    });
  });

  it('writes a contract that holds the producer to no made-up value', async () => {
    const stock = (count) => `openapi: 3.0.3
info: { title: Stock, version: '1' }
paths:
  /stock:
    get:
      responses:
        200:
          description: Stock
          headers: { X-Total: { required: true, schema: { type: integer, example: ${count} } } }
          content:
            application/json:
              schema: { required: [count], properties: { count: { type: integer, example: ${count} } } }`;
    const producer = await serveCli(['mock'], { cwd: makeFolder({ 'openapi.yaml': stock(2) }) });
    onTestFinished(() => producer.stop());
    const cwd = makeFolder({ 'openapi.yaml': stock(1) });
    await runCliJson(['init'], { cwd });
    const verified = await runCliJson(['verify', '--base-url', producer.url], { cwd });
    expect(verified).toMatchObject({ code: 0, summary: { passed: 1 } });
  });

  it('overwrites nothing', async () => {
    const cwd = makeFolder({ 'openapi.yaml': notesSpec, 'stubwright.config.json': {} });
    writeFiles(cwd, { 'contracts/starter.yaml': '# mine' });
    const { summary } = await runCliJson(['init'], { cwd });
    expect(summary.written).toEqual(['.github/workflows/stubwright.yml']);
    expect(readFileSync(join(cwd, 'contracts/starter.yaml'), 'utf8')).toBe('# mine');
  });
});
