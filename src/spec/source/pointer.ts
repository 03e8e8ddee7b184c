import { StubwrightError } from '../../base/error.ts';
import { percentDecode } from '../../base/http.ts';
import { isObject } from '../../base/json.ts';
import { suggest } from '../../base/suggest.ts';
import { childOf, itemsOf, membersOf, referenceOf, type SourceNode } from './node.ts';

/**
 * The value that a fragment names, by JSON Pointer or by anchor. `through` follows a reference
 * that stands on the way, as where `components` is a file of its own.
 */
export function findFragment(
  start: SourceNode,
  fragment: string,
  through: (reference: SourceNode) => SourceNode,
): SourceNode {
  if (fragment === '') return start;
  if (!fragment.includes('/')) {
    const named = findAnchor(start, percentDecode(fragment));
    if (named) return named;
  }
  let node = start;
  for (const token of fragment.replace(/^\//, '').split('/')) {
    const keys = [percentDecode(token), token].map(unescapeToken);
    let next = step(node, keys);
    if (!next && referenceOf(node) !== undefined) {
      node = through(node);
      next = step(node, keys);
    }
    if (!next && fragment === '/') return start;
    if (!next) throw missingKey(node, keys[0] ?? token);
    node = next;
  }
  return node;
}

function unescapeToken(token: string): string {
  return token.includes('~') ? token.replaceAll('~1', '/').replaceAll('~0', '~') : token;
}

/** Takes a key as written where its decoded form is not there: a name may hold a `%`. */
function step(node: SourceNode, [decoded = '', raw = '']: string[]): SourceNode | undefined {
  if (Array.isArray(node.value)) return /^\d+$/.test(raw) ? itemsOf(node)[Number(raw)] : undefined;
  return childOf(node, decoded) ?? childOf(node, raw);
}

function findAnchor(node: SourceNode, name: string): SourceNode | undefined {
  if (isObject(node.value)) {
    const { $anchor, $dynamicAnchor, $id } = node.value;
    if ($anchor === name || $dynamicAnchor === name || $id === `#${name}`) return node;
  }
  for (const child of [...itemsOf(node), ...membersOf(node).map(([, value]) => value)]) {
    const found = findAnchor(child, name);
    if (found) return found;
  }
  return undefined;
}

function missingKey(node: SourceNode, key: string): StubwrightError {
  const place = node.path.length > 0 ? `/${node.path.join('/')}` : node.document.file;
  return new StubwrightError({
    code: 'unresolved-ref',
    message: `${place} has no "${key}".`,
    hint: suggest(key, isObject(node.value) ? Object.keys(node.value) : []) ?? 'Add it there.',
  });
}
