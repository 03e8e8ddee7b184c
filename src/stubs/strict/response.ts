import type { FindingSink } from '../../base/finding.ts';
import { forbidsBody, headerValue, type WireResponse } from '../../base/http.ts';
import { findResponse, preferredContent } from '../../spec/lookup.ts';
import type { Operation } from '../../spec/model.ts';
import { variantResponse } from '../operation/response.ts';

export const REFUSAL_TITLES = {
  400: 'The request breaks the spec.',
  401: 'The request lacks the credentials that the spec declares.',
} as const;

export type RefusalStatus = keyof typeof REFUSAL_TITLES;

/** What the spec declares for the status, or else a problem document. */
export function refusalResponse(
  operation: Operation,
  status: RefusalStatus,
  report: FindingSink,
): WireResponse {
  const response = findResponse(operation, status);
  // Without a declared success, `default` describes that and not the errors.
  const describesSuccess = response?.status === 'default' && operation.responses.length === 1;
  const answer =
    response && !describesSuccess
      ? variantResponse(operation, { status, response }, preferredContent(response.content), report)
      : problem(operation, status);
  if (status === 400 || headerValue(answer.headers, 'www-authenticate')) return answer;
  return { ...answer, headers: [...answer.headers, ...challenge(operation)] };
}

function problem({ method }: Operation, status: RefusalStatus): WireResponse {
  const text = JSON.stringify({ status, title: REFUSAL_TITLES[status] });
  const body = forbidsBody(method, status) ? undefined : Buffer.from(text);
  return { status, headers: [['Content-Type', 'application/problem+json']], body };
}

/** Only for tokens: a browser meets a `Basic` challenge with a dialog. */
function challenge({ security }: Operation): WireResponse['headers'] {
  const takesToken = security.flat().some(({ scheme }) => {
    if (scheme.type === 'http') return scheme.scheme === 'bearer';
    return scheme.type === 'oauth2' || scheme.type === 'openIdConnect';
  });
  return takesToken ? [['WWW-Authenticate', 'Bearer']] : [];
}
