import { pathAfter } from '../base/base-url.ts';
import type { Problem } from '../check/exchange.ts';
import type { HttpContract, NamedValue } from '../contract/model.ts';
import { toWireRequest, toWireResponse } from '../contract/wire.ts';
import type { RouteMatch } from '../spec/route.ts';
import type { Case } from './case.ts';
import { judgeResponse, type SpecOperation } from './judge.ts';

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

export function contractCase(contract: HttpContract, spec: SpecContext, exactArrays = false): Case {
  const { name, consumer, given, request } = contract;
  const { operation, basePath = '' } = spec;
  const wire = toWireRequest(request);
  const url = spec.inUrl ? (pathAfter(basePath, wire.url) ?? wire.url) : wire.url;
  return {
    name,
    operation: operation?.key,
    labels: {
      contract: name,
      ...(consumer !== undefined && { consumer }),
      ...(operation && { operation: operation.key }),
    },
    skip: skipReason(contract),
    given,
    request: { ...wire, url },
    basePath,
    expected: toWireResponse(contract.response),
    omitted: { query: absentNames(request.query), headers: absentNames(request.headers) },
    judge: (response) => judgeResponse(contract, response, { operation, exactArrays }),
    locate: (path) => contract.locate(path),
  };
}

export function skipReason(contract: HttpContract): Problem | undefined {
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

function absentNames(values: NamedValue[]): string[] {
  return values.filter(({ accepts }) => accepts.type === 'absent').map(({ name }) => name);
}
