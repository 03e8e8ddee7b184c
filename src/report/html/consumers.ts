import type { Finding } from '../../base/finding.ts';
import { plural } from '../../base/plural.ts';
import { affectedConsumers } from '../details.ts';
import type { LinkTo } from './findings.ts';
import { html, type Markup } from './markup.ts';
import { foldAfter, type Section, sign } from './parts.ts';

const MOST_CONTRACTS_UNFOLDED = 5;

export function consumersSection(findings: Finding[], linkTo: LinkTo): Section | undefined {
  const cards = affectedConsumers(findings).map(({ consumer, contracts }) => {
    const rows = [...contracts].map(([name, errors]) => contractRow(name, errors, linkTo));
    return html`<div class="card">
      <h3>${consumer} <small>${plural(contracts.size, 'broken contract')}</small></h3>
      ${foldAfter(MOST_CONTRACTS_UNFOLDED, rows)}</div>`;
  });
  if (cards.length === 0) return undefined;
  return { id: 'consumers', title: 'Affected consumers', body: html`${cards}` };
}

function contractRow(name: string, errors: Finding[], linkTo: LinkTo): Markup {
  const oneOfEachCode = errors.filter(
    (error, index) => errors.findIndex(({ code }) => code === error.code) === index,
  );
  const links = oneOfEachCode.map((error) => html`${linkTo(error)} `);
  return html`<div class="row">${sign('bad')}<div>${name}<p class="links">${links}</p></div></div>`;
}
