import { describeShare } from '../details.ts';
import type { ReportCoverage, Share } from '../model.ts';
import { html, type Markup } from './markup.ts';
import { filterBar, type Section } from './parts.ts';

type Row = ReportCoverage['byOperation'][number];
type Status = Row['statuses'][number];

/** With more statuses than this, each class of them shares a column. */
const MOST_COLUMNS = 8;

export function coverageSection(coverage: ReportCoverage | undefined): Section | undefined {
  if (!coverage) return undefined;
  const rows = coverage.byOperation;
  const declared = new Set(rows.flatMap(({ statuses }) => statuses.map(({ status }) => status)));
  const columnOf = (status: string): string =>
    declared.size > MOST_COLUMNS && /^\d/.test(status) ? `${status[0]}xx` : status;
  const columns = [...new Set([...declared].map(columnOf))].sort();
  const tableRows = rows.map((row) => {
    const cells = columns.map((column) => {
      const own = row.statuses.filter(({ status }) => columnOf(status) === column);
      return html`<td>${own.map(chip)}</td>`;
    });
    return html`<tr class="is-${kindOf(row)}">
      <th scope="row"><code>${row.operation}</code></th>${cells}</tr>`;
  });
  const count = (kind: string): number => rows.filter((row) => kindOf(row) === kind).length;
  const filters = filterBar([
    { kind: 'untested', label: 'No status covered', count: count('untested') },
    { kind: 'partial', label: 'Some covered', count: count('partial') },
    { kind: 'complete', label: 'All covered', count: count('complete') },
  ]);
  const body = html`<div class="shares">
    ${meter(coverage.operations, 'operations')}${meter(coverage.statuses, 'statuses')}</div>
    ${filters}
    <table>
    <caption>✓ a passing case got this status. ○ the spec declares it, and none did.</caption>
    <thead><tr><th scope="col">Operation</th>
    ${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr></thead>
    <tbody>${tableRows}</tbody></table>`;
  return { id: 'coverage', title: 'Coverage', body };
}

function kindOf({ statuses }: Row): 'untested' | 'partial' | 'complete' {
  const covered = statuses.filter((status) => status.covered).length;
  if (covered === 0) return 'untested';
  return covered === statuses.length ? 'complete' : 'partial';
}

function chip({ status, covered }: Status): Markup {
  return covered
    ? html`<span class="chip good" role="img" aria-label="${status} covered">✓ ${status}</span>`
    : html`<span class="chip gap" role="img" aria-label="${status} not covered">○ ${status}</span>`;
}

function meter(share: Share, noun: string): Markup {
  return html`<label>${describeShare(share, noun)}
    <progress max="100" value="${share.percent}"></progress></label>`;
}
