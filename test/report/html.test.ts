import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseJson } from '../../src/base/json-text.ts';
import { renderHtml } from '../../src/report/html/page.ts';
import { chromiumCommand, scrollsSideways, useBrowser } from '../support/browser.ts';
import { runCli } from '../support/cli.ts';
import { makeFolder } from '../support/folder.ts';
import { describeWith } from '../support/requires.ts';

function render(report, failOn) {
  const whole = { command: 'verify', findings: [], summary: {}, headline: 'Done.', ...report };
  return renderHtml(whole, { colour: false, verbose: false, root: '.', failOn });
}

/** A report with `text` in every place that takes text from a user. */
function reportOf(text, statuses = [text]) {
  const finding = {
    ...{ code: 'odd', severity: 'error', message: text, file: text, hint: text, curl: text },
    ...{ contract: text, consumer: text, operation: text, witness: { [text]: text } },
  };
  const share = { covered: 1, total: 1, percent: 100 };
  const row = { operation: text, statuses: statuses.map((status) => ({ status, covered: true })) };
  return {
    ...{ headline: text, subject: text, findings: [finding] },
    cases: [{ name: text, outcome: 'failed', findings: [finding], milliseconds: 1 }],
    coverage: { operations: share, statuses: share, byOperation: [row] },
  };
}

const specWith = (maxLength) => `openapi: 3.0.3
info: { title: Notes, version: '1' }
paths:
  /notes:
    post:
      requestBody:
        content:
          application/json:
            schema:
              required: [title]
              properties:
                password: { type: string, example: open-sesame }
                title: { type: string, maxLength: ${maxLength} }
      responses:
        '204': { description: Saved }
`;

const DIFF = ['diff', 'old.yaml', 'new.yaml'];
const diffFolder = () =>
  makeFolder({
    'old.yaml': specWith(20),
    'new.yaml': specWith(3),
    'contracts/save.json': {
      ...{ name: 'save a note', consumer: 'web-app', response: { status: 204 } },
      request: {
        ...{ method: 'POST', urlPath: '/notes', body: { title: 'Groceries' } },
        headers: { 'Content-Type': 'application/json' },
      },
    },
  });

describe('the HTML report', () => {
  it('has the same tags and attributes for any text', () => {
    const skeleton = (text) => render(reportOf(text)).replace(/[^<>"]/g, '');
    const piece = fc.constantFrom(...'<>&"\'\n\0 a', '</pre>', '<!--', '<script>');
    const property = fc.property(fc.array(piece), (pieces) => {
      expect(skeleton(`x${pieces.join('')}`)).toBe(skeleton('x'));
    });
    fc.assert(property, { seed: 1 });
  });

  it('takes its verdict from --fail-on', () => {
    const findings = [{ code: 'odd', severity: 'warning', message: 'Odd.' }];
    expect(render({ findings })).toContain('<title>Stubwright verify passed');
    expect(render({ findings }, 'warning')).toContain('<title>Stubwright verify failed');
  });

  it('gives the same bytes to a file and to standard output, with no credential', async () => {
    const cwd = diffFolder();
    const printed = await runCli([...DIFF, '--format', 'html'], { cwd });
    await runCli([...DIFF, '--output', 'report.html'], { cwd });
    expect(printed.code).toBe(1);
    expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toBe(printed.stdout);
    expect(printed.stdout).toContain('password: { type: string, example: ***');
    expect(printed.stdout).not.toContain('open-sesame');
  });

  it('is written by a run that cannot start', async () => {
    const { code, stdout } = await runCli([...DIFF, '--format', 'html'], { cwd: makeFolder() });
    expect(code).toBe(2);
    expect(stdout).toMatch(/^<!doctype html>.*diff failed.*Could not run\..*old\.yaml/s);
  });
});

describeWith([chromiumCommand], 'the HTML report in a browser', () => {
  const open = useBrowser();
  const openFile = async (folder, options) => {
    const url = pathToFileURL(join(folder, 'report.html')).href;
    return (await open(url, { javaScriptEnabled: false, ...options })).page;
  };
  const openReport = (report, options) =>
    openFile(makeFolder({ 'report.html': render(report) }), options);

  it('leads from a consumer to what broke its contract', async () => {
    const folder = diffFolder();
    await runCli([...DIFF, '--output', 'report.html'], { cwd: folder });
    const page = await openFile(folder);
    expect(await page.innerText('h1')).toContain('Stubwright diff failed');
    expect(await page.innerText('#consumers')).toMatch(/web-app 1 broken contract.*save a note/s);
    await page.getByRole('link', { name: 'request-narrowed' }).click();
    expect(await page.innerText(':target')).toMatch(
      /new\.yaml:13.*> 13 \|.*maxLength: 3.*POST \/notes.*Witness\s+{\n {2}"title"/s,
    );
  });

  it('shows the cases and the coverage of verify', async () => {
    const folder = makeFolder();
    const output = join(folder, 'report.html');
    await runCli(['verify', '--setup', 'scripts/example-setup.ts', '--output', output]);
    const page = await openFile(folder);
    expect(await page.innerText('#cases')).toMatch(/Passed.*archived project.*task added/s);
    const row = page.getByRole('row', { name: 'POST /projects/{projectId}/tasks' });
    expect(await row.innerText()).toMatch(/✓ 201\s+✓ 400\s+○ 404/);
  });

  it('shows witnesses with exact numbers and masked credentials', async () => {
    const witnesses = ['{"id":9007199254740993,"apiKey":"k-1"}', '0', 'null'].map(parseJson);
    const finding = { code: 'odd', severity: 'error', message: 'Odd.' };
    const page = await openReport({
      findings: witnesses.map((witness) => ({ ...finding, witness })),
    });
    expect(await page.locator('dd').allInnerTexts()).toEqual([
      '{\n  "id": 9007199254740993,\n  "apiKey": "***"\n}',
      '0',
      'null',
    ]);
  });

  it('filters and unfolds by keyboard', async () => {
    const finding = (severity) => ({ code: severity, severity, message: `An ${severity}.` });
    const page = await openReport({
      findings: [...Array(30).fill(finding('error')), finding('info')],
    });
    const shownAfter = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
      return page.locator('article:visible').count();
    };
    expect(await shownAfter()).toBe(10);
    expect(await shownAfter('Tab', 'Space')).toBe(0);
    expect(await shownAfter('Space', 'Tab', 'Tab', 'Tab', 'Enter')).toBe(30);
    expect(await shownAfter('Tab', 'Enter')).toBe(31);
  });

  it.each([360, 850])('keeps long markup as text within %i px', async (width) => {
    const text = `<img src=x>"><b>${'long'.repeat(80)}`;
    const statuses = ['200', '201', '204', '304', '400', '404', '500', 'default'];
    const page = await openReport(reportOf(text, statuses), { viewport: { width, height: 700 } });
    expect(await page.innerText('article .message')).toBe(text);
    expect(await page.locator('img').count()).toBe(0);
    expect(await scrollsSideways(page)).toBe(false);
  });

  it('follows the colour scheme', async () => {
    const page = await openReport({});
    const background = async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      return page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    };
    expect(await background('light')).toBe('rgb(246, 247, 249)');
    expect(await background('dark')).toBe('rgb(16, 19, 25)');
  });

  it('allows no style but its own', async () => {
    const text = render({}).replace('</head>', '<style>h1 { display: none }</style></head>');
    const folder = makeFolder({ 'report.html': text });
    const { page, problems } = await open(pathToFileURL(join(folder, 'report.html')).href);
    expect(await page.isVisible('h1')).toBe(true);
    expect(problems.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
  });
});
