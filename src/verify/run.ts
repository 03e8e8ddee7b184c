import type { Finding } from '../base/finding.ts';
import { messageNotVerified } from '../check/messages.ts';
import type { HttpContract, MessageContract } from '../contract/model.ts';
import type { Api, Operation } from '../spec/model.ts';
import type { CaseResult } from './case.ts';
import { type Coverage, checkCoverage, measureCoverage } from './coverage.ts';
import { selectsCase, selectsOperation } from './filters.ts';
import { loadSetup } from './load-setup.ts';
import { runInOrder } from './schedule.ts';
import { type SelectOptions, selectCases } from './select-cases.ts';
import { givenBaseUrl, openSession } from './session.ts';

export type { CaseResult };

export interface VerifyOptions extends SelectOptions {
  /** The default is `STUBWRIGHT_BASE_URL`, or else where the setup module starts the producer. */
  baseUrl?: string;
  /** The path of the setup module. The default is `STUBWRIGHT_SETUP`. */
  setup?: string;
  /** Milliseconds for one whole response. */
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
export async function verify(
  input: { apis: Api[]; contracts: HttpContract[]; messages?: MessageContract[] },
  options: VerifyOptions,
): Promise<Verification> {
  const selection = selectCases(input, options);
  const cases = selection.cases.map(({ testCase }) => testCase);
  const baseUrl = givenBaseUrl(options.baseUrl);
  const setup = await loadSetup(options.setup ?? (process.env.STUBWRIGHT_SETUP || undefined));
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
  skippedMessages(input.messages ?? [], options).forEach(onResult);
  const findings = results.flatMap((result) => result.findings);
  const outage = session.outage();
  const coverage = measureCoverage(selection.operations, seen);
  return {
    results,
    coverage,
    findings: [
      ...findings,
      ...(outage ? [outage] : []),
      ...(wasInterrupted ? [INTERRUPTED] : []),
      ...selection.findings,
      ...checkCoverage(coverage, options.minCoverage),
      ...(cases.length === 0 ? [NO_CONTRACTS] : []),
      ...closing,
    ],
  };
}

function skippedMessages(messages: MessageContract[], filters: SelectOptions): CaseResult[] {
  return (selectsOperation(filters, undefined) ? messages : [])
    .filter(({ name, consumer }) => selectsCase(filters, name, consumer))
    .map((contract) => {
      const findings = [messageNotVerified(contract)];
      return { name: contract.name, outcome: 'skipped', findings, milliseconds: 0 };
    });
}
