import { boundedCache } from '../../base/bounded-cache.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { MultiValuePattern } from '../../wiremock/model.ts';
import { headerText } from '../headers.ts';

const OTHER_THAN = { code: otherThan('code'), example: otherThan('example') };

const examplePattern = boundedCache((name) => ({
  matches: preference('example', spellings(name)),
}));
const codePattern = boundedCache((code) => ({ matches: preference('code', code) }));

/** Matches a `Prefer` header that asks for both, on one line or two. `code` is a regex. */
export function preferPattern(code?: string, example?: string): MultiValuePattern | undefined {
  const patterns = [];
  if (code !== undefined) patterns.push(codePattern(code));
  if (example !== undefined) patterns.push(examplePattern(example));
  return patterns.length > 1 ? { includes: patterns } : patterns[0];
}

/** RFC 7240: names ignore case, values may be quoted, and only the first of a name counts. */
function preference(name: keyof typeof OTHER_THAN, value: string): string {
  return `(?: *${OTHER_THAN[name]}[,;])* *(?i:${name}) *= *"?(?:${value})"? *(?:[,;].*)?`;
}

/** A preference with another name. Each character settles the next step, so nothing backtracks. */
function otherThan(name: string): string {
  return [...name].reduceRight((rest, letter, at) => {
    const letters = letter + letter.toUpperCase();
    return `(?:[^${letters}${at === 0 ? ' ' : ''},;][^,;]*|[${letters}]${rest})?`;
  }, ' *(?:[^= ,;][^,;]*)?');
}

/** As written, escaped for quotes, and percent-encoded for what a header cannot carry. */
function spellings(name: string): string {
  if (/^[\w-]+$/.test(name)) return name;
  const forms = new Set([name, name.replace(/["\\]/g, '\\$&'), headerText(name)]);
  return [...forms].map(escapeRegex).join('|');
}
