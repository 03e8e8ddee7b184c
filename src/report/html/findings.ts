import { maskJson } from '../../base/credentials.ts';
import { type Finding, operationsOf, type Severity } from '../../base/finding.ts';
import { stringifyJson } from '../../base/json-text.ts';
import { plural } from '../../base/plural.ts';
import { createCodeFramer } from '../code-frame.ts';
import { groupBy, identityOf, placeOf, SEVERITY_TITLES } from '../details.ts';
import { isFailing, type RenderOptions } from '../model.ts';
import { type Content, html, type Markup } from './markup.ts';
import { filterBar, foldAfter, type Section, sign, type Tone } from './parts.ts';

const TONES: Record<Severity, Tone> = { error: 'bad', warning: 'warning', info: 'info' };
const SEVERITIES: Severity[] = ['error', 'warning', 'info'];
const MOST_UNFOLDED = { findings: 10, operations: 5, witnessLines: 20 };

export type LinkTo = (finding: Finding) => Markup;

/** Gives a finding's code as a link to its place on the page. */
export function createLinker(findings: Finding[]): LinkTo {
  const indexes = new Map(findings.map((finding, index) => [identityOf(finding), index]));
  return (finding) => {
    const index = indexes.get(identityOf(finding));
    const code = html`<code>${finding.code}</code>`;
    return index === undefined ? code : html`<a href="#finding-${index + 1}">${code}</a>`;
  };
}

export function findingsSection(findings: Finding[], { failOn }: RenderOptions): Section {
  const codeFrame = createCodeFramer();
  const entries = findings.map((finding, index) => ({
    finding,
    article: article(finding, index + 1, codeFrame(finding)),
  }));
  const isShort = findings.length <= MOST_UNFOLDED.findings;
  const bySeverity = groupBy(entries, ({ finding }) => finding.severity);
  const lists = SEVERITIES.map((severity) => {
    const own = bySeverity.get(severity);
    if (!own) return undefined;
    const isOpen = isShort || own.some(({ finding }) => isFailing(finding, failOn));
    const groups = [...groupBy(own, ({ finding }) => finding.code)].map(([code, group]) => {
      const articles = group.map((entry) => entry.article);
      return html`<details class="card"${isOpen && html` open`}>
        <summary>${sign(TONES[severity])} <code>${code}</code> <b>${group.length}</b></summary>
        ${foldAfter(MOST_UNFOLDED.findings, articles)}</details>`;
    });
    return html`<div class="is-${severity}"><h3>${SEVERITY_TITLES[severity]}</h3>${groups}</div>`;
  });
  const filters = SEVERITIES.map((kind) => ({
    kind,
    label: SEVERITY_TITLES[kind],
    count: bySeverity.get(kind)?.length ?? 0,
  }));
  const body =
    findings.length > 0 ? html`${filterBar(filters)}${lists}` : html`<p>Nothing was found.</p>`;
  return { id: 'findings', title: 'Findings', body };
}

function article(finding: Finding, number: number, frame: string[]): Markup {
  const { message, contract, consumer, count, curl, hint } = finding;
  const place = placeOf(finding);
  const operations = operationsOf(finding).map((each) => html`<code class="item">${each}</code>`);
  const facts = [
    fact('Hint', hint),
    fact('Contract', contract),
    fact('Consumer', consumer),
    fact(
      operations.length > 1 ? 'Operations' : 'Operation',
      operations.length > 0 && foldAfter(MOST_UNFOLDED.operations, operations),
    ),
    fact('Seen', count !== undefined && plural(count, 'time')),
    fact('Witness', witnessOf(finding)),
    fact('Repeat', curl && html`<pre class="command">${curl}</pre>`),
  ];
  return html`<article id="finding-${number}">
    <p class="message">${message}</p>
    ${place && html`<p class="place"><code>${place}</code></p>`}
    ${frame.length > 0 && html`<pre class="frame" tabindex="0">${frame.map(frameLine)}</pre>`}
    <dl>${facts}</dl></article>`;
}

function fact(label: string, value: Content): Content {
  return value && html`<dt>${label}</dt><dd>${value}</dd>`;
}

function frameLine(line: string): Markup {
  return line.startsWith('>') ? html`<mark>${line}</mark>\n` : html`${line}\n`;
}

function witnessOf({ witness }: Finding): Content {
  if (witness === undefined) return undefined;
  const text = stringifyJson(maskJson(witness), 2);
  const lines = text.split('\n').length;
  const block = html`<pre>${text}</pre>`;
  if (lines <= MOST_UNFOLDED.witnessLines) return block;
  return html`<details class="more"><summary>${lines} lines of JSON</summary>${block}</details>`;
}
