import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { headerValue } from '../base/http.ts';
import { member } from '../base/json.ts';
import { suggest } from '../base/suggest.ts';
import { applyAdditions, readAdditions } from './additions.ts';
import { type BaseUrl, targetUrl } from './base-url.ts';
import { type Case, caseFinding } from './case.ts';
import { type Hook, runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import { refusalBehind, UNREACHABLE } from './network-error.ts';
import type { Secrets } from './secrets.ts';
import { send } from './send.ts';
import type { CaseContext } from './setup.ts';

export interface Producer {
  baseUrl: BaseUrl;
  setup: LoadedSetup;
  timeout: number;
  secrets: Secrets;
}

/** Prepares the case's states, sends its request, judges the response and cleans up. */
export async function runCase(testCase: Case, producer: Producer): Promise<Finding[]> {
  const { setup, baseUrl } = producer;
  const findings = missingStates(testCase, setup);
  if (findings.length > 0) return findings;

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
    baseUrl: baseUrl.origin + (baseUrl.path || testCase.basePath),
  };
  const teardowns: Hook<unknown>[] = [
    { name: 'afterEach', call: () => setup.hooks.afterEach?.(context) },
  ];
  try {
    await attempt(async () => {
      await prepare(setup, context, teardowns);
      findings.push(...(await exchange(testCase, producer, context)));
    });
  } finally {
    for (const teardown of teardowns.reverse()) await attempt(() => runHook(setup, teardown));
  }
  return findings;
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
): Promise<Finding[]> {
  const { baseUrl, secrets } = producer;
  const additions = await readAdditions(producer.setup, context);
  if (baseUrl.authorization && !headerValue(additions.headers, 'Authorization')) {
    additions.headers.push(['Authorization', baseUrl.authorization]);
  }
  secrets.learn([...additions.headers, ...additions.query]);
  const request = applyAdditions(testCase, additions);
  secrets.learnFrom(request);
  const url = targetUrl(baseUrl, testCase.basePath, request.url);
  const response = await send(baseUrl.origin, { ...request, url }, producer.timeout);
  const problems = testCase.judge(response);
  if (problems.length > 0)
    for (const message of [response, testCase.expected]) secrets.learnFrom(message);
  return problems.map((problem) => caseFinding(testCase, problem));
}
