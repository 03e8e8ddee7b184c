import { tryParseJson } from '../../base/json-text.ts';
import type { RequestReference } from '../../contract/model.ts';
import { type Bases, type Parts, selectedJson, textExpression } from './reference.ts';
import { argument, ifElse, literal } from './syntax.ts';

type Escapes = [from: string, to: string][];

/** Enough for text and for an attribute in either kind of quotes. */
const XML_ESCAPES: Escapes = [
  ['&', '&amp;'],
  ['<', '&lt;'],
  ['>', '&gt;'],
  ...Array.from('"\'\t\n\r', (mark): Escapes[number] => [mark, `&#${mark.charCodeAt(0)};`]),
];
const CDATA_ESCAPES: Escapes = [[']]>', ']]]]><![CDATA[>']];
const COOKIE_ESCAPES: Escapes = [[';', '%3B']];

/** Holds a reference's place in JSON text, which can have no raw NUL of its own. */
const HOLE = '\0';
const STRING_OR_HOLE = /("[^"\\]*(?:\\.[^"\\]*)*"|\0)/s;

/** Also for a header: both servers put a space in the place of a line break. */
export function inText(parts: Parts, bases: Bases): string {
  return joined(parts, (reference) => escaped(reference, bases, []));
}

export function inCookie(parts: Parts, bases: Bases): string {
  return joined(parts, (reference) => escaped(reference, bases, COOKIE_ESCAPES));
}

export function inForm(parts: Parts, bases: Bases): string {
  return joined(parts, (reference) => `{{urlEncode ${textExpression([reference], bases)}}}`);
}

export function inXml(parts: Parts, bases: Bases): string {
  return joined(parts, (reference, before) => {
    const isInCdata = before.lastIndexOf('<![CDATA[') > before.lastIndexOf(']]>');
    return escaped(reference, bases, isInCdata ? CDATA_ESCAPES : XML_ESCAPES);
  });
}

/** The parts spell JSON text. A reference stands in a string, or bare for a whole value. */
export function inJson(parts: Parts, bases: Bases): string {
  const references = parts.filter((part) => typeof part !== 'string');
  const text = parts.map((part) => (typeof part === 'string' ? part : HOLE)).join('');
  const withReferences = (pieces: string[]): Parts =>
    pieces.flatMap((piece, at) => (at === 0 ? [piece] : [...references.splice(0, 1), piece]));
  let template = '';
  let pending = '';
  for (const token of text.split(STRING_OR_HOLE)) {
    if (!token.includes(HOLE)) {
      pending += token;
      continue;
    }
    const tag =
      token === HOLE
        ? bareJson(references.splice(0, 1), bases)
        : jsonString(withReferences(token.slice(1, -1).split(HOLE).map(unescapeJson)), bases);
    template += jsonLiteral(pending) + tag;
    pending = '';
  }
  return template + jsonLiteral(pending);
}

function bareJson(parts: Parts, bases: Bases): string {
  const [reference] = parts;
  const isSelection = typeof reference === 'object' && reference.from === 'jsonPath';
  return isSelection ? selectedJson(reference.path) : inText(parts, bases);
}

function jsonString(parts: Parts, bases: Bases): string {
  return `{{toJson ${textExpression(parts, bases)}}}`;
}

function unescapeJson(text: string): string {
  return String(tryParseJson(`"${text}"`) ?? text);
}

/** A space is the most readable way to keep a closing brace from the tag before it. */
function jsonLiteral(text: string): string {
  return literal(text.startsWith('}') ? ` ${text}` : text);
}

function joined(
  parts: Parts,
  print: (reference: RequestReference, before: string) => string,
): string {
  let template = '';
  let before = '';
  let pending = '';
  for (const part of parts) {
    if (typeof part === 'string') {
      pending += part;
      continue;
    }
    before += pending;
    template += literal(pending) + print(part, before);
    pending = '';
  }
  return template + literal(pending);
}

function escaped(reference: RequestReference, bases: Bases, escapes: Escapes): string {
  const text = textExpression([reference], bases);
  const replaced = escapes.reduce(
    (inner, [from, to]) => `(replace ${inner} ${argument(from)} ${argument(to)})`,
    text,
  );
  const tag = `{{${replaced.slice(1, -1)}}}`;
  // For empty text, `replace` gives what it was to look for.
  return escapes.length === 0 ? tag : ifElse(text, tag, '');
}
