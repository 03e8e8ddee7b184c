import type { Finding, Location } from '../base/finding.ts';
import type { WireRequest, WireResponse } from '../base/http.ts';
import type { JsonObject, Path } from '../base/json.ts';
import type { Problem } from '../check/exchange.ts';
import type { MessageContract } from '../contract/model.ts';
import type { Channel } from '../spec/asyncapi/model.ts';
import type { Call } from './functions.ts';
import type { LoadedSetup } from './load-setup.ts';
import type { CaseContext } from './setup.ts';

export type AnyCase = Case | MessageCase;

export interface CaseInfo {
  name: string;
  /** Method and path template. */
  operation?: string;
  /** What each finding about this case carries. */
  labels: Pick<Finding, 'contract' | 'consumer' | 'operation'>;
  /** Why the case is not run. */
  skip?: Problem;
  given: string[];
  scenario?: CaseContext['scenario'];
  locate(path: Path): Location;
}

export interface MessageCase extends CaseInfo {
  kind: 'message';
  contract: MessageContract;
  exactArrays: boolean;
  /** Those of the AsyncAPI document, which the output must also fit. */
  channels?: Channel[];
  functions: { calls: Call[] };
}

/** One HTTP exchange to try on a producer, whatever it was derived from. */
export interface Case extends CaseInfo {
  kind: 'http';
  /** Its URL starts after the base path. */
  request: WireRequest;
  /** The base path for a base URL that has none. Empty where none is known. */
  basePath: string;
  /** The answer that it expects, with sample values. */
  expected: WireResponse;
  /** The query parameters and headers that the setup module must not add or replace. */
  omitted: { query: string[]; headers: string[] };
  /** `sent` is the request as it went out. */
  judge(response: WireResponse, sent: WireRequest): Problem[] | Promise<Problem[]>;
  /** Only in a contract that calls functions: those calls, and the same case with them made. */
  functions?: { calls: Call[]; apply(setup: LoadedSetup): Promise<Case> };
  /** Only in a case derived from the spec: the same case with real parameter values. */
  withParameters?(values: JsonObject): Case;
}

export interface CaseResult {
  name: string;
  operation?: string;
  outcome: 'passed' | 'failed' | 'skipped';
  /** The status of the producer's answer, if one came. */
  status?: number;
  findings: Finding[];
  milliseconds: number;
}

export function caseFinding(testCase: CaseInfo, problem: Problem): Finding {
  const { code, severity, message, hint, path } = problem;
  const details = { code, severity, message, ...(hint !== undefined && { hint }) };
  return { ...details, ...testCase.locate(path), ...testCase.labels };
}
