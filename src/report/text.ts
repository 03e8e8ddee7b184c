import type { Finding, Severity } from '../base/finding.ts';
import { createCodeFramer } from './code-frame.ts';
import { contextOf, notesOf, placeOf, tallyOf } from './details.ts';
import { countBySeverity, type RenderOptions, type Report } from './model.ts';
import { type Paint, painter, printable, type Style } from './terminal.ts';

const SEVERITY_STYLES: Record<Severity, Style> = { error: 'red', warning: 'yellow', info: 'cyan' };
/** Errors come last, where a terminal leaves them in view. */
const SEVERITY_ORDER: Severity[] = ['info', 'warning', 'error'];
const MOST_OF_ONE_CODE = 10;

export function renderText(report: Report, options: RenderOptions): string {
  const { errors, warnings } = countBySeverity(report.findings);
  const counts = `${tallyOf(report)}.`;
  const tally = painter(options.colour)(errors > 0 ? 'red' : 'yellow', counts);
  const closing = errors + warnings > 0 ? `${report.headline} ${tally}` : report.headline;
  return `${renderFindings(report.findings, options)}${closing}\n`;
}

export function renderFindings(findings: Finding[], options: RenderOptions): string {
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
  const [place, context] = [placeOf(finding), contextOf(finding)];
  const details = [place && `at ${place}`, context && `in ${context}`, ...frame].filter(Boolean);
  const lines = [
    `${label}: ${printable(finding.message)}`,
    ...details.map((line) => paint('dim', printable(line))),
    ...notesOf(finding).map(([name, text]) => `${paint('cyan', `${name}:`)} ${printable(text)}`),
  ];
  return lines.join('\n').replaceAll('\n', '\n  ');
}
