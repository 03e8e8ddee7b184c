import { type Content, html, type Markup } from './markup.ts';

/** A part of the page, with its link at the top. */
export interface Section {
  id: string;
  title: string;
  body: Markup;
}

/** Each has a sign as well as a colour. */
export type Tone = 'good' | 'bad' | 'warning' | 'info' | 'neutral';

const SIGNS: Record<Tone, string> = { good: '✓', bad: '✕', warning: '!', info: 'i', neutral: '–' };

export function sign(tone: Tone): Markup {
  return html`<span class="sign ${tone}" aria-hidden="true">${SIGNS[tone]}</span>`;
}

export interface Filter {
  /** The class of the elements that it shows. The style sheet has a rule for each. */
  kind: string;
  label: string;
  count: number;
}

/** Check boxes that hide parts of their section, where there is more than one kind to tell apart. */
export function filterBar(filters: Filter[]): Content {
  const present = filters.filter(({ count }) => count > 0);
  const boxes = present.map(
    ({ kind, label, count }) =>
      html`<label><input type="checkbox" name="${kind}" checked> ${label} <b>${count}</b></label>`,
  );
  return present.length > 1 && html`<fieldset><legend>Show</legend>${boxes}</fieldset>`;
}

/** The first items in the open, and the rest folded, which a browser need not lay out. */
export function foldAfter(limit: number, items: Markup[]): Content {
  if (items.length <= limit + 1) return items;
  return html`${items.slice(0, limit)}
    <details class="more"><summary>${items.length - limit} more</summary>
    ${items.slice(limit)}</details>`;
}
