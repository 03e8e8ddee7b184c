import { type BaseUrl, targetUrl } from '../base/base-url.ts';
import { isCredentialName } from '../base/credentials.ts';
import { curlLine } from '../base/curl.ts';
import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { type HeaderList, headerValue } from '../base/http.ts';
import { member } from '../base/json.ts';
import { suggest } from '../base/suggest.ts';
import { applyAdditions, readAdditions, readParameters } from './additions.ts';
import { type Case, caseFinding } from './case.ts';
import { uncallable } from './functions.ts';
import { overrideHeaders } from './given-headers.ts';
import { type Hook, runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import { refusalBehind, UNREACHABLE } from './network-error.ts';
import { type Secrets, secretNames } from './secrets.ts';
import { send } from './send.ts';
import type { CaseContext } from './setup.ts';

export interface Producer {
  baseUrl: BaseUrl;
  setup: LoadedSetup;
  timeout: number;
  secrets: Secrets;
  /** From the command line and the environment. They beat those of the setup module. */
  headers: HeaderList;
}

/** What came of one case. */
export interface Trial {
  findings: Finding[];
  status?: number;
  /** Repeats the request of a derived case. A contract's body may hold real credentials. */
  curl?: string;
}

/** Prepares the case's states, sends its request, judges the response and cleans up. */
export async function runCase(testCase: Case, producer: Producer): Promise<Trial> {
  const { setup, baseUrl } = producer;
  const findings = [...missingStates(testCase, setup), ...missingFunctions(testCase, setup)];
  const trial: Trial = { findings };
  if (findings.length > 0) return trial;

  const attempt = async (step: () => Promise<unknown>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof StubwrightError)) throw error;
      const outage = refusalBehind(error, baseUrl.origin, producer.timeout);
      findings.push(placeFailure((outage ?? error).finding, testCase));
    }
  };
  const context: CaseContext = {
    name: testCase.name,
    operation: testCase.operation,
    given: [...testCase.given],
    ...(testCase.scenario && { scenario: { ...testCase.scenario } }),
    baseUrl: baseUrl.origin + (baseUrl.path || testCase.basePath),
  };
  const teardowns: Hook<unknown>[] = [
    { name: 'afterEach', call: () => setup.hooks.afterEach?.(context) },
  ];
  try {
    await attempt(async () => {
      await prepare(setup, context, teardowns);
      const real =
        testCase.withParameters?.(await readParameters(setup, context)) ??
        (await testCase.functions?.apply(setup));
      await exchange(real ?? testCase, producer, context, trial);
    });
  } finally {
    for (const teardown of teardowns.reverse()) await attempt(() => runHook(setup, teardown));
  }
  return trial;
}

function placeFailure(finding: Finding, testCase: Case): Finding {
  if (finding.code === UNREACHABLE) return finding;
  const place = finding.file === undefined ? testCase.locate(['request']) : {};
  return { ...finding, ...place, ...testCase.labels };
}

function missingStates(testCase: Case, setup: LoadedSetup): Finding[] {
  const { states = {} } = setup.hooks;
  const remedy = setup.locate('states')
    ? 'Add it to "states" in the setup module.'
    : 'Write a setup module with "states", and name it with --setup.';
  return testCase.given.flatMap((state, index) => {
    if (member(states, state)) return [];
    return caseFinding(testCase, {
      code: 'state-missing',
      severity: 'error',
      message: `No function prepares the state ${JSON.stringify(state)}.`,
      hint: suggest(state, Object.keys(states)) ?? remedy,
      path: testCase.given.length > 1 ? ['given', index] : ['given'],
    });
  });
}

function missingFunctions(testCase: Case, setup: LoadedSetup): Finding[] {
  const problems = testCase.functions?.calls.flatMap((call) => uncallable(call, setup)) ?? [];
  return problems.map((problem) => caseFinding(testCase, problem));
}

async function prepare(
  setup: LoadedSetup,
  context: CaseContext,
  teardowns: Hook<unknown>[],
): Promise<void> {
  const { hooks } = setup;
  await runHook(setup, { name: 'beforeEach', call: () => hooks.beforeEach?.(context) });
  for (const name of context.given) {
    const state = `state ${JSON.stringify(name)}`;
    const call = (): unknown => hooks.states?.[name]?.(context);
    const teardown = await runHook(setup, { name, title: `The ${state}`, call });
    if (typeof teardown !== 'function') continue;
    teardowns.push({ name, title: `The teardown of the ${state}`, call: () => teardown() });
  }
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
