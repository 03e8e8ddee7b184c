import { type BaseUrl, parseBaseUrl } from '../base/base-url.ts';
import { StubwrightError } from '../base/error.ts';
import { type Finding, hasErrors } from '../base/finding.ts';
import { type Case, type CaseResult, caseFinding } from './case.ts';
import { givenHeaders } from './given-headers.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import { UNREACHABLE } from './network-error.ts';
import { runCase, type Trial } from './run-case.ts';
import { createScenarioLog } from './scenarios.ts';
import { createSecrets } from './secrets.ts';

const DEFAULT_TIMEOUT = 10_000;

/** Cases run against one producer. */
export interface Session {
  /** A case that fails with no error of its own was not run, for the reason in `outage`. */
  run(testCase: Case): Promise<CaseResult>;
  /** Why no more cases can run: the producer did not start, or cannot be reached. */
  outage(): Finding | undefined;
  /** Stops what was started, and returns what went wrong in that. */
  close(): Promise<Finding[]>;
}

/** The base URL that the user gave, if any. */
export function givenBaseUrl(option?: string): BaseUrl | undefined {
  if (option !== undefined) return parseBaseUrl(option, 'The base URL');
  const variable = process.env.STUBWRIGHT_BASE_URL;
  return variable ? parseBaseUrl(variable, 'STUBWRIGHT_BASE_URL') : undefined;
}

/** Starts the producer, unless it is at `given`, when the first case needs it. */
export function openSession(
  setup: LoadedSetup,
  given?: BaseUrl,
  options: { timeout?: number; header?: string[] } = {},
): Session {
  const { hooks } = setup;
  if (!given && !hooks.start) throw missingBaseUrl();
  const timeout = options.timeout ?? hooks.timeout ?? DEFAULT_TIMEOUT;
  const secrets = createSecrets();
  const headers = givenHeaders(options.header);
  const scenarios = createScenarioLog();
  let starting: Promise<BaseUrl> | undefined;
  let needsStop = !hooks.start;
  let outage: Finding | undefined;

  const tryCase = async (testCase: Case): Promise<Trial> => {
    let baseUrl: BaseUrl;
    try {
      needsStop ||= !given;
      starting ??= given ? Promise.resolve(given) : start(setup);
      baseUrl = await starting;
    } catch (error) {
      outage = secrets.hideIn(findingOf(error));
      return { findings: [] };
    }
    const producer = { baseUrl, setup, timeout, secrets, headers };
    const { findings, status, curl } = await runCase(testCase, producer);
    outage ??= findings.find(({ code }) => code === UNREACHABLE);
    const own = findings.filter(({ code }) => code !== UNREACHABLE).map(secrets.hideIn);
    const withCurl = (finding: Finding): Finding =>
      curl && finding.severity === 'error' ? { ...finding, curl } : finding;
    return { findings: own.map(withCurl), status };
  };

  return {
    async run(testCase) {
      const { name, operation, skip } = testCase;
      if (skip) {
        const findings = [caseFinding(testCase, skip)];
        return { name, operation, outcome: 'skipped', findings, milliseconds: 0 };
      }
      const obstacle = outage ? undefined : scenarios.obstacle(testCase);
      if (obstacle) {
        const findings = [caseFinding(testCase, obstacle)];
        return { name, operation, outcome: 'failed', findings, milliseconds: 0 };
      }
      const began = performance.now();
      const { findings, status }: Trial = outage ? { findings: [] } : await tryCase(testCase);
      const outcome = status === undefined || hasErrors(findings) ? 'failed' : 'passed';
      scenarios.record(testCase, outcome === 'passed');
      const milliseconds = Math.round(performance.now() - began);
      return { name, operation, outcome, status, findings, milliseconds };
    },
    outage: () => outage,
    async close() {
      try {
        if (needsStop) await runHook(setup, { name: 'stop', call: () => hooks.stop?.() });
        return [];
      } catch (error) {
        return [secrets.hideIn(findingOf(error))];
      }
    },
  };
}

async function start(setup: LoadedSetup): Promise<BaseUrl> {
  const url = await runHook(setup, { name: 'start', call: () => setup.hooks.start?.() });
  try {
    return parseBaseUrl(String(url), 'What the "start" hook returned');
  } catch (error) {
    throw new StubwrightError({ ...findingOf(error), ...setup.locate('start') });
  }
}

function findingOf(error: unknown): Finding {
  if (error instanceof StubwrightError) return error.finding;
  throw error;
}

function missingBaseUrl(): StubwrightError {
  return new StubwrightError({
    code: 'base-url-missing',
    message: 'The URL of the producer is not known.',
    hint: 'Pass --base-url, set STUBWRIGHT_BASE_URL, or return it from start() in a setup module.',
  });
}
