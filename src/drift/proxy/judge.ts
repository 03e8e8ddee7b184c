import { headerValue, splitUrl } from '../../base/http.ts';
import { checkRequest, checkResponse } from '../../check/exchange.ts';
import type { Problem, Side } from '../../check/problem.ts';
import { explainUnknownRoute } from '../../check/unknown-route.ts';
import type { Api } from '../../spec/model.ts';
import type { RouteMatch, Router } from '../../spec/route.ts';
import type { BodyCopy } from './body-copy.ts';
import type { Traffic } from './forward.ts';

export type Answered = Required<Pick<Traffic, 'request' | 'response'>>;

/** Slips in a contract, but drift in a running service. */
const UNDECLARED_DATA = /^(?:field|request-body|response-body)-undeclared$/;
/** Numbers, UUIDs, hashes, e-mail addresses, and long words with digits. `v2` is none. */
const ID_SEGMENT = /^(?:\d+|.*(?:@|%40).*|.*\d{3}.*|(?=.*\d)[\da-f-]{8,}|(?=.*\d).{16,})$/i;

export function isPreflight({ method, headers }: Traffic['request']): boolean {
  return (
    method === 'OPTIONS' && headerValue(headers, 'access-control-request-method') !== undefined
  );
}

/** A path that the spec lacks, with `{id}` for each segment that looks like one. */
export function guessTemplate(url: string): string {
  const segments = splitUrl(url).path.split('/');
  return segments.map((segment) => (ID_SEGMENT.test(segment) ? '{id}' : segment)).join('/');
}

export function judgeOnRoute({ request, response }: Answered, route: RouteMatch): Problem[] {
  const { operation } = route;
  if (operation.flaw) return [unchecked(operation.flaw.message)];
  const problems = [
    ...(isRefusal(response.status)
      ? []
      : allowingFor(request, 'request', checkRequest(route, request))),
    ...(response.status === 101
      ? []
      : allowingFor(response, 'response', checkResponse(operation, response))),
  ];
  return problems.map((problem) =>
    UNDECLARED_DATA.test(problem.code) ? { ...problem, severity: 'error' } : problem,
  );
}

export function judgeOffRoute(
  { request, response }: Answered,
  apis: Api[],
  router: Router,
): Problem {
  const { method, url } = request;
  const template = guessTemplate(url);
  if (isRefusal(response.status)) {
    const message = `The spec has no ${method} ${template}, and the service refused it too.`;
    return { code: 'route-refused', severity: 'info', message, path: [] };
  }
  const { path } = splitUrl(url);
  const problem = explainUnknownRoute(apis, router, { method, path });
  return { ...problem, message: problem.message.replace(` ${path}.`, () => ` ${template}.`) };
}

export function unchecked(reason: string): Problem {
  return {
    code: 'exchange-unchecked',
    severity: 'warning',
    message: `The exchange was forwarded, but cannot be checked: ${reason}`,
    hint: 'Run `stubwright check` for the flaws of the spec.',
    path: [],
  };
}

function isRefusal(status: number): boolean {
  return status >= 400 && status < 500;
}

/** A body that was not read is not missing, and the rest of its message still counts. */
function allowingFor({ unread }: BodyCopy, side: Side, problems: Problem[]): Problem[] {
  if (!unread) return problems;
  const path = [side, 'body'];
  const message = `The ${side} body was not checked: ${unread.reason}.`;
  const note: Problem = unread.corrupt
    ? {
        code: `${side}-body-invalid`,
        severity: 'error',
        message: `The ${side} cannot be read: ${unread.reason}.`,
        path,
      }
    : { code: 'body-unchecked', severity: 'warning', message, path };
  return [...problems.filter(({ code }) => code !== `${side}-body-missing`), note];
}
