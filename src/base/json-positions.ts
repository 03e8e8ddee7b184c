import type { Path } from './json.ts';

type Children = Map<string, { key: number; value: number }>;

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
const BARE_VALUE = /[^\s,\]}]+/y;
const GAP = /[\s,:]*/y;
/** Runs are bounded to spare the regex engine's stack. */
const UP_TO_BRACKET = /(?:"[^"\\]*(?:\\.[^"\\]*)*"|[^"[\]{}]+){1,500}/y;

/**
 * Finds the offset of a value or key in valid JSON text, or that of its nearest ancestor.
 * Only the containers along a path are indexed, so one finding in a large file stays cheap.
 */
export function jsonOffsets(text: string): (path: Path, part: 'key' | 'value') => number {
  const indexed = new Map<number, Children>();
  return (path, part) => {
    const start = skip(GAP, text, 0);
    let place = { key: start, value: start };
    for (const segment of path) {
      const children = indexed.get(place.value) ?? indexChildren(text, place.value);
      indexed.set(place.value, children);
      const child = children.get(String(segment));
      if (!child) return place.key;
      place = child;
    }
    return place[part];
  };
}

function indexChildren(text: string, start: number): Children {
  const children: Children = new Map();
  const isObject = text[start] === '{';
  if (!isObject && text[start] !== '[') return children;
  let key = skip(GAP, text, start + 1);
  while (text[key] !== '}' && text[key] !== ']') {
    const keyEnd = isObject ? skip(STRING, text, key) : key;
    const name: string = isObject ? JSON.parse(text.slice(key, keyEnd)) : String(children.size);
    const value = skip(GAP, text, keyEnd);
    children.set(name, { key, value });
    key = skip(GAP, text, endOfValue(text, value));
  }
  return children;
}

function endOfValue(text: string, start: number): number {
  if (text[start] === '"') return skip(STRING, text, start);
  if (text[start] !== '{' && text[start] !== '[') return skip(BARE_VALUE, text, start);
  let at = start + 1;
  for (let depth = 1; depth > 0; ) {
    const character = text[at];
    if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
    at = Math.max(skip(UP_TO_BRACKET, text, at), at + 1);
  }
  return at;
}

function skip(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}
