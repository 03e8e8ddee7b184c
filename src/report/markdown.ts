import type { Finding } from '../base/finding.ts';
import { plural } from '../base/plural.ts';
import {
  affectedConsumers,
  contextOf,
  describeShare,
  NOT_RUN,
  notesOf,
  placeOf,
  SEVERITY_TITLES,
  tallyOf,
  verdictOf,
  wasNotRun,
} from './details.ts';
import type { RenderOptions, Report } from './model.ts';
import { printable } from './terminal.ts';

/** GitHub refuses a comment of more than 65,536 characters. */
const LONGEST_COMMENT = 60_000;
const LONGEST_TEXT = 2000;

/** A pull-request comment. Errors stand in the open, and the rest is folded. */
export function renderMarkdown(report: Report, options: RenderOptions): string {
  const { command, findings, headline } = report;
  const blocks = [
    `### Stubwright \`${command}\` ${verdictOf(report, options)}: ${tallyOf(report)}`,
    headline.trim().split('\n').map(escapeMarkdown).join('<br>'),
    ...notRunBlocks(report),
    ...coverageBlocks(report),
    ...consumerBlocks(findings),
  ];
  let room = LONGEST_COMMENT - blocks.join('').length;
  for (const [severity, title] of Object.entries(SEVERITY_TITLES)) {
    const items = findings.filter((finding) => finding.severity === severity).map(listItem);
    if (items.length === 0) continue;
    const shown = items.filter((item) => {
      room -= item.length + 1;
      return room > 0;
    });
    if (shown.length < items.length) shown.push(`- … and ${items.length - shown.length} more.`);
    const list = shown.join('\n');
    const folded = `<details><summary>${title} (${items.length})</summary>\n\n${list}\n\n</details>`;
    blocks.push(severity === 'error' ? list : folded);
  }
  return `${blocks.join('\n\n')}\n`;
}

function coverageBlocks({ coverage }: Report): string[] {
  if (!coverage) return [];
  const operations = describeShare(coverage.operations, 'operations');
  return [`Coverage: ${operations}, ${describeShare(coverage.statuses, 'statuses')}.`];
}

/** The list of errors alone would leave these failures unexplained. */
function notRunBlocks({ cases = [] }: Report): string[] {
  const notRun = cases.filter(wasNotRun);
  return notRun.length > 0 ? [`${plural(notRun.length, 'failed case')}: ${NOT_RUN}`] : [];
}

function consumerBlocks(findings: Finding[]): string[] {
  const consumers = affectedConsumers(findings).map(
    ({ consumer, contracts }) => `${codeSpan(consumer)} (${plural(contracts.size, 'contract')})`,
  );
  return consumers.length > 0 ? [`Affected consumers: ${consumers.join(', ')}`] : [];
}

function listItem(finding: Finding): string {
  const [place, context] = [placeOf(finding), contextOf(finding)];
  const notes = notesOf(finding).map(
    ([label, text]) => `${label}: ${label === 'hint' ? escapeMarkdown(text) : codeSpan(text)}`,
  );
  const details = [
    place && `at ${codeSpan(place)}`,
    context && `in ${codeSpan(context)}`,
    ...notes,
  ];
  const lines = details.filter(Boolean).map((line) => `  - ${line}`);
  return [`- **${finding.code}**: ${escapeMarkdown(finding.message)}`, ...lines].join('\n');
}

/** The empty comment keeps a code host from reading `@name` as a mention, or `#1` as an issue. */
function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>|~$&#]/g, '\\$&')
    .replace(/[@#]/g, '$&<!---->');
}

function codeSpan(text: string): string {
  const line = oneLine(text);
  const longestRun = Math.max(0, ...Array.from(line.matchAll(/`+/g), ([run]) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return longestRun === 0 ? `${fence}${line}${fence}` : `${fence} ${line} ${fence}`;
}

function oneLine(text: string): string {
  const line = printable(text).replace(/\s*\n\s*/g, ' ');
  return line.length > LONGEST_TEXT ? `${line.slice(0, LONGEST_TEXT)}…` : line;
}
