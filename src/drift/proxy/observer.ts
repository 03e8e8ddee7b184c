import { maskComplaint } from '../../base/credentials.ts';
import { locate } from '../../base/document.ts';
import { messageOf } from '../../base/error.ts';
import type { Finding } from '../../base/finding.ts';
import { headerValue, percentDecode, splitUrl } from '../../base/http.ts';
import type { Problem } from '../../check/problem.ts';
import { findSecrets, schemeNames } from '../../check/record/secrets.ts';
import type { Api } from '../../spec/model.ts';
import type { RouteMatch, Router } from '../../spec/route.ts';
import type { Traffic } from './forward.ts';
import { withoutHeaders } from './headers.ts';
import {
  type Answered,
  guessTemplate,
  isPreflight,
  judgeOffRoute,
  judgeOnRoute,
  unchecked,
} from './judge.ts';
import type { Recorder } from './recorder.ts';
import { createTally } from './tally.ts';

/** V8 quotes the text around a syntax error, which may be part of a credential. */
const QUOTED_JSON = /(not valid JSON: Unexpected token).*/s;

export interface ObserverOptions {
  apis: Api[];
  router: Router;
  recorder?: Recorder;
  /** The request header that names the running test. */
  testHeader: string;
  onNewKinds(findings: Finding[]): void;
}

export interface Observer {
  observe(traffic: Traffic): void;
  requests(): number;
  findings(): Finding[];
}

/** Checks and records each exchange once it is over, and keeps the tally. */
export function createObserver(options: ObserverOptions): Observer {
  const { apis, router, recorder, testHeader } = options;
  const tally = createTally();
  const credentialNames = schemeNames(apis);
  let requests = 0;

  const examine = ({ request, response }: Answered, route?: RouteMatch): Problem[] => {
    const headers = withoutHeaders(request.headers, [testHeader.toLowerCase()]);
    const exchange = { request: { ...request, headers }, response };
    const problems: Problem[] = [];
    try {
      if (route) problems.push(...judgeOnRoute(exchange, route));
      else if (apis.length > 0) problems.push(judgeOffRoute(exchange, apis, router));
      const context = { route, credentialNames, name: testName(request, testHeader) };
      return [...problems, ...(recorder?.record(exchange, context) ?? [])];
    } catch (error) {
      // No exchange may take the proxy down under the others.
      return [...problems, unchecked(messageOf(error))];
    }
  };

  const observe = ({ request, response, failure }: Traffic): void => {
    requests++;
    const { method, url, headers } = request;
    const route = router.match(method, url, headers);
    const problems = response && !isPreflight(request) ? examine({ request, response }, route) : [];
    if (problems.length === 0 && failure === undefined) return;

    const { mask, isName } = findSecrets({ request, response }, { route, credentialNames });
    const operation = route?.operation.key ?? mask(`${method} ${guessTemplate(url)}`);
    const findings = problems.map(
      ({ code, severity, message, hint, path }): Finding => ({
        code,
        severity,
        message: mask(maskComplaint(message.replace(QUOTED_JSON, '$1.'), path, isName)),
        ...locate(route?.operation.origin),
        operation,
        hint: hint && mask(hint),
      }),
    );
    if (failure !== undefined) findings.push(targetFailed(failure));
    const fresh = tally.add(findings, mask(`${method} ${splitUrl(url).path}`));
    if (fresh.length > 0) options.onNewKinds(fresh);
  };
  return { observe, requests: () => requests, findings: tally.findings };
}

/** Clients send other letters than ASCII as UTF-8 or percent-encoded. */
function testName({ headers }: Traffic['request'], testHeader: string): string | undefined {
  const bytes = Buffer.from(headerValue(headers, testHeader) ?? '', 'latin1');
  return percentDecode(bytes.toString()).trim() || undefined;
}

function targetFailed(reason: string): Finding {
  return {
    code: 'target-failed',
    severity: 'error',
    message: `The target gave no complete answer: ${reason}.`,
    hint: 'Check --target, and that the service is running.',
  };
}
