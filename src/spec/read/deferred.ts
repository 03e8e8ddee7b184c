import type { Origin } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import type { SpecContext } from './context.ts';

/** What the readers of one operation share. */
export interface OperationContext extends SpecContext {
  /** Puts work off until its first use. Its failure gives undefined, and is the operation's flaw. */
  defer<Result>(work: () => Result): () => Result | undefined;
  /** Does all deferred work, and returns the failure that stands first in the spec. */
  firstFailure(): Finding | undefined;
}

export function createOperationContext(
  context: SpecContext,
  key: string,
  own: Origin,
): OperationContext {
  const deferred: (() => unknown)[] = [];
  const failures: Finding[] = [];

  function defer<Result>(work: () => Result): () => Result | undefined {
    let isDone = false;
    let result: Result | undefined;
    const read = (): Result | undefined => {
      if (isDone) return result;
      try {
        result = work();
      } catch (error) {
        if (!(error instanceof StubwrightError)) throw error;
        failures.push(error.finding);
      }
      isDone = true;
      return result;
    };
    deferred.push(read);
    return read;
  }

  function firstFailure(): Finding | undefined {
    // The list grows while it is walked.
    for (const read of deferred) read();
    deferred.length = 0;
    // Sorted, so that the answer does not depend on which part was used first.
    return failures.sort(byPlace)[0];
  }

  // A shared component is not one operation's, and is reported once.
  const warn: SpecContext['warn'] = (at, warning, part) => {
    const isOwn =
      at.document === own.document && own.path.every((step, depth) => step === at.path[depth]);
    context.warn(at, isOwn ? { operation: key, ...warning } : warning, part);
  };

  return { ...context, warn, defer, firstFailure };
}

function byPlace(left: Finding, right: Finding): number {
  return (
    (left.file ?? '').localeCompare(right.file ?? '', 'en') ||
    (left.line ?? 0) - (right.line ?? 0) ||
    (left.column ?? 0) - (right.column ?? 0)
  );
}
