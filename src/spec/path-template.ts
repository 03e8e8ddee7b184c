export type TemplateSegment = ({ literal: string } | { variable: string })[];

const VARIABLE = /\{([^{}]+)\}/;
const RANKS = 10_000_000;
/** 2 to the power of this is the last that fits in `RANKS`. */
const MOST_RANKED_SEGMENTS = 23;
const MOST_GRADES = 40;

/** Splits a path key where its `?query` or `#fragment` starts. */
export function splitPathKey(template: string): { path: string; suffix: string } {
  const end = template.search(/[?#]/);
  if (end < 0) return { path: template, suffix: '' };
  return { path: template.slice(0, end), suffix: template.slice(end) };
}

/** One segment for each slash. An empty segment, as in `/` or `/pets/`, has no parts. */
export function parsePathTemplate(template: string): TemplateSegment[] {
  return splitPathKey(template).path.replace(/^\//, '').split('/').map(parseSegment);
}

function parseSegment(text: string): TemplateSegment {
  return text.split(VARIABLE).flatMap((piece, index): TemplateSegment => {
    if (index % 2 === 1) return [{ variable: piece }];
    return piece === '' ? [] : [{ literal: piece }];
  });
}

export function templateVariables(template: string): string[] {
  return parsePathTemplate(template)
    .flat()
    .flatMap((part) => ('variable' in part ? [part.variable] : []));
}

/**
 * From 0 to 9,999,999. Of two templates that match one path, the lower is more literal and wins.
 * Each segment is a digit, in the largest base that the number of segments leaves room for.
 */
export function routeRank(template: string): number {
  const segments = parsePathTemplate(template).slice(0, MOST_RANKED_SEGMENTS);
  const grades = Math.min(MOST_GRADES, Math.floor(RANKS ** (1 / segments.length)));
  return segments.reduce((rank, segment) => rank * grades + gradeOf(segment, grades), 0);
}

/** 0 for a literal, the highest grade for a bare variable, and `{id}.json` in between. */
function gradeOf(segment: TemplateSegment, grades: number): number {
  if (segment.every((part) => 'literal' in part)) return 0;
  let literalLength = 0;
  for (const part of segment) if ('literal' in part) literalLength += part.literal.length;
  return Math.max(1, grades - 1 - literalLength);
}
