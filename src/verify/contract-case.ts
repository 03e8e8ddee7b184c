import { pathAfter } from '../base/base-url.ts';
import type { Problem } from '../check/exchange.ts';
import type { ContractInfo, ContractRequest, HttpContract, NamedValue } from '../contract/model.ts';
import { withSupplied } from '../contract/supply.ts';
import { toWireRequest, toWireResponse } from '../contract/wire.ts';
import type { RouteMatch } from '../spec/route.ts';
import type { Case, CaseInfo } from './case.ts';
import { callsOf, supplyAll, withVerdicts } from './commands.ts';
import { judgeResponse, type SpecOperation } from './judge.ts';
import type { LoadedSetup } from './load-setup.ts';
import { responseFor } from './sent-templates.ts';

/** What the spec says about a contract's request. */
export interface SpecContext {
  operation?: SpecOperation;
  /** The base path that the contract's URL holds, or else the one to put before it. */
  basePath?: string;
  /** Whether the contract's URL starts with `basePath`. */
  inUrl?: boolean;
}

export function specContext(route: RouteMatch | undefined): SpecContext {
  if (!route) return {};
  const { operation, basePath } = route;
  return { operation, basePath: basePath || operation.basePaths[0], inUrl: basePath !== '' };
}

export function contractInfo(contract: ContractInfo): CaseInfo {
  const { name, consumer, given } = contract;
  return {
    name,
    labels: { contract: name, ...(consumer !== undefined && { consumer }) },
    skip: skipReason(contract),
    given,
    locate: (path) => contract.locate(path),
  };
}

export function contractCase(contract: HttpContract, spec: SpecContext, exactArrays = false): Case {
  const { request, scenario } = contract;
  const info = contractInfo(contract);
  const { operation, basePath = '' } = spec;
  const wire = toWireRequest(request);
  const url = spec.inUrl ? (pathAfter(basePath, wire.url) ?? wire.url) : wire.url;
  const calls = callsOf(contract);
  const apply = (setup: LoadedSetup): Promise<Case> =>
    caseWithFunctions(contract, spec, exactArrays, setup);
  return {
    kind: 'http',
    ...info,
    operation: operation?.key,
    labels: { ...info.labels, ...(operation && { operation: operation.key }) },
    scenario: scenario && { name: scenario.name, step: scenario.step },
    request: { ...wire, url },
    basePath,
    expected: toWireResponse(contract.response),
    omitted: {
      query: [...absentNames(request.query), ...suppliedNames(request, 'queryParameters')],
      headers: [...absentNames(request.headers), ...suppliedNames(request, 'headers')],
    },
    judge(actual, sent) {
      const response = responseFor(contract, sent);
      return judgeResponse({ ...contract, response }, actual, { operation, exactArrays });
    },
    functions: calls.length > 0 ? { calls, apply } : undefined,
  };
}

/** The case with its supplied values in place, and with functions to judge its response. */
async function caseWithFunctions(
  written: HttpContract,
  spec: SpecContext,
  exactArrays: boolean,
  setup: LoadedSetup,
): Promise<Case> {
  const contract = { ...written, request: await supplyAll(written.request, setup, withSupplied) };
  // A supplied URL may hold the base path where its placeholder does not.
  const inUrl = spec.inUrl || contract.request.path.sent !== written.request.path.sent;
  return {
    ...contractCase(contract, { ...spec, inUrl }, exactArrays),
    async judge(actual, sent) {
      const response = await withVerdicts(responseFor(contract, sent), setup, (expected) => {
        judgeResponse({ ...contract, response: expected }, actual, { exactArrays });
      });
      return judgeResponse({ ...contract, response }, actual, { ...spec, exactArrays });
    },
  };
}

export function skipReason(contract: ContractInfo): Problem | undefined {
  const key = (['ignored', 'inProgress'] as const).find((flag) => contract[flag]);
  if (!key) return undefined;
  return {
    code: 'contract-skipped',
    severity: 'info',
    message: `The contract is not verified, because it is marked "${key}".`,
    hint: `Remove "${key}" once the producer must honour it.`,
    path: [key],
  };
}

function suppliedNames({ supplied = [] }: ContractRequest, section: string): string[] {
  return supplied.filter(({ at }) => at[0] === section).map(({ at }) => String(at[1]));
}

function absentNames(values: NamedValue[]): string[] {
  return values.filter(({ accepts }) => accepts.type === 'absent').map(({ name }) => name);
}
