// What the `Api` model leaves out is compared as it is written.
import { StubwrightError } from '../../base/error.ts';
import { isObject, jsonEqual, valueAt } from '../../base/json.ts';
import type { Operation } from '../../spec/model.ts';
import { isExtension } from '../../spec/read/context.ts';
import type { Documents } from '../../spec/source/documents.ts';
import { childOf, itemsOf, membersOf, type SourceNode } from '../../spec/source/node.ts';
import type { Pair, Scope } from './model.ts';

const PROSE_KEYS = new Set(['description', 'summary', 'title', 'example', 'examples', 'tags']);

export function diffWebhooks(scope: Scope, documents: Pair<Documents>): void {
  const webhooksOf = ({ root }: Documents): SourceNode | undefined =>
    childOf(root, 'webhooks') ?? childOf(root, 'x-webhooks');
  const lists = { before: webhooksOf(documents.before), after: webhooksOf(documents.after) };
  diffCalls(scope, documents, lists, 'webhook');
}

export function diffCallbacks(
  scope: Scope,
  documents: Pair<Documents>,
  { before, after }: Pair<Operation>,
): void {
  const callbacksOf = ({ origin }: Operation): SourceNode | undefined =>
    childOf({ ...origin, value: valueAt(origin.document.value, origin.path) ?? null }, 'callbacks');
  const lists = { before: callbacksOf(before), after: callbacksOf(after) };
  diffCalls(scope, documents, lists, 'callback');
}

/** A path item behind a broken reference has no operations to carry a flaw. */
export function reportUnreadablePaths(scope: Scope, documents: Documents): void {
  const paths = childOf(documents.root, 'paths');
  for (const [path, origin] of membersOf(paths && open(documents, paths))) {
    if (isExtension(path) || open(documents, origin)) continue;
    const message = `The path ${path} has a broken reference, so it is not compared.`;
    scope.report({ code: 'operation-not-compared', message, origin });
  }
}

function diffCalls(
  scope: Scope,
  documents: Pair<Documents>,
  lists: Pair<SourceNode | undefined>,
  noun: string,
): void {
  const callsOf = (version: keyof Pair<unknown>): Map<string, SourceNode> => {
    const list = lists[version];
    return new Map(membersOf(list && (open(documents[version], list) ?? list)));
  };
  const before = callsOf('before');
  const after = callsOf('after');
  for (const [name, old] of before) {
    const origin = after.get(name);
    const title = `The ${noun} "${name}"`;
    if (!origin) {
      scope.report({ code: 'webhook-removed', message: `${title} is gone.`, origin: old });
    } else if (!isWrittenAlike(documents, { before: old, after: origin })) {
      const message = `${title} differs or cannot be read, and the content of a ${noun} is not judged.`;
      scope.report({ code: 'change-undecided', message, origin });
    }
  }
  for (const [name, origin] of after) {
    if (before.has(name)) continue;
    scope.report({ code: 'webhook-added', message: `The ${noun} "${name}" is new.`, origin });
  }
}

/** Equality through references, without the prose. */
function isWrittenAlike(documents: Pair<Documents>, start: Pair<SourceNode>): boolean {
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

function open(documents: Documents, node: SourceNode): SourceNode | undefined {
  return chainOf(documents, node)?.at(-1);
}

function chainOf(documents: Documents, node: SourceNode): SourceNode[] | undefined {
  try {
    return documents.chain(node);
  } catch (error) {
    if (error instanceof StubwrightError) return undefined;
    throw error;
  }
}
