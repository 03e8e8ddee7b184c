import { type BaseUrl, targetUrl } from '../base/base-url.ts';
import { isCredentialName } from '../base/credentials.ts';
import { curlLine } from '../base/curl.ts';
import { type HeaderList, headerValue } from '../base/http.ts';
import { applyAdditions, readAdditions, readParameters } from './additions.ts';
import { type Case, caseFinding } from './case.ts';
import { overrideHeaders } from './given-headers.ts';
import { secretNames } from './secrets.ts';
import { send } from './send.ts';
import type { CaseContext } from './setup.ts';
import { type Bench, contextOf, type Trial, withStates } from './trial.ts';

export interface Producer extends Bench {
  baseUrl: BaseUrl;
  /** From the command line and the environment. They beat those of the setup module. */
  headers: HeaderList;
}

/** Prepares the case's states, sends its request, judges the response and cleans up. */
export function runCase(testCase: Case, producer: Producer): Promise<Trial> {
  const { setup, baseUrl } = producer;
  const context = contextOf(testCase, baseUrl.origin + (baseUrl.path || testCase.basePath));
  return withStates(testCase, producer, context, async (trial) => {
    const real =
      testCase.withParameters?.(await readParameters(setup, context)) ??
      (await testCase.functions?.apply(setup));
    await exchange(real ?? testCase, producer, context, trial);
  });
}

async function exchange(
  testCase: Case,
  producer: Producer,
  context: CaseContext,
  trial: Trial,
): Promise<void> {
  const { baseUrl, secrets } = producer;
  const additions = await readAdditions(producer.setup, context);
  additions.headers = overrideHeaders(additions.headers, producer.headers);
  if (baseUrl.authorization && !headerValue(additions.headers, 'Authorization')) {
    additions.headers.push(['Authorization', baseUrl.authorization]);
  }
  secrets.learn([...additions.headers, ...additions.query]);
  const request = applyAdditions(testCase, additions);
  secrets.learnFrom(request);
  const url = targetUrl(baseUrl, testCase.basePath, request.url);
  if (testCase.withParameters) {
    const added = secretNames([...additions.headers, ...additions.query]);
    const varied = [...testCase.omitted.headers, ...testCase.omitted.query];
    const isSecret = (name: string): boolean =>
      !varied.includes(name) && (added.includes(name) || isCredentialName(name));
    trial.curl = curlLine(baseUrl.origin, { ...request, url }, isSecret);
  }
  const response = await send(baseUrl.origin, { ...request, url }, producer.timeout);
  const problems = await testCase.judge(response, { ...request, url });
  if (problems.length > 0)
    for (const message of [response, testCase.expected]) secrets.learnFrom(message);
  trial.status = response.status;
  trial.findings.push(...problems.map((problem) => caseFinding(testCase, problem)));
}
