import { essenceOf, parseMediaType } from '../../base/media-type.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { preferredContent } from '../../spec/lookup.ts';
import type { Content } from '../../spec/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';

/** One way to answer. Without `accept`, it answers whatever the others leave. */
export interface Offer {
  content?: Content;
  /** No `Accept` header matches two offers. */
  accept?: ValuePattern;
}

/**
 * A regex cannot compare two weights, so they count in steps. Each step says how the `q` values
 * that reach it start, and takes in the steps before it.
 */
const STEPS = [
  { wildcards: false, enough: '1' },
  { wildcards: true, enough: '1' },
  { wildcards: true, enough: '1|0?\\.9' },
  { wildcards: true, enough: '1|0?\\.[5-9]' },
  { wildcards: true, enough: '1|0?\\.0*[1-9]' },
];

/** The preferred media type, which wins ties, then one offer for each of the others. */
export function offersOf(contents: Content[]): Offer[] {
  const preferred = preferredContent(contents);
  if (!preferred || contents.length === 1) return [{ content: preferred }];
  const types = distinctTypes([preferred, ...contents.filter((other) => other !== preferred)]);
  return types.map(({ content, exact, ranges }, at): Offer => {
    if (at === 0) return { content };
    // Most requests name no other type, and this quick test spares them the others.
    const mentioned = `(?i).*(?:${[exact, ...ranges.slice(1)].join('|')}).*`;
    return {
      content,
      accept: { and: [{ matches: mentioned }, acceptPattern(types, at)] },
    };
  });
}

interface OfferedType {
  content: Content;
  /** Regexes for the entry that names it, and for the ranges that cover it, the widest first. */
  exact: string;
  ranges: string[];
}

/** Types that differ in their parameters alone are chosen by them. The first takes the rest. */
function distinctTypes(contents: Content[]): OfferedType[] {
  return contents.flatMap((content): OfferedType[] => {
    const essence = essenceOf(content.mediaType);
    const [first, ...later] = contents.filter(({ mediaType }) => essenceOf(mediaType) === essence);
    const name = essence.split('*').map(escapeRegex).join('[^,;* ]+');
    if (content !== first) {
      const own = parametersRegex(content);
      return own === '' ? [] : [{ content, exact: name + own, ranges: [] }];
    }
    const taken = later.map(parametersRegex).filter(Boolean);
    const exact = name + taken.map((parameters) => `(?!${parameters})`).join('');
    const ranges = ['\\*/\\*', `${escapeRegex(essence.split('/')[0] ?? '')}/\\*`];
    return [{ content, exact, ranges }];
  });
}

function parametersRegex({ mediaType }: Content): string {
  return Array.from(parseMediaType(mediaType).parameters, ([name, value]) => {
    return `(?=[^,]*; *${escapeRegex(name)}="?${escapeRegex(value)}"? *(?:[,;]|$))`;
  }).join('');
}

/** A type wins at a step that no earlier type reaches, if no later type reaches a higher one. */
function acceptPattern(types: OfferedType[], at: number): ValuePattern {
  const later = types.slice(at + 1);
  const wins = STEPS.map((step, index) => {
    const higher = STEPS[index - 1];
    const and: ValuePattern[] = [
      { matches: listed(types.slice(at, at + 1), step) },
      { doesNotMatch: listed(types.slice(0, at), step) },
    ];
    if (higher && later.length > 0) and.push({ doesNotMatch: listed(later, higher) });
    return { and };
  });
  return { or: wins };
}

/** Once an entry is picked, each character settles the next step, so the time is linear. */
function listed(types: OfferedType[], { wildcards, enough }: (typeof STEPS)[number]): string {
  const names = new Set(
    types.flatMap(({ exact, ranges }) => [exact, ...(wildcards ? ranges : [])]),
  );
  const parameter = `; *(?:(?:[^q ,;]|q(?:[^=,;]|=(?:${enough})))[^,;]*)?`;
  return `(?i)(?:.*,)? *(?:${[...names].join('|')}) *(?:${parameter})*(?:,.*)?`;
}
