import type { Finding } from '../base/finding.ts';
import { escapeXml, escapeXmlAttribute } from '../base/xml-escape.ts';
import { identityOf, NOT_RUN, placeOf, plainText } from './details.ts';
import { isFailing, type RenderOptions, type Report, type ReportCase } from './model.ts';
import { printable } from './terminal.ts';

/** One test for each case that ran, and one for each finding that belongs to no case. */
export function renderJunit(report: Report, options: RenderOptions): string {
  const tests = testsOf(report, options);
  const count = (outcome: ReportCase['outcome']): number =>
    tests.filter((test) => test.outcome === outcome).length;
  const totals = attributes({
    name: `stubwright ${report.command}`,
    tests: tests.length,
    failures: count('failed'),
    errors: 0,
    skipped: count('skipped'),
    time: seconds(tests.reduce((total, test) => total + test.milliseconds, 0)),
  });
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals}>`,
    `  <testsuite ${totals}>`,
    ...withDistinctNames(tests).flatMap((test) => testLines(test, report.command)),
    '  </testsuite>',
    '</testsuites>',
  ];
  return `${lines.join('\n')}\n`;
}

function testsOf({ command, findings, cases = [] }: Report, options: RenderOptions): ReportCase[] {
  const fails = (finding: Finding): boolean => isFailing(finding, options.failOn);
  const ofCases = new Set(cases.flatMap((each) => each.findings.map(identityOf)));
  const loose = findings
    .filter((finding) => !ofCases.has(identityOf(finding)))
    .map(
      (finding): ReportCase => ({
        name: nameOf(finding),
        operation: finding.operation,
        outcome: 'passed',
        findings: [finding],
        milliseconds: 0,
      }),
    );
  const tests = [...cases, ...loose].map(
    (test): ReportCase => (test.findings.some(fails) ? { ...test, outcome: 'failed' } : test),
  );
  // CI servers take a report with no test for a broken run.
  const clean: ReportCase = { name: command, outcome: 'passed', findings: [], milliseconds: 0 };
  return tests.length > 0 ? tests : [clean];
}

/** A CI server follows a test by its name, so what varies with live traffic stays out of it. */
function nameOf({ code, contract, message, count, operation }: Finding): string {
  const subject = count === undefined ? (contract ?? message) : operation;
  return subject === undefined ? code : `${code}: ${subject}`;
}

/** GitLab keeps only one of the tests that share a name. */
function withDistinctNames(tests: ReportCase[]): ReportCase[] {
  const seen = new Map<string, number>();
  return tests.map((test) => {
    const key = `${test.operation} ${test.name}`;
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count === 1 ? test : { ...test, name: `${test.name} (${count})` };
  });
}

function testLines(test: ReportCase, command: string): string[] {
  const first = test.findings.find(({ severity }) => severity === 'error') ?? test.findings[0];
  const text = escapeXml(printable(test.findings.map(describe).join('\n\n')));
  const head = attributes({
    name: test.name,
    classname: test.operation ?? command,
    file: first?.file,
    time: seconds(test.milliseconds),
  });
  const cause = { message: first?.message ?? NOT_RUN };
  const bodies = {
    failed: `<failure ${attributes({ ...cause, type: first?.code })}>${text || NOT_RUN}</failure>`,
    skipped: `<skipped ${attributes({ message: first?.message ?? 'Skipped.' })}/>`,
    passed: text && `<system-out>${text}</system-out>`,
  };
  const body = bodies[test.outcome];
  if (body === '') return [`    <testcase ${head}/>`];
  return [`    <testcase ${head}>`, `      ${body}`, '    </testcase>'];
}

function describe(finding: Finding): string {
  const place = finding.file === undefined ? '' : `\nat ${placeOf(finding)}`;
  return `${finding.severity}[${finding.code}]: ${plainText(finding)}${place}`;
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}="${escapeXmlAttribute(printable(String(value)))}"`)
    .join(' ');
}

function seconds(milliseconds: number): string {
  return (milliseconds / 1000).toFixed(3);
}
