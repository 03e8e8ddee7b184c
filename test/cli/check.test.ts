import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { runCli, runCliJson } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { noteContract, notesSpec } from './notes-api.ts';

describe('check', () => {
  it('passes the example with no finding', async () => {
    expect(await runCliJson(['check'])).toMatchObject({ code: 0, findings: [] });
  });

  it('shows the place, a code frame and what the spec expects', async () => {
    const cwd = makeFolder({
      'openapi.yaml': notesSpec,
      'contracts/a.yaml': noteContract('id: x'),
    });
    const { code, stdout } = await runCli(['check'], { cwd });
    expect(code).toBe(1);
    expect(stdout).toBe(
      [
        'error[response-body-invalid]: The response body at $.id must be an integer, but is the string "x".',
        '  at contracts/a.yaml:7:9',
        '  in contract "a", GET /notes/{id}',
        '    5 |   status: 200',
        '    6 |   body:',
        '  > 7 |     id: x',
        '      |         ^',
        '',
        'Checked 1 operation and 1 contract. 1 error, 0 warnings.',
        '',
      ].join('\n'),
    );
  });

  it('writes the report to --output while the terminal gets text', async () => {
    const cwd = makeFolder({
      'openapi.yaml': notesSpec,
      'contracts/a.yaml': noteContract('id: x'),
    });
    const saved = () => readFileSync(`${cwd}/reports/check.xml`, 'utf8');
    const { code, stdout } = await runCli(['check', '--output', 'reports/check.xml'], { cwd });
    expect([code, stdout]).toEqual([1, expect.stringMatching(/^error\[response-body-invalid/)]);
    expect(saved()).toContain('type="response-body-invalid"');

    // A run that cannot start must not leave the last report standing.
    await runCli(['check', 'gone.yaml', '--output', 'reports/check.xml'], { cwd });
    expect(saved()).toContain('type="file-unreadable"');

    const blocked = await runCli(['check', '--output', 'reports'], { cwd });
    expect([blocked.code, blocked.stderr]).toEqual([2, expect.stringContaining('Cannot write')]);
  });

  it("shows a matcher's key in a code frame", async () => {
    const matchers = '\n  matchers:\n    headers:\n      - key: X-Trace\n        regex: "("';
    const contract = noteContract(`text: a\n  headers: { X-Trace: a }${matchers}`);
    const cwd = makeFolder({ 'contracts/a.yaml': contract });
    expect((await runCli(['check'], { cwd })).stdout).toContain('- key: X-Trace');
  });

  it('keeps credentials and control characters out of a code frame', async () => {
    const contract = noteContract().replace(
      '  urlPath: /notes/7',
      '  headers:\n    Authorization: Bearer s3cr3t\n  urlPath: "/nope\\e[2J"',
    );
    const cwd = makeFolder({ 'openapi.yaml': notesSpec, 'contracts/a.yaml': contract });
    const { stdout } = await runCli(['check'], { cwd });
    expect(stdout).toContain('Authorization:');
    expect(stdout).not.toContain('s3cr3t');
    expect(stdout).not.toContain('\u001b');
  });

  it.each([
    ['a byte-order mark', (text) => `\uFEFF${text}`],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    [
      'lower case and no leading slash',
      (text) => text.replace('GET', 'get').replace('h: /', 'h: '),
    ],
  ])('reads files with %s as it reads clean ones', async (_name, save) => {
    const cwd = makeFolder({
      'openapi.yaml': save(notesSpec),
      'contracts/my notes/a.yaml': save(noteContract('id: x')),
    });
    expect((await runCliJson(['check'], { cwd })).findings).toMatchObject([
      { code: 'response-body-invalid', file: 'contracts/my notes/a.yaml', line: 7, column: 9 },
    ]);
  });
});
