import type { Finding } from '../base/finding.ts';
import { routeContract, withDeclaredMediaType } from '../check/contract-request.ts';
import type { Contract } from '../contract/model.ts';
import type { Api } from '../spec/model.ts';
import { createRouter } from '../spec/route.ts';
import type { CaseResult } from './case.ts';
import { contractCase, specContext } from './contract-case.ts';
import { loadSetup } from './load-setup.ts';
import { givenBaseUrl, openSession } from './session.ts';

export type { CaseResult };

export interface VerifyOptions {
  /** The default is `STUBWRIGHT_BASE_URL`, or else where the setup module starts the producer. */
  baseUrl?: string;
  /** The path of the setup module. The default is `STUBWRIGHT_SETUP`. */
  setup?: string;
  /** Milliseconds for one whole response. */
  timeout?: number;
  /** Arrays must have the contract's order and length. */
  exactArrays?: boolean;
  /** Resolves to end the run early. The setup module's `stop` still runs. */
  interruption?: Promise<void>;
  onResult?(result: CaseResult): void;
}

export interface Verification {
  results: CaseResult[];
  /** The findings of every result, and then those of the run as a whole. */
  findings: Finding[];
}

const INTERRUPTED: Finding = {
  code: 'verify-interrupted',
  severity: 'error',
  message: 'The run was interrupted before every contract was verified.',
  hint: 'Run it again.',
};

const NO_CONTRACTS: Finding = {
  code: 'verify-no-contracts',
  severity: 'warning',
  message: 'There is no contract to run, so nothing was verified.',
  hint: 'Name their folder with --contracts, or start one with `stubwright init`.',
};

/** Runs the contracts, in order, against a live producer. */
export async function verify(
  input: { apis: Api[]; contracts: Contract[] },
  options: VerifyOptions,
): Promise<Verification> {
  const router = createRouter(input.apis);
  const baseUrl = givenBaseUrl(options.baseUrl);
  const setup = await loadSetup(options.setup ?? (process.env.STUBWRIGHT_SETUP || undefined));
  const session = openSession(setup, baseUrl, options.timeout);
  const results: CaseResult[] = [];
  const interrupted: Finding[] = [];
  let closing: Finding[];
  try {
    for (const contract of input.contracts) {
      const route = routeContract(contract, router);
      const sent = withDeclaredMediaType(contract, route?.operation);
      const running = session.run(contractCase(sent, specContext(route), options.exactArrays));
      const result = await Promise.race([running, options.interruption ?? running]);
      if (!result) {
        interrupted.push(INTERRUPTED);
        break;
      }
      results.push(result);
      options.onResult?.(result);
    }
  } finally {
    closing = await session.close();
  }
  const findings = results.flatMap((result) => result.findings);
  const outage = session.outage();
  return {
    results,
    findings: [
      ...findings,
      ...(outage ? [outage] : []),
      ...interrupted,
      ...(input.contracts.length === 0 ? [NO_CONTRACTS] : []),
      ...closing,
    ],
  };
}
