import type { Finding } from '../base/finding.ts';
import type { BrokerOptions } from '../messaging/connect.ts';
import type { Operation } from '../spec/model.ts';
import type { CaseResult } from './case.ts';
import { type Coverage, checkCoverage, measureCoverage } from './coverage.ts';
import { loadSetup } from './load-setup.ts';
import { runInOrder } from './schedule.ts';
import { type SelectOptions, selectCases, type VerifyInput } from './select-cases.ts';
import { openSession } from './session.ts';
import { givenBaseUrl, missingBaseUrl } from './start.ts';

export type { CaseResult };

export interface VerifyOptions extends SelectOptions, BrokerOptions {
  /** The default is `STUBWRIGHT_BASE_URL`, or else where the setup module starts the producer. */
  baseUrl?: string;
  /** The path of the setup module. The default is `STUBWRIGHT_SETUP`. */
  setup?: string;
  /** Milliseconds for one whole response, or for a message. */
  timeout?: number;
  /** Headers for every request, each as `Name: value`. */
  header?: string[];
  /** How many cases may run at once. The default is 1. */
  concurrency?: number;
  /** The percentage of declared statuses that passing cases must cover. */
  minCoverage?: number;
  /** Resolves to end the run early. The setup module's `stop` still runs. */
  interruption?: Promise<void>;
  onResult?(result: CaseResult): void;
}

export interface Verification {
  results: CaseResult[];
  /** The findings of every result, and then those of the run as a whole. */
  findings: Finding[];
  coverage: Coverage;
}

const INTERRUPTED: Finding = {
  code: 'verify-interrupted',
  severity: 'error',
  message: 'The run was interrupted before every case had run.',
  hint: 'Run it again.',
};

const NO_CONTRACTS: Finding = {
  code: 'verify-no-contracts',
  severity: 'warning',
  message: 'There is no contract or derived case to run, so nothing was verified.',
  hint: 'Name their folder with --contracts, or start one with `stubwright init`.',
};

/** Runs the contracts, and then the cases derived from the specs, against a live producer. */
export async function verify(input: VerifyInput, options: VerifyOptions): Promise<Verification> {
  const selection = selectCases(input, options);
  const cases = selection.cases.map(({ testCase }) => testCase);
  const baseUrl = givenBaseUrl(options.baseUrl);
  const setup = await loadSetup(options.setup ?? (process.env.STUBWRIGHT_SETUP || undefined));
  const hasOnlyMessages = cases.length > 0 && cases.every(({ kind }) => kind === 'message');
  if (!baseUrl && !setup.hooks.start && !hasOnlyMessages) throw missingBaseUrl();
  const session = openSession(setup, baseUrl, options);
  const results: CaseResult[] = [];
  const seen = new Map<Operation | undefined, number[]>();
  const onResult = (result: CaseResult): void => {
    const operation = selection.cases[results.length]?.operation;
    if (result.outcome === 'passed' && result.status !== undefined) {
      seen.set(operation, [...(seen.get(operation) ?? []), result.status]);
    }
    results.push(result);
    options.onResult?.(result);
  };
  let closing: Finding[];
  try {
    const { concurrency = 1, interruption } = options;
    await runInOrder(cases, { concurrency, interruption, run: session.run, onResult });
  } finally {
    closing = await session.close();
  }
  const wasInterrupted = results.length < cases.length;
  const findings = results.flatMap((result) => result.findings);
  const coverage = measureCoverage(selection.operations, seen);
  return {
    results,
    coverage,
    findings: [
      ...findings,
      ...session.outages(),
      ...(wasInterrupted ? [INTERRUPTED] : []),
      ...selection.findings,
      ...checkCoverage(coverage, options.minCoverage),
      ...(cases.length === 0 ? [NO_CONTRACTS] : []),
      ...closing,
    ],
  };
}
