import { splitUrl } from '../base/http.ts';
import type { UrlField } from '../wiremock/match/conditions.ts';
import { templateRegex } from '../wiremock/path-template.ts';

/** An outline of paths that a URL matcher may accept. Together the shapes cover all of them. */
export interface RouteShape {
  /** Literal text, or null for any one segment. The first is the empty text before the slash. */
  segments: (string | null)[];
  /** Whether more segments follow, of which nothing is known. */
  open: boolean;
  /** Whether the matcher accepts every URL of this shape that has no empty variable segment. */
  exact: boolean;
}

// An outline is the path as text, with these marks for what is not literal.
const VARIABLE = '\uE000';
const WITHIN_SEGMENT = '\uE001';
const UNKNOWN = '\uE002';
const MARK = /[\uE000-\uE002]/;

const MOST_OUTLINES = 64;
const ATOM = /[\w/-]+(?![?*+{])|\\.|\[(?:\\.|[^\]\\[])+\]|\((?:\?(?::|<?[=!]|<\w+>))?|./sy;
const QUANTIFIER = /(?:(?:[?*+]|\{\d+(?:,\d*)?\})[?+]?)?/y;
/** Flags and quoting change what the rest means. */
const BEYOND_OUTLINING = /\(\?[^:=!<]|\\[Qc]|\[\]|\[\^\]|\[[^\]]*\[|[\uE000-\uE002]/;
const SLASHLESS = /^(?:\\[dw]|\[\^\/[^\]&-]*\]|\[(?:\w-\w|\\[dw.-]|[\w.~%])+-?\])$/;

export function routeShapes(field: UrlField | undefined, text: string): RouteShape[] {
  if (field === undefined) return [{ segments: [], open: true, exact: true }];
  if (field === 'url' || field === 'urlPath') {
    const path = field === 'url' ? splitUrl(text).path : text;
    return [{ segments: path.split('/'), open: false, exact: field === 'urlPath' }];
  }
  const outlines = outlineRegex(field === 'urlPathTemplate' ? templateRegex(text) : text);
  if (field !== 'urlPattern') return outlines.map(shapeOf);
  // In a whole URL any variable part may run on into the query.
  const paths = outlines.map((outline) => splitUrl(outline).path.replace(MARK, UNKNOWN));
  return paths.map((path) => ({ ...shapeOf(path), exact: false }));
}

function shapeOf(outline: string): RouteShape {
  const shape: RouteShape = { segments: [], open: false, exact: true };
  for (const segment of outline.split('/')) {
    if (segment.includes(UNKNOWN)) return { ...shape, open: true, exact: false };
    const isLiteral = !MARK.test(segment);
    shape.segments.push(isLiteral ? segment : null);
    shape.exact &&= isLiteral || segment === VARIABLE;
  }
  return shape;
}

/** Spells out a Java regex's alternatives and optional parts. */
function outlineRegex(pattern: string): string[] {
  if (BEYOND_OUTLINING.test(pattern)) return [UNKNOWN];
  let at = 0;
  let depth = 0;

  const read = (token: RegExp): string => {
    token.lastIndex = at;
    const text = token.exec(pattern)?.[0] ?? '';
    at += text.length;
    if (text.startsWith('(')) depth++;
    if (text === ')') depth--;
    return text;
  };

  const readAlternatives = (): string[] => {
    const finished: string[] = [];
    let outlines = [''];
    for (let atom = read(ATOM); atom !== '' && atom !== ')'; atom = read(ATOM)) {
      if (atom === '|') {
        finished.push(...outlines);
        outlines = [''];
        continue;
      }
      const choices = readQuantified(atom);
      const endings = outlines.length * choices.length > MOST_OUTLINES ? [UNKNOWN] : choices;
      outlines = outlines.flatMap((outline) => endings.map((ending) => outline + ending));
    }
    return [...finished, ...outlines];
  };

  const readQuantified = (atom: string): string[] => {
    const isAnchor = (atom === '^' && at === 1) || (atom === '$' && at === pattern.length);
    if (isAnchor) return [''];
    const inner = atom.startsWith('(') ? readAlternatives() : [outlineAtom(atom)];
    const choices = /^\(.*[=!]$/.test(atom) ? [WITHIN_SEGMENT] : inner;
    const quantifier = read(QUANTIFIER);
    if (quantifier === '') return choices;
    if (quantifier === '?') return [...choices, ''];
    if (quantifier === '+' && atom === '[^/]') return [VARIABLE];
    const mayHoldSlash = choices.some((choice) => choice.includes('/') || choice.includes(UNKNOWN));
    return [mayHoldSlash ? UNKNOWN : WITHIN_SEGMENT];
  };

  const outlines = readAlternatives();
  return depth === 0 ? outlines : [UNKNOWN];
}

function outlineAtom(atom: string): string {
  if (SLASHLESS.test(atom)) return WITHIN_SEGMENT;
  if (/^\\[^a-zA-Z\d]$/.test(atom)) return atom.slice(1);
  return /^[\\[.^$?*+{]/.test(atom) ? UNKNOWN : atom;
}
