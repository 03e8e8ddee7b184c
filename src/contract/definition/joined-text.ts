import { valueText } from '../../base/json-text.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import type { Matcher, TemplatedValue } from '../model.ts';
import { checkExample, checkedMatcher } from './examples.ts';
import { type Field, invalid } from './field.ts';
import { joinLiterals, readTemplate } from './templated.ts';

interface Piece {
  sent: string;
  accepts: Matcher;
}

/** Joins literal and dynamic parts into one text. `read` gives undefined for a faulty part. */
export function readJoinedText(
  field: Field,
  values: unknown[],
  read: (part: Field) => Piece | undefined,
): Piece | undefined {
  const { templates, supplied } = field.build;
  const [templateCount, suppliedCount] = [templates.length, supplied.length];
  const parts: TemplatedValue['parts'] = [];
  const pieces: Piece[] = [];
  for (const [index, value] of values.entries()) {
    const piece = read({ ...field, value, path: [...field.path, index] });
    if (!piece) return undefined;
    if (regexOf(piece.accepts) === undefined || supplied.length > suppliedCount) {
      const hint = 'Use literals, regex(), anyOf(), fromRequest() and the any… helpers in it.';
      return invalid(field, 'A part of this text cannot be matched as text.', hint);
    }
    parts.push(...(templates.splice(templateCount)[0]?.parts ?? [piece.sent]));
    pieces.push(piece);
  }
  if (parts.some((part) => typeof part !== 'string')) readTemplate(field, joinLiterals(parts));
  return join(field, pieces);
}

function join(field: Field, pieces: Piece[]): Piece | undefined {
  const sent = pieces.map((piece) => piece.sent).join('');
  const literals = pieces.map(({ accepts }) => literalOf(accepts));
  if (!literals.includes(undefined)) {
    return { sent, accepts: { type: 'equal', value: literals.join('') } };
  }
  const pattern = pieces.map((piece) => regexOf(piece.accepts)).join('');
  const accepts = checkedMatcher(field, { type: 'regex', pattern });
  // The two literals of a part may differ on purpose.
  const example = pieces.map((piece, at) => literals[at] ?? piece.sent).join('');
  if (accepts) checkExample(field, accepts, example);
  return accepts && { sent, accepts };
}

function literalOf(matcher: Matcher): string | undefined {
  return matcher.type === 'equal' && !matcher.optional ? valueText(matcher.value) : undefined;
}

function regexOf(matcher: Matcher): string | undefined {
  if (matcher.type !== 'equal' && matcher.type !== 'regex') return undefined;
  if (matcher.type === 'equal' && !matcher.optional) return escapeRegex(valueText(matcher.value));
  const source = matcher.type === 'equal' ? escapeRegex(valueText(matcher.value)) : matcher.pattern;
  return `(?:${withoutAnchors(source)})${matcher.optional ? '?' : ''}`;
}

/** Anchors say nothing in a whole-value regex, and could never match inside a longer one. */
export function withoutAnchors(pattern: string): string {
  return pattern.replace(/^\^/, '').replace(/(?<!\\)\$$/, '');
}
