import { NOT_RUN, wasNotRun } from '../details.ts';
import type { ReportCase } from '../model.ts';
import type { LinkTo } from './findings.ts';
import { html, type Markup } from './markup.ts';
import { filterBar, foldAfter, type Section, sign, type Tone } from './parts.ts';

const OUTCOMES: { kind: ReportCase['outcome']; label: string; tone: Tone }[] = [
  { kind: 'failed', label: 'Failed', tone: 'bad' },
  { kind: 'skipped', label: 'Skipped', tone: 'neutral' },
  { kind: 'passed', label: 'Passed', tone: 'good' },
];
const MOST_CASES_UNFOLDED = 20;

export function casesSection(cases: ReportCase[], linkTo: LinkTo): Section | undefined {
  if (cases.length === 0) return undefined;
  const groups = OUTCOMES.map((outcome) => {
    const own = cases.filter((each) => each.outcome === outcome.kind);
    const rows = own.map((each) => caseRow(each, outcome.tone, linkTo));
    return { ...outcome, rows, count: rows.length };
  });
  const cards = groups.map(
    ({ kind, label, rows, count }) =>
      count > 0 &&
      html`<div class="card is-${kind}"><h3>${label} <small>${count}</small></h3>
        ${foldAfter(MOST_CASES_UNFOLDED, rows)}</div>`,
  );
  return { id: 'cases', title: 'Cases', body: html`${filterBar(groups)}${cards}` };
}

function caseRow(testCase: ReportCase, tone: Tone, linkTo: LinkTo): Markup {
  const { name, operation, findings, milliseconds } = testCase;
  const reasons = wasNotRun(testCase)
    ? html`<p>${NOT_RUN}</p>`
    : findings.map((finding) => html`<p>${linkTo(finding)} ${finding.message}</p>`);
  const addsOperation = operation !== undefined && !name.includes(operation);
  return html`<div class="row">${sign(tone)}
    <div><span class="time">${Math.round(milliseconds)} ms</span>
    ${name} ${addsOperation && html`<code class="place">${operation}</code>`}${reasons}</div></div>`;
}
