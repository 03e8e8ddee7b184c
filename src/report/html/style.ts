import { html } from './markup.ts';

/** The security policy allows this one sheet by its hash, so no element may have a `style`. */
export const STYLE = html`
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --inset: #f1f3f6; --line: #d8dce3;
  --text: #1b2029; --muted: #586170;
  --good: #146c36; --bad: #b8232c; --warning: #8a5700; --info: #1a5bbf;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #101319; --card: #191d25; --inset: #11141a; --line: #323946;
    --text: #e5e8ee; --muted: #9da7b6;
    --good: #62d18a; --bad: #ff8b8b; --warning: #ecbb56; --info: #85b6ff;
  }
}
* { box-sizing: border-box; }
body {
  max-width: 66rem; margin: 0 auto; padding: 2rem 1.25rem;
  background: var(--page); color: var(--text);
  font: 0.9375rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1 { display: flex; align-items: center; gap: 0.6rem; margin: 0 0 0.5rem; font-size: 1.6rem; line-height: 1.2; }
h2 { margin: 2.25rem 0 0.75rem; font-size: 1.2rem; }
h3 { margin: 1.25rem 0 0.5rem; font-size: 1rem; }
p { margin: 0; }
a { color: var(--info); text-underline-offset: 0.2em; }
:focus-visible { outline: 2px solid var(--info); outline-offset: 2px; }
code, pre, .chip { font: 0.8125rem/1.5 ui-monospace, SFMono-Regular, Menlo, Consolas, monospace; }
pre { margin: 0; padding: 0.5rem 0.75rem; border-radius: 6px; background: var(--inset); white-space: pre-wrap; }
footer { margin-top: 2.5rem; font-size: 0.8125rem; }
nav { display: flex; flex-wrap: wrap; gap: 0.5rem 1.25rem; }

.good { color: var(--good); }
.bad { color: var(--bad); }
.warning { color: var(--warning); }
.info { color: var(--info); }
.neutral, .place, .time, .gap, small, dt, caption, footer, .row p { color: var(--muted); }
.message { white-space: pre-line; }
.sign {
  display: inline-grid; place-content: center; flex: none; width: 1.6em; height: 1.6em;
  border: 1.5px solid; border-radius: 50%; font-size: 0.75em; font-weight: 700; line-height: 1;
}

.counts { display: flex; flex-wrap: wrap; gap: 0.6rem; margin: 1.25rem 0; padding: 0; list-style: none; }
.counts li, .card, table { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.counts li { flex: 1 1 5.5rem; padding: 0.6rem 0.8rem; font-size: 0.8125rem; }
.counts b { display: block; font-size: 1.6rem; line-height: 1.3; }

fieldset { display: flex; flex-wrap: wrap; gap: 0.5rem; min-width: 0; margin: 0 0 0.75rem; padding: 0; border: 0; }
legend { float: left; padding: 0.3rem 0.25rem 0 0; color: var(--muted); }
fieldset label { padding: 0.25rem 0.8rem 0.25rem 0.5rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--card); cursor: pointer; }
input, progress { accent-color: var(--info); }
fieldset:has([name=error]:not(:checked)) ~ .is-error,
fieldset:has([name=warning]:not(:checked)) ~ .is-warning,
fieldset:has([name=info]:not(:checked)) ~ .is-info,
fieldset:has([name=failed]:not(:checked)) ~ .is-failed,
fieldset:has([name=skipped]:not(:checked)) ~ .is-skipped,
fieldset:has([name=passed]:not(:checked)) ~ .is-passed,
fieldset:has([name=untested]:not(:checked)) ~ table .is-untested,
fieldset:has([name=partial]:not(:checked)) ~ table .is-partial,
fieldset:has([name=complete]:not(:checked)) ~ table .is-complete { display: none; }

.card { margin-bottom: 0.6rem; }
.card > h3, .card > summary, .card > .more > summary { margin: 0; padding: 0.6rem 1rem; }
.card > summary code { margin: 0 0.3rem; font-size: 0.875rem; font-weight: 700; }
.card > summary b, small { color: var(--muted); font-size: 0.8125rem; font-weight: 400; }
small { margin-left: 0.4rem; }
summary { border-radius: 8px; cursor: pointer; }
summary::marker { color: var(--muted); }
.more > summary { color: var(--info); }
article, .row, .card > .more { border-top: 1px solid var(--line); }

article { padding: 0.9rem 1rem; scroll-margin-top: 3rem; }
article:target { outline: 2px solid var(--info); border-radius: 6px; }
article .message { font-weight: 600; }
.frame { margin-top: 0.5rem; overflow-x: auto; color: var(--muted); white-space: pre; }
mark { background: none; color: var(--text); font-weight: 700; }
dl { display: grid; grid-template-columns: 6rem minmax(0, 1fr); gap: 0.3rem 0.5rem; margin: 0.6rem 0 0; }
dl:empty { display: none; }
dd { margin: 0; }
.item { display: block; padding-top: 0.12rem; }
.command { user-select: all; }

.row { display: flex; align-items: baseline; gap: 0.6rem; padding: 0.5rem 1rem; }
.row > div { flex: 1; min-width: 0; }
.row .place { margin-left: 0.4rem; }
.links { display: flex; flex-wrap: wrap; gap: 0 1rem; }
.time { float: right; margin: 0.15rem 0 0 0.6rem; font-size: 0.8125rem; white-space: nowrap; }

.shares { display: flex; flex-wrap: wrap; gap: 0.5rem 2rem; margin-bottom: 1rem; }
.shares label { flex: 1 1 14rem; }
progress { display: block; width: 100%; }
table { width: 100%; border-spacing: 0; }
caption { padding-bottom: 0.5rem; text-align: left; }
th, td { padding: 0.35rem 0.5rem; text-align: left; }
th:first-child { width: 45%; padding-left: 1rem; }
thead th { position: sticky; top: 0; border-radius: 8px; background: var(--card); white-space: nowrap; }
tbody th, td { border-top: 1px solid var(--line); }
.chip { display: inline-block; margin: 0.12rem 0.25rem 0.12rem 0; padding: 0 0.4rem; border: 1px solid; border-radius: 4px; white-space: nowrap; }
.chip.good { background: var(--good); border-color: var(--good); color: var(--card); font-weight: 700; }
.gap { border-style: dashed; }

@media (max-width: 52rem) {
  thead, td:empty { display: none; }
  tbody tr { display: flex; flex-wrap: wrap; padding: 0.5rem 0.75rem; }
  tbody tr + tr { border-top: 1px solid var(--line); }
  tbody th:first-child { width: 100%; }
  tbody th:first-child, td { padding: 0; border: 0; }
}
@media (max-width: 32rem) {
  body { padding: 1.25rem 0.75rem; }
  h1 { font-size: 1.25rem; }
  dl { display: block; }
  dt { margin-top: 0.5rem; font-size: 0.8125rem; }
  .row p { margin-top: 0.4rem; font-size: 0.875rem; }
  .row a { display: block; }
  .row .place { display: block; margin: 0; }
}
`;
