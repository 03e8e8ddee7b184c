import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadRenderer } from '../../src/report/formats.ts';
import { FORMATS } from '../../src/report/model.ts';

const renderers = {};
for (const format of FORMATS) renderers[format] = await loadRenderer(format);

const breaking = {
  code: 'request-narrowed',
  severity: 'error',
  message: 'title: maxLength went from 9 to 5.',
  file: 'my specs/api.yaml',
  line: 12,
  column: 7,
  operations: ['POST /notes', 'PUT /notes/{id}'],
  consumer: 'web-app',
  witness: { title: 'abcdef' },
  hint: 'Keep the old bound.',
};
const warning = {
  code: 'enum-added',
  severity: 'warning',
  message: 'New.',
  file: 'main:api.yaml',
  line: 3,
};

function render(format, findings, { cases, failOn } = {}) {
  const report = { command: 'diff', findings, cases, summary: {}, headline: 'Compared.' };
  return renderers[format](report, { colour: false, verbose: false, root: process.cwd(), failOn });
}

function junit(findings, options) {
  const parser = new DOMParser({ onError: onWarningStopParsing });
  return parser.parseFromString(render('junit', findings, options), 'text/xml');
}

const totals = (document) =>
  ['tests', 'failures', 'skipped'].map((name) =>
    Number(document.documentElement.getAttribute(name)),
  );

const awkwardText = fc
  .array(fc.constantFrom(...'<>&"\'`%:,[]()@#\n\r\0\u001b a', '::error::', ']]>', '</details>'))
  .map((parts) => `x${parts.join('')}`);
const awkwardFinding = awkwardText.map((text) => ({
  ...breaking,
  ...{ message: text, file: text.replace(/[\0:]/g, ''), contract: text, curl: text, hint: text },
}));
const forAnyText = (check) => fc.assert(fc.property(awkwardFinding, check), { seed: 1 });

describe('text', () => {
  it('shows operations and the witness', () => {
    expect(render('text', [breaking])).toContain(
      'in consumer web-app, POST /notes, PUT /notes/{id}\n  witness: {"title":"abcdef"}\n  hint:',
    );
  });
});

describe('junit', () => {
  it('fails a test for each finding that fails the run', () => {
    expect(totals(junit([breaking, warning]))).toEqual([2, 1, 0]);
    expect(totals(junit([breaking, warning], { failOn: 'warning' }))).toEqual([2, 2, 0]);
    expect(totals(junit([]))).toEqual([1, 0, 0]);
  });

  it('has a test for each case, under a name of its own', () => {
    const cases = ['passed', 'failed', 'failed', 'skipped'].map((outcome, at) => ({
      ...{ name: 'same', outcome, milliseconds: 1500 },
      findings: at === 1 ? [breaking] : [],
    }));
    const document = junit([breaking], { cases });
    expect(totals(document)).toEqual([4, 2, 1]);
    const names = [...document.getElementsByTagName('testcase')].map((test) =>
      test.getAttribute('name'),
    );
    expect(new Set(names).size).toBe(4);
  });

  it('names a finding of live traffic alike, however often it was seen', () => {
    const seen = { ...warning, operation: 'GET /notes', message: 'New. Seen 3 times.', count: 3 };
    const [test] = junit([seen]).getElementsByTagName('testcase');
    expect(test.getAttribute('name')).toBe('enum-added: GET /notes');
    expect(test.textContent).toContain('Seen 3 times.');
  });

  it('stays well-formed for any text', () => {
    forAnyText((finding) => {
      expect(junit([finding]).getElementsByTagName('failure')).toHaveLength(1);
    });
  });
});

describe('github', () => {
  it('annotates files of the repository, errors first, and names other places in the text', () => {
    const [first, second] = render('github', [warning, breaking]).split('\n');
    expect(first).toMatch(
      /^::error file=my specs\/api.yaml,line=12,col=7,title=request-narrowed::title: .*%0Awitness/,
    );
    expect(second).toBe('::warning title=enum-added::New.%0Aat main:api.yaml:3');
  });

  it('gives one command for any text', () => {
    forAnyText((finding) => {
      expect(render('github', [finding])).toMatch(
        /^::error file=[^,:\r\n]+,line=12,col=7,title=request-narrowed::[^\r\n]+\nstubwright diff: Compared\. .*\n$/,
      );
    });
  });
});

describe('markdown', () => {
  it('leads with the verdict and whom it breaks, and folds the rest', () => {
    const text = render('markdown', [warning, breaking]);
    expect(text).toMatch(/^### Stubwright `diff` failed: 1 error, 1 warning\n/);
    expect(text).toMatch(
      /consumers: `web-app`.*witness: `{"title":"abcdef"}`.*<details>.*enum-added/s,
    );
  });

  it('accounts for the cases that an outage kept from running', () => {
    const cases = [[], [], [breaking]].map((findings) => ({ outcome: 'failed', findings }));
    expect(render('markdown', [breaking], { cases })).toContain('2 failed cases: Not run');
  });

  it('keeps markup and mentions as text', () => {
    const message = '<img src=x> [a](b) @team\n# Title';
    expect(render('markdown', [{ ...breaking, message, curl: 'curl `x`' }])).toContain(
      '\\<img src=x\\> \\[a\\](b) @<!---->team \\#<!----> Title\n',
    );
    expect(render('markdown', [{ ...breaking, curl: 'curl `x`' }])).toContain('`` curl `x` ``');
  });

  it('fits in a comment, and counts what it leaves out', () => {
    const text = render('markdown', Array(2000).fill(breaking));
    expect(text.length).toBeLessThan(65_536);
    const leftOut = Number(/… and (\d+) more/.exec(text)[1]);
    expect(text.split('**request-narrowed**').length - 1 + leftOut).toBe(2000);
  });
});

describe('sarif', () => {
  it('says how often live traffic showed a finding', () => {
    const [{ results }] = JSON.parse(render('sarif', [{ ...warning, count: 3 }, warning])).runs;
    expect(results.map((result) => result.occurrenceCount)).toEqual([3, undefined]);
  });

  it('gives each result a rule, a level and a location', () => {
    const loose = { code: 'usage', severity: 'info', message: 'Note.' };
    const [{ tool, results }] = JSON.parse(render('sarif', [breaking, warning, loose])).runs;
    expect(results.map(({ ruleIndex, level }) => [tool.driver.rules[ruleIndex].id, level])).toEqual(
      [
        ['request-narrowed', 'error'],
        ['enum-added', 'warning'],
        ['usage', 'note'],
      ],
    );
    expect(results.map(({ locations }) => locations[0].physicalLocation)).toEqual([
      {
        artifactLocation: { uri: 'my%20specs/api.yaml' },
        region: { startLine: 12, startColumn: 7 },
      },
      { artifactLocation: { uri: 'main%3Aapi.yaml' }, region: { startLine: 3 } },
      { artifactLocation: { uri: '.' } },
    ]);
  });
});
