import { StubwrightError } from '../base/error.ts';
import { type Finding, hasErrors } from '../base/finding.ts';
import { type BaseUrl, missingBaseUrl, parseBaseUrl } from './base-url.ts';
import { type Case, type CaseResult, caseFinding } from './case.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import { UNREACHABLE } from './network-error.ts';
import { runCase } from './run-case.ts';
import { createSecrets } from './secrets.ts';

const DEFAULT_TIMEOUT = 10_000;

/** Cases run one after another against one producer. */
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
export function openSession(setup: LoadedSetup, given?: BaseUrl, requestTimeout?: number): Session {
  const { hooks } = setup;
  if (!given && !hooks.start) throw missingBaseUrl();
  const timeout = requestTimeout ?? hooks.timeout ?? DEFAULT_TIMEOUT;
  const secrets = createSecrets();
  let baseUrl = given;
  let needsStop = !hooks.start;
  let outage: Finding | undefined;

  const tryCase = async (testCase: Case): Promise<Finding[]> => {
    try {
      needsStop ||= !baseUrl;
      baseUrl ??= await start(setup);
    } catch (error) {
      outage = secrets.hideIn(findingOf(error));
      return [];
    }
    const findings = await runCase(testCase, { baseUrl, setup, timeout, secrets });
    outage = findings.find(({ code }) => code === UNREACHABLE);
    return findings.filter(({ code }) => code !== UNREACHABLE).map(secrets.hideIn);
  };

  return {
    async run(testCase) {
      const { name, operation, skip } = testCase;
      if (skip) {
        const findings = [caseFinding(testCase, skip)];
        return { name, operation, outcome: 'skipped', findings, milliseconds: 0 };
      }
      const began = performance.now();
      const findings = outage ? [] : await tryCase(testCase);
      const outcome = outage || hasErrors(findings) ? 'failed' : 'passed';
      const milliseconds = Math.round(performance.now() - began);
      return { name, operation, outcome, findings, milliseconds };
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
