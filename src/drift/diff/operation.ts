import type { Operation } from '../../spec/model.ts';
import { diffRequestBody } from './bodies.ts';
import type { Pair, Scope } from './model.ts';
import { basePathsOnlyIn } from './pair-operations.ts';
import { diffParameters } from './parameters.ts';
import { diffResponses } from './responses.ts';
import { diffSecurity } from './security.ts';
import { diffDeprecation } from './values.ts';

export function diffOperation(scope: Scope, operations: Pair<Operation>): void {
  const { before, after } = operations;
  diffBasePaths(scope, operations);
  diffSecurity(scope, operations);
  diffDeprecation(scope, operations, after.key);
  if (before.operationId !== undefined && before.operationId !== after.operationId) {
    const message = `The operationId went from ${before.operationId} to ${after.operationId ?? 'none'}.`;
    scope.report({ code: 'operation-id-changed', message, origin: after.origin });
  }
  // The broken parts of a flawed operation are empty, and would pass for removals.
  if (before.flaw || after.flaw) {
    reportFlaw(scope, before, 'operation-not-compared', 'old');
    reportFlaw(
      scope,
      after,
      before.flaw ? 'operation-not-compared' : 'operation-unreadable',
      'new',
    );
    return;
  }
  diffParameters(scope, operations);
  diffRequestBody(scope, { before: before.requestBody, after: after.requestBody });
  diffResponses(scope, operations);
}

export function reportFlaw(
  scope: Scope,
  { flaw, origin, key }: Operation,
  code: 'operation-not-compared' | 'operation-unreadable',
  version: 'old' | 'new',
): void {
  if (!flaw) return;
  const cause = flaw.message.replace(` ${key} is left out.`, '');
  const message = `The operation cannot be read in the ${version} spec, so it is not compared: ${cause}`;
  scope.report({ code, message, origin, identity: message });
}

function diffBasePaths(scope: Scope, { before, after }: Pair<Operation>): void {
  const { origin } = after;
  for (const base of basePathsOnlyIn(before, after)) {
    const message = `The base path ${base || '/'} is no longer served.`;
    const site = { part: 'route' } as const;
    scope.report({ code: 'base-path-removed', message, origin, site, identity: message });
  }
  for (const base of basePathsOnlyIn(after, before)) {
    const message = `The base path ${base || '/'} is new.`;
    scope.report({ code: 'base-path-added', message, origin, identity: message });
  }
}
