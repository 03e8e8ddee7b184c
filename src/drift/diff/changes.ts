import { createComparer } from '../../schema/compare/compare.ts';
import type { Comparer } from '../../schema/compare/model.ts';
import type { LoadedSpec } from '../../spec/load.ts';
import type { Operation } from '../../spec/model.ts';
import type { Change, Pair, Reach, Scope } from './model.ts';
import { diffOperation, reportFlaw } from './operation.ts';
import { pairOperations } from './pair-operations.ts';
import { RULES } from './rules.ts';
import { diffCallbacks, diffWebhooks } from './webhooks.ts';
import { reportUnreadablePaths } from './written.ts';
import { diffWrittenSecurity } from './written-security.ts';

/** A change, once, with every way in which an operation reaches it. */
export interface SharedChange extends Change {
  /** By their keys in the new spec, where they are in it. */
  operations: Set<string>;
  /** In the old spec, which is the one that contracts were written for. */
  reaches: Reach[];
}

export function findChanges({ before, after }: Pair<LoadedSpec>): SharedChange[] {
  const comparer = createComparer();
  const changes = new Map<string, SharedChange>();
  const scopeOf = (old?: Operation, current = old): Scope => ({
    comparer,
    report(change) {
      const key = keyOf(change);
      const shared = changes.get(key) ?? { ...change, operations: new Set(), reaches: [] };
      changes.set(key, shared);
      if (current) shared.operations.add(current.key);
      if (old) shared.reaches.push({ operation: old, site: change.site });
    },
  });

  const documents = { before: before.documents, after: after.documents };
  const { pairs, removed, added } = pairOperations(before.api.operations, after.api.operations);
  for (const operation of removed) {
    const { key, origin } = operation;
    const site = { part: 'route' } as const;
    scopeOf(operation).report({
      code: 'operation-removed',
      message: `${key} is gone.`,
      origin,
      site,
    });
  }
  for (const pair of pairs) {
    const scope = scopeOf(pair.before, pair.after);
    diffOperation(scope, pair);
    diffWrittenSecurity(scope, documents, pair);
    diffCallbacks(scope, documents, pair);
  }
  for (const operation of added) {
    const { key, origin } = operation;
    const scope = scopeOf(undefined, operation);
    scope.report({ code: 'operation-added', message: `${key} is new.`, origin });
    reportFlaw(scope, operation, 'operation-not-compared', 'new');
  }
  diffWebhooks(scopeOf(), documents);
  reportUnreadablePaths(scopeOf(), documents.before);
  reportUnreadablePaths(scopeOf(), documents.after);
  return [...changes.values()].map((change) => confirmed(change, comparer));
}

function keyOf({ code, identity, origin, message }: Change): string {
  return `${code} ${identity ?? JSON.stringify([origin.document.file, origin.path, message])}`;
}

/** A break that other keywords may cancel, and that no value proves, must not fail a build. */
function confirmed(change: SharedChange, comparer: Comparer): SharedChange {
  if (!change.schemaChange || RULES[change.code].severity !== 'error') return change;
  const schemaChange = comparer.confirm(change.schemaChange);
  const code = schemaChange.effect === 'undecided' ? 'change-undecided' : change.code;
  return { ...change, code, schemaChange };
}
