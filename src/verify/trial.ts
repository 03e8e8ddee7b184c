import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import { member } from '../base/json.ts';
import { suggest } from '../base/suggest.ts';
import { type AnyCase, caseFinding } from './case.ts';
import { uncallable } from './functions.ts';
import { type Hook, runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import type { BrokerLink } from './messages/link.ts';
import type { Secrets } from './secrets.ts';
import type { CaseContext } from './setup.ts';

/** What every case of a run works with. */
export interface Bench {
  setup: LoadedSetup;
  timeout: number;
  secrets: Secrets;
  link: BrokerLink;
  /** The failure behind an error, where that would also stop every other case of this kind. */
  outageBehind(error: StubwrightError): Finding | undefined;
}

/** What came of one case. */
export interface Trial {
  findings: Finding[];
  outage?: Finding;
  status?: number;
  /** Repeats the request of a derived case. A contract's body may hold real credentials. */
  curl?: string;
}

export function contextOf(
  { name, operation, given, scenario }: AnyCase,
  baseUrl: string,
): CaseContext {
  return {
    name,
    operation,
    given: [...given],
    ...(scenario && { scenario: { ...scenario } }),
    baseUrl,
  };
}

/** Runs `exchange` between the hooks and states of a case. What they throw becomes findings. */
export async function withStates(
  testCase: AnyCase,
  bench: Bench,
  context: CaseContext,
  exchange: (trial: Trial) => Promise<void>,
): Promise<Trial> {
  const { setup } = bench;
  const findings = [...missingStates(testCase, setup), ...missingFunctions(testCase, setup)];
  const trial: Trial = { findings };
  if (findings.length > 0) return trial;

  const attempt = async (step: () => Promise<unknown>): Promise<void> => {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof StubwrightError)) throw error;
      const outage = bench.outageBehind(error);
      if (outage) trial.outage ??= outage;
      else findings.push(placeFailure(error.finding, testCase));
    }
  };
  const teardowns: Hook<unknown>[] = [
    { name: 'afterEach', call: () => setup.hooks.afterEach?.(context) },
  ];
  try {
    await attempt(async () => {
      await prepare(setup, context, teardowns);
      await exchange(trial);
    });
  } finally {
    for (const teardown of teardowns.reverse()) await attempt(() => runHook(setup, teardown));
  }
  return trial;
}

function placeFailure(finding: Finding, testCase: AnyCase): Finding {
  const block = testCase.kind === 'http' ? 'request' : 'input';
  const place = finding.file === undefined ? testCase.locate([block]) : {};
  return { ...finding, ...place, ...testCase.labels };
}

function missingStates(testCase: AnyCase, setup: LoadedSetup): Finding[] {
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

function missingFunctions(testCase: AnyCase, setup: LoadedSetup): Finding[] {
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
