import type { Finding, Severity } from '../base/finding.ts';
import { plural } from '../base/plural.ts';
import { createCodeFramer } from './code-frame.ts';
import { countBySeverity, type Report } from './model.ts';
import { type Paint, painter, printable, type Style } from './terminal.ts';

export interface TextOptions {
  colour: boolean;
  /** Show every warning and note, however many there are of one code. */
  verbose: boolean;
}

const SEVERITY_STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'cyan' };
/** Errors come last, where a terminal leaves them in view. */
const SEVERITY_ORDER: Severity[] = ['info', 'warning', 'error'];
const MOST_OF_ONE_CODE = 10;

export function renderText(report: Report, options: TextOptions): string {
  const { errors, warnings } = countBySeverity(report.findings);
  const counts = `${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`;
  const tally = painter(options.colour)(errors > 0 ? 'red' : 'yellow', counts);
  const closing = errors + warnings > 0 ? `${report.headline} ${tally}` : report.headline;
  return `${renderFindings(report.findings, options)}${closing}\n`;
}

export function renderFindings(findings: Finding[], options: TextOptions): string {
  const paint = painter(options.colour);
  const codeFrame = createCodeFramer();
  const blocks: string[] = [];
  for (const severity of SEVERITY_ORDER) {
    const limit = severity === 'error' || options.verbose ? Infinity : MOST_OF_ONE_CODE;
    const seen = new Map<string, number>();
    for (const finding of findings.filter((each) => each.severity === severity)) {
      const count = (seen.get(finding.code) ?? 0) + 1;
      seen.set(finding.code, count);
      if (count <= limit) blocks.push(renderFinding(finding, codeFrame(finding), paint));
    }
    for (const [code, count] of seen) {
      if (count > limit)
        blocks.push(`… and ${count - limit} more of ${code}; --verbose shows all.`);
    }
  }
  return blocks.map((block) => `${block}\n\n`).join('');
}

function renderFinding(finding: Finding, frame: string[], paint: Paint): string {
  const label = paint(SEVERITY_STYLES[finding.severity], `${finding.severity}[${finding.code}]`);
  const place = [finding.file, finding.line, finding.column].filter((part) => part !== undefined);
  const context = [
    finding.contract && `contract "${finding.contract}"`,
    finding.consumer && `consumer ${finding.consumer}`,
    finding.operation,
  ].filter(Boolean);
  const details = [
    ...(place.length > 0 ? [`at ${place.join(':')}`] : []),
    ...(context.length > 0 ? [`in ${context.join(', ')}`] : []),
    ...frame,
  ];
  const lines = [
    `${label}: ${printable(finding.message)}`,
    ...details.map((line) => paint('dim', printable(line))),
    ...(finding.hint ? [`${paint('cyan', 'hint:')} ${printable(finding.hint)}`] : []),
  ];
  return lines.join('\n').replaceAll('\n', '\n  ');
}
