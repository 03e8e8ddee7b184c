import { compileJavaRegex } from '../../base/regex/compile.ts';

export interface PathModel {
  text: string;
  segments: string[];
  variables: Map<string, string> | undefined;
}

/** Adds its output to `pieces`. Fixed text is encoded once, and shared by every answer. */
type Render = (path: PathModel, pieces: Buffer[]) => void;

const SUBJECT = String.raw`request\.path(?:\.\[(\d+)\])?`;
const VALUE = new RegExp(`^${SUBJECT}$`);
const CONDITION = new RegExp(String.raw`^#if \(matches ${SUBJECT} '([^']*[^'\\])'\)$`);

/**
 * Compiles, without Handlebars, a template that only prints and tests the path, as those that echo
 * an id do. Undefined for any other.
 */
export function compilePathOnly(source: string): Render | undefined {
  if (/\\\{\{|\{\{\{/.test(source)) return undefined;
  // Text stands at the even places, and the insides of tags at the odd ones.
  const tokens = source.split(/\{\{(.*?)\}\}(?!\})/s);
  let at = 0;

  const readUntil = (closing: string | undefined): Render | undefined => {
    const parts: Render[] = [];
    for (;;) {
      const [text = '', tag] = [tokens[at++], tokens[at++]];
      if (text.includes('{{')) return undefined;
      const bytes = Buffer.from(text);
      if (text !== '') parts.push((_, pieces) => pieces.push(bytes));
      if (tag === closing) return joined(parts);
      const part = tag === undefined ? undefined : readTag(tag);
      if (!part) return undefined;
      parts.push(part);
    }
  };

  const readTag = (tag: string): Render | undefined => {
    const value = VALUE.exec(tag);
    if (value) return (path, pieces) => pieces.push(Buffer.from(subjectOf(path, value[1]) ?? ''));
    const [, index, pattern] = CONDITION.exec(tag) ?? [];
    if (pattern === undefined) return undefined;
    const then = readUntil('else');
    const otherwise = then && readUntil('/if');
    if (!then || !otherwise) return undefined;
    const regex = compileJavaRegex(pattern);
    return (path, pieces) => {
      const text = subjectOf(path, index);
      const branch = text !== undefined && regex.test(text) ? then : otherwise;
      branch(path, pieces);
    };
  };

  return readUntil(undefined);
}

function subjectOf(path: PathModel, index: string | undefined): string | undefined {
  return index === undefined
    ? path.text
    : (path.variables?.get(index) ?? path.segments[Number(index)]);
}

function joined(parts: Render[]): Render {
  return (path, pieces) => {
    for (const part of parts) part(path, pieces);
  };
}
