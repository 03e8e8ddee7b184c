import { encodePath, percentDecode } from '../base/http.ts';
import type { TemplateSegment } from './path-template.ts';

/** The still-encoded values of a segment's variables, in order, or undefined for no match. */
export function matchSegment(segment: TemplateSegment, raw: string): string[] | undefined {
  // As sent comes first, so that an encoded separator stays part of a value.
  const asSent = splitAtLiterals(segment, raw, encodePath);
  if (asSent) return asSent;
  const decoded = splitAtLiterals(segment, percentDecode(raw), percentDecode);
  return decoded?.map((value) => encodePath(value.replaceAll('%', '%25')).replaceAll('/', '%2F'));
}

/** Works from the right and never backtracks: `{name}.{type}` cuts `a.b.c` at the last dot. */
function splitAtLiterals(
  segment: TemplateSegment,
  text: string,
  spell: (literal: string) => string,
): string[] | undefined {
  const values: string[] = [];
  let rest = text;
  for (let index = segment.length - 1; index >= 0; index--) {
    const part = segment[index];
    if (part && 'literal' in part) {
      const literal = spell(part.literal);
      if (!rest.endsWith(literal)) return undefined;
      rest = rest.slice(0, rest.length - literal.length);
      continue;
    }
    const start = variableStart(segment, index, rest, spell);
    if (start < 0 || start >= rest.length) return undefined;
    values.unshift(rest.slice(start));
    rest = rest.slice(0, start);
  }
  return rest === '' ? values : undefined;
}

function variableStart(
  segment: TemplateSegment,
  index: number,
  text: string,
  spell: (literal: string) => string,
): number {
  const before = segment[index - 1];
  if (!before) return 0;
  if ('variable' in before) return text.length - 1;
  const literal = spell(before.literal);
  if (index === 1) return literal.length;
  const found = text.slice(0, -1).lastIndexOf(literal);
  return found < 0 ? -1 : found + literal.length;
}
