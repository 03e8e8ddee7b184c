// Webhooks and callbacks are not in the `Api` model, so they are compared as they are written.
import type { Operation } from '../../spec/model.ts';
import type { Documents } from '../../spec/source/documents.ts';
import { childOf, membersOf, type SourceNode } from '../../spec/source/node.ts';
import type { Pair, Scope } from './model.ts';
import { isWrittenAlike, memberOfOperation, open } from './written.ts';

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
  const lists = {
    before: memberOfOperation(before, 'callbacks'),
    after: memberOfOperation(after, 'callbacks'),
  };
  diffCalls(scope, documents, lists, 'callback');
}

function diffCalls(
  scope: Scope,
  documents: Pair<Documents>,
  lists: Pair<SourceNode | undefined>,
  noun: string,
): void {
  const callsOf = (version: keyof Pair<unknown>): Map<string, SourceNode> => {
    const list = lists[version];
    return new Map(membersOf(open(documents[version], list) ?? list));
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
