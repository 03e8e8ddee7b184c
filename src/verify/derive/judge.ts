import type { WireResponse } from '../../base/http.ts';
import type { Problem } from '../../check/exchange.ts';
import { findResponse } from '../../spec/lookup.ts';
import { CREDENTIALS_HINT, statusHint } from '../compare.ts';
import { judgeBySpec } from '../judge.ts';
import type { DerivedOperation, DerivedRequest } from './model.ts';

export const UNAUTHORISED = 'credentials-needed';

const REFUSED_AS_INVALID = new Set([400, 413, 414, 415, 422]);
const PARAMETERS_HINT = 'Give real values with "parameters" in the setup module.';

/** `madeUp` says that the request may name something that the producer does not have. */
export function judgeDerived(
  operation: DerivedOperation,
  { kind, madeUp }: { kind: DerivedRequest['kind']; madeUp: boolean },
  response: WireResponse,
): Problem[] {
  const { status } = response;
  const declared = findResponse(operation, status);
  const failure = (code: string, message: string): Problem[] => [
    problem(code, 'error', message, statusHint(response)),
  ];
  const bySpec = (): Problem[] => judgeBySpec(operation, response);

  if (status >= 500) return failure('server-error', `The producer failed with status ${status}.`);
  if (status === 401 || status === 403) {
    const message = `The producer answered ${status}, so the operation itself was not tried.`;
    const notice = problem(UNAUTHORISED, 'warning', message, CREDENTIALS_HINT);
    return !declared && operation.secured ? [notice] : [notice, ...bySpec()];
  }
  const isAbsent = (status === 404 || status === 410) && madeUp;
  const absence = `The producer answered ${status} to made-up values, so no success was seen.`;
  const notices = isAbsent ? [problem('resource-not-found', 'info', absence, PARAMETERS_HINT)] : [];

  if (kind === 'invalid') {
    if (status >= 400) return [...notices, ...bySpec().map(excuseUndeclaredStatus)];
    const message = `An invalid request must get a 4xx, but got ${status}.`;
    const hint = 'Refuse it in the producer, or loosen the rule in the spec.';
    return [problem('invalid-request-accepted', 'error', message, hint)];
  }
  if (kind === 'boundary' && REFUSED_AS_INVALID.has(status)) {
    return failure('valid-request-refused', `A valid request was refused with status ${status}.`);
  }
  if (kind === 'boundary' || isAbsent || status < 300) return [...notices, ...bySpec()];
  const hasSuccess = operation.responses.some((each) => /^[23]|^default/.test(each.status));
  const isIntended = declared?.status.startsWith('3') || !hasSuccess;
  if (isIntended) return bySpec();
  return failure('success-expected', `A valid request must succeed, but got status ${status}.`);
}

/** The refusal is right, and few specs list every status that a framework refuses with. */
function excuseUndeclaredStatus(found: Problem): Problem {
  return found.code === 'status-undeclared' ? { ...found, severity: 'warning' } : found;
}

function problem(
  code: string,
  severity: Problem['severity'],
  message: string,
  hint: string | undefined,
): Problem {
  return { code, severity, message, hint, path: ['response', 'status'] };
}
