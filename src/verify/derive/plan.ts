import { StubwrightError } from '../../base/error.ts';
import { RegexTimeoutError } from '../../base/regex/compile.ts';
import type { Problem } from '../../check/exchange.ts';
import type { Api, Operation } from '../../spec/model.ts';
import { createRouter, type Router } from '../../spec/route.ts';
import type { DerivedRequest, DeriveOptions } from './model.ts';
import { deriveRequests } from './requests.ts';

/** What is derived for one operation. */
export type OperationPlan = { operation: Operation } & (
  | { type: 'requests'; requests: DerivedRequest[] }
  | { type: 'write-left-out' }
  | { type: 'impossible'; problem: Problem }
);

export function isRead(method: string): boolean {
  return method === 'GET' || method === 'HEAD';
}

/** A plan for each operation that is due derived cases. This is the only source of such cases. */
export function* planOperations(
  api: Api,
  withContract: ReadonlySet<Operation | undefined>,
  options: DeriveOptions & { selects?(operation: Operation): boolean },
): Iterable<OperationPlan> {
  const { derived = true, negative = false, allowWrites, selects } = options;
  if (!derived) return;
  const router = createRouter([api]);
  for (const operation of selects ? api.operations.filter(selects) : api.operations) {
    const hasContract = withContract.has(operation);
    if (hasContract && !negative) continue;
    if (!allowWrites && !isRead(operation.method)) {
      yield { operation, type: 'write-left-out' };
      continue;
    }
    const result = tryToDerive(operation, router, negative);
    if ('obstacle' in result) {
      yield { operation, type: 'impossible', problem: notDerived(result.obstacle) };
      continue;
    }
    const requests = result.requests.filter(({ kind }) => kind !== 'example' || !hasContract);
    if (requests.length > 0) yield { operation, type: 'requests', requests };
  }
}

function tryToDerive(
  operation: Operation,
  router: Router,
  negative: boolean,
): ReturnType<typeof deriveRequests> {
  if (operation.flaw) return { obstacle: operation.flaw.message };
  try {
    return deriveRequests(operation, router, negative);
  } catch (error) {
    if (!(error instanceof StubwrightError || error instanceof RegexTimeoutError)) throw error;
    return { obstacle: error.message };
  }
}

function notDerived(obstacle: string): Problem {
  return {
    code: 'case-not-derived',
    severity: 'warning',
    message: `No valid request could be derived from the spec. ${obstacle}`,
    hint: 'Give the operation valid examples, or write a contract for it.',
    path: [],
  };
}
