import type { BaseUrl } from '../base/base-url.ts';
import { StubwrightError } from '../base/error.ts';
import { type Finding, hasErrors } from '../base/finding.ts';
import type { BrokerOptions } from '../messaging/connect.ts';
import { type AnyCase, type CaseResult, caseFinding } from './case.ts';
import { givenHeaders } from './given-headers.ts';
import { runHook } from './hooks.ts';
import type { LoadedSetup } from './load-setup.ts';
import { createBrokerLink } from './messages/link.ts';
import { runMessageCase } from './messages/run.ts';
import { refusalBehind, UNREACHABLE } from './network-error.ts';
import { runCase } from './run-case.ts';
import { createScenarioLog } from './scenarios.ts';
import { createSecrets } from './secrets.ts';
import { startProducer } from './start.ts';
import type { Trial } from './trial.ts';

const DEFAULT_TIMEOUT = 10_000;

/** Cases run against one producer. */
export interface Session {
  /** A case that fails with no error of its own was not run, for a reason in `outages`. */
  run(testCase: AnyCase): Promise<CaseResult>;
  /** Why no more cases (of a kind) can run: no start, or no producer or broker to be reached. */
  outages(kind?: AnyCase['kind']): Finding[];
  /** Stops what was started, and returns what went wrong in that. */
  close(): Promise<Finding[]>;
}

/** Starts the producer, unless it is at `given`, when the first case needs it. */
export function openSession(
  setup: LoadedSetup,
  given: BaseUrl | undefined,
  options: BrokerOptions & { timeout?: number; header?: string[] },
): Session {
  const { hooks } = setup;
  const timeout = options.timeout ?? hooks.timeout ?? DEFAULT_TIMEOUT;
  const secrets = createSecrets();
  const headers = givenHeaders(options.header);
  const scenarios = createScenarioLog();
  const link = createBrokerLink(setup, options);
  const bench = { setup, timeout, secrets, link };
  const outages = new Map<AnyCase['kind'], Finding>();
  let starting: Promise<BaseUrl | StubwrightError> | undefined;
  let needsStop = !hooks.start;

  const tryCase = async (testCase: AnyCase): Promise<Trial> => {
    let baseUrl: BaseUrl | StubwrightError;
    try {
      needsStop ||= !given;
      starting ??= given ? Promise.resolve(given) : startProducer(setup, link.broker);
      baseUrl = await starting;
    } catch (error) {
      if (!(error instanceof StubwrightError)) throw error;
      const outage = secrets.hideIn(link.failureBehind(error) ?? error.finding);
      outages.set('http', outage).set('message', outage);
      return { findings: [], outage };
    }
    if (testCase.kind === 'message') {
      const url = baseUrl instanceof Error ? '' : baseUrl.origin + baseUrl.path;
      return runMessageCase(testCase, { ...bench, outageBehind: link.failureBehind }, url);
    }
    if (baseUrl instanceof Error) return { findings: [], outage: baseUrl.finding };
    const { origin } = baseUrl;
    const outageBehind = (error: StubwrightError): Finding | undefined => {
      const { finding } = refusalBehind(error, origin, timeout) ?? error;
      return finding.code === UNREACHABLE ? finding : undefined;
    };
    return runCase(testCase, { ...bench, baseUrl, headers, outageBehind });
  };

  const attempt = async (step: () => Promise<unknown>): Promise<Finding[]> => {
    try {
      await step();
      return [];
    } catch (error) {
      if (!(error instanceof StubwrightError)) throw error;
      return [secrets.hideIn(error.finding)];
    }
  };

  return {
    async run(testCase) {
      const { kind, name, operation, skip } = testCase;
      const unrun = { name, operation, milliseconds: 0 };
      if (skip) return { ...unrun, outcome: 'skipped', findings: [caseFinding(testCase, skip)] };
      if (outages.has(kind)) return { ...unrun, outcome: 'failed', findings: [] };
      const obstacle = scenarios.obstacle(testCase);
      if (obstacle) {
        return { ...unrun, outcome: 'failed', findings: [caseFinding(testCase, obstacle)] };
      }
      const began = performance.now();
      const { findings: found, outage, status, curl } = await tryCase(testCase);
      if (outage && !outages.has(kind)) outages.set(kind, secrets.hideIn(outage));
      const withCurl = (finding: Finding): Finding =>
        curl && finding.severity === 'error' ? { ...finding, curl } : finding;
      const findings = found.map(secrets.hideIn).map(withCurl);
      const outcome = outage || hasErrors(findings) ? 'failed' : 'passed';
      scenarios.record(testCase, outcome === 'passed');
      const milliseconds = Math.round(performance.now() - began);
      return { name, operation, outcome, status, findings, milliseconds };
    },
    outages: (kind) => [
      ...new Set([...outages].flatMap(([own, outage]) => ((kind ?? own) === own ? outage : []))),
    ],
    async close() {
      const stop = { name: 'stop', call: () => hooks.stop?.() };
      const stopping = needsStop ? await attempt(() => runHook(setup, stop)) : [];
      return [...stopping, ...(await attempt(link.close))];
    },
  };
}
