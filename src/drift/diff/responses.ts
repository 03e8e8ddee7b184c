import type { Operation, Parameter, Response } from '../../spec/model.ts';
import { diffContents } from './bodies.ts';
import type { Pair, Scope } from './model.ts';
import { diffNamedValues } from './values.ts';

export function diffResponses(scope: Scope, operations: Pair<Operation>): void {
  const before = operations.before.responses;
  const after = operations.after.responses;
  const report = (what: 'added' | 'removed', response: Response, among: Response[]): void => {
    const { status, origin } = response;
    scope.report({
      code: `response-${isSuccess(response, among) ? 'success' : 'error'}-${what}`,
      message: `The ${status} response is ${what === 'added' ? 'new' : 'gone'}.`,
      origin,
      site: { direction: 'response', status, part: 'status' },
    });
  };
  for (const old of before) {
    const covering = coveringResponse(after, old);
    const within = after.filter(
      (each) => each !== covering && coveringResponse(before, each) === old,
    );
    if (!covering && within.length === 0) report('removed', old, before);
    for (const response of covering ? [covering, ...within] : within) {
      diffResponse(scope, { before: old, after: response });
    }
  }
  for (const response of after) {
    if (!coveringResponse(before, response)) report('added', response, after);
  }
}

/** The same status, then its range, then `default`. Beside a success, `default` is for errors. */
function coveringResponse(responses: Response[], { status }: Response): Response | undefined {
  const withKey = (key: string): Response | undefined =>
    responses.find((response) => response.status === key);
  const declared = withKey(status) ?? withKey(`${status[0]}XX`);
  if (declared) return declared;
  return isSuccessStatus(status) && hasSuccess(responses) ? undefined : withKey('default');
}

function isSuccess({ status }: Response, among: Response[]): boolean {
  return status === 'default' ? !hasSuccess(among) : isSuccessStatus(status);
}

function hasSuccess(responses: Response[]): boolean {
  return responses.some(({ status }) => status.startsWith('2'));
}

function isSuccessStatus(status: string): boolean {
  return /^[23]/.test(status);
}

function diffResponse(scope: Scope, { before, after }: Pair<Response>): void {
  // Digits sort before `X` and `default`, so this is the more exact of the two.
  const [status] = [before.status, after.status].sort();
  const side = { direction: 'response', status } as const;
  diffNamedValues(scope, { before: headersOf(before), after: headersOf(after) }, side);
  diffContents(scope, { before: before.content, after: after.content }, side);
}

function headersOf({ headers }: Response): Map<string, Parameter> {
  return new Map(headers.map((header) => [header.name.toLowerCase(), header]));
}
