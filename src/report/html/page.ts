import { createHash } from 'node:crypto';
import { packageVersion } from '../../base/version.ts';
import { affectedConsumers, tallyOf, verdictOf } from '../details.ts';
import { countBySeverity, type RenderOptions, type Report } from '../model.ts';
import { casesSection } from './cases.ts';
import { consumersSection } from './consumers.ts';
import { coverageSection } from './coverage.ts';
import { createLinker, findingsSection } from './findings.ts';
import { html, type Markup } from './markup.ts';
import { type Section, sign, type Tone } from './parts.ts';
import { STYLE } from './style.ts';

/** One file that needs no network and no script. */
export function renderHtml(report: Report, options: RenderOptions): string {
  const { command, findings, subject, headline } = report;
  const verdict = verdictOf(report, options);
  const tone = verdict === 'passed' ? 'good' : 'bad';
  const linkTo = createLinker(findings);
  const sections = [
    consumersSection(findings, linkTo),
    findingsSection(findings, options),
    casesSection(report.cases ?? [], linkTo),
    coverageSection(report.coverage),
  ].filter((section) => section !== undefined);
  const links = sections.map(({ id, title }) => html`<a href="#${id}">${title}</a> `);
  const page = html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${securityPolicy()}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Stubwright ${command} ${verdict}: ${tallyOf(report)}</title>
    <style>${STYLE}</style>
    </head>
    <body>
    <header>
    <h1>${sign(tone)} <span>Stubwright ${command} <span class="${tone}">${verdict}</span></span></h1>
    ${subject && html`<p class="place"><code>${subject}</code></p>`}
    <p class="message">${headline}</p>
    <ul class="counts">${counts(report)}</ul>
    ${sections.length > 1 && html`<nav aria-label="Sections">${links}</nav>`}
    </header>
    <main>${sections.map(sectionMarkup)}</main>
    <footer>Stubwright ${packageVersion()}</footer>
    </body>
    </html>`;
  return `${page}\n`;
}

function securityPolicy(): string {
  const hash = createHash('sha256').update(STYLE.toString()).digest('base64');
  return `default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'`;
}

function sectionMarkup({ id, title, body }: Section): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${body}</section>`;
}

function counts({ findings, coverage }: Report): Markup[] {
  const { errors, warnings, infos } = countBySeverity(findings);
  const consumers = affectedConsumers(findings).length;
  const tiles = [
    tile('Errors', errors, 'bad'),
    tile('Warnings', warnings, 'warning'),
    tile('Notes', infos, 'info'),
  ];
  if (consumers > 0) tiles.push(tile('Consumers affected', consumers, 'bad'));
  if (coverage) tiles.push(tile('Statuses covered', `${coverage.statuses.percent}%`, 'info'));
  return tiles;
}

function tile(label: string, value: number | string, tone: Tone): Markup {
  return html`<li>${label} <b class="${value === 0 ? 'neutral' : tone}">${value}</b></li>`;
}
