// Reads a spec as it is written, for what the `Api` model leaves out.
import { StubwrightError } from '../../base/error.ts';
import { isObject, jsonEqual, valueAt } from '../../base/json.ts';
import type { Operation } from '../../spec/model.ts';
import { isExtension } from '../../spec/read/context.ts';
import type { Documents } from '../../spec/source/documents.ts';
import { childOf, itemsOf, membersOf, type SourceNode } from '../../spec/source/node.ts';
import type { Pair, Scope } from './model.ts';

const PROSE_KEYS = new Set([
  'description',
  'summary',
  'title',
  'example',
  'examples',
  'tags',
  'externalDocs',
]);

export function memberOfOperation({ origin }: Operation, key: string): SourceNode | undefined {
  return childOf({ ...origin, value: valueAt(origin.document.value, origin.path) ?? null }, key);
}

/** A path item behind a broken reference has no operations to carry a flaw. */
export function reportUnreadablePaths(scope: Scope, documents: Documents): void {
  const paths = childOf(documents.root, 'paths');
  for (const [path, origin] of membersOf(open(documents, paths))) {
    if (isExtension(path) || open(documents, origin)) continue;
    const message = `The path ${path} has a broken reference, so it is not compared.`;
    scope.report({ code: 'operation-not-compared', message, origin });
  }
}

/** Equality through references, without the prose. */
export function isWrittenAlike(documents: Pair<Documents>, start: Pair<SourceNode>): boolean {
  const seen = new Map<unknown, Set<unknown>>();
  const pending = [start];
  for (const { before, after } of pending) {
    if (typeof before.value !== 'object' && before.value === after.value) continue;
    const partners = seen.get(before.value) ?? new Set();
    if (partners.has(after.value)) continue;
    seen.set(before.value, partners.add(after.value));
    const oldParts = partsOf(documents.before, before);
    const newParts = partsOf(documents.after, after);
    if (!oldParts || !newParts || oldParts.size !== newParts.size) return false;
    const isLeaf = !isObject(before.value) && oldParts.size === 0;
    if (isLeaf && !jsonEqual(before.value, after.value)) return false;
    for (const [key, old] of oldParts) {
      const part = newParts.get(key);
      if (!part) return false;
      pending.push({ before: old, after: part });
    }
  }
  return true;
}

/** Items, or members with those behind references. Undefined where a reference is broken. */
function partsOf(documents: Documents, node: SourceNode): Map<string, SourceNode> | undefined {
  if (Array.isArray(node.value)) return new Map(Object.entries(itemsOf(node)));
  const members = chainOf(documents, node)?.toReversed().flatMap(membersOf);
  if (!members) return undefined;
  const holdsNames = ['properties', 'headers'].includes(String(node.path.at(-1)));
  const matters = (key: string): boolean =>
    holdsNames || !(PROSE_KEYS.has(key) || isExtension(key));
  return new Map(members.filter(([key]) => key !== '$ref' && matters(key)));
}

/** The end of a chain of references. Undefined where it is broken. */
export function open(documents: Documents, node: SourceNode | undefined): SourceNode | undefined {
  return node && chainOf(documents, node)?.at(-1);
}

function chainOf(documents: Documents, node: SourceNode): SourceNode[] | undefined {
  try {
    return documents.chain(node);
  } catch (error) {
    if (error instanceof StubwrightError) return undefined;
    throw error;
  }
}
