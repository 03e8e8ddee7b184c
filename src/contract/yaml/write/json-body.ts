import {
  formatPath,
  isObject,
  type Json,
  type JsonObject,
  member,
  type Path,
} from '../../../base/json.ts';
import type { JsonBody, JsonPattern, Matcher } from '../../model.ts';
import { bodyMatcher, exampleOf } from './matchers.ts';
import { templateAt } from './templates.ts';
import { type Block, lose, stubAccepts } from './writer.ts';

/** The example of a JSON body, and a path matcher for each matcher that stands inside it. */
export function writeJsonExample(
  block: Block,
  body: JsonBody,
): { example: Json | undefined; matchers: JsonObject[] } {
  const matchers: JsonObject[] = [];

  function writeLeaf(matcher: Matcher, sent: Json | undefined, path: Path): Json | undefined {
    const at = ['body', ...path];
    const isLiteral = matcher.type === 'equal' || matcher.type === 'null';
    const written = isLiteral ? undefined : bodyMatcher(block, at, matcher);
    if (written) matchers.push({ path: formatPath(path), ...written });
    if (written && path.some((step) => typeof step === 'number')) {
      lose(
        block,
        at,
        'a matcher in an item at any position',
        'the item must now keep its position',
      );
    }
    return exampleOf(block, at, sent, matcher);
  }

  function write(pattern: JsonPattern, sent: Json | undefined, path: Path): Json | undefined {
    const template = templateAt(block, ['body', ...path]);
    if (template !== undefined) return template;
    if (pattern.kind === 'value') return writeLeaf(pattern.matcher, sent, path);
    if (pattern.kind === 'anything') return writeSent(sent, path);
    if (!hasShape(pattern, sent)) {
      lose(block, ['body', ...path], 'two sides of differing shape', "both now have the stub's");
      if (!stubAccepts(block)) return writeSent(sent, path);
    }
    if (pattern.kind === 'array') {
      const items = Array.isArray(sent) ? sent : [];
      return pattern.items.map((item, at) => write(item, items[at], [...path, at]) ?? null);
    }
    const members = [...pattern.members].flatMap(([key, inner]) => {
      const value = write(inner, isObject(sent) ? member(sent, key) : undefined, [...path, key]);
      return value === undefined ? [] : [[key, value]];
    });
    return Object.fromEntries(members);
  }

  function writeSent(sent: Json | undefined, path: Path): Json | undefined {
    const below = (value: Json, step: string | number): Json =>
      write({ kind: 'anything' }, value, [...path, step]) ?? null;
    if (Array.isArray(sent)) return sent.map(below);
    if (!isObject(sent)) return sent;
    return Object.fromEntries(Object.entries(sent).map(([key, value]) => [key, below(value, key)]));
  }

  return { example: write(body.accepts, body.sent, []), matchers };
}

function hasShape(pattern: JsonPattern, sent: Json | undefined): boolean {
  if (sent === undefined) return true;
  if (pattern.kind === 'array') return Array.isArray(sent) && sent.length === pattern.items.length;
  if (pattern.kind !== 'object' || !isObject(sent)) return false;
  return Object.keys(sent).every((key) => pattern.members.has(key));
}
