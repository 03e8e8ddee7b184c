import { safeFileName } from '../../base/file-name.ts';
import type { Finding } from '../../base/finding.ts';
import { routeContract } from '../../check/contract-request.ts';
import type { HttpContract } from '../../contract/model.ts';
import { contractKey } from '../../contract/precedence.ts';
import { toWireRequest } from '../../contract/wire.ts';
import type { Router } from '../../spec/route.ts';
import type { StubMapping } from '../../wiremock/model.ts';
import { contractPriority } from '../priority.ts';
import { Stub } from '../stub.ts';
import { contractAnswer } from './answer.ts';
import { mappingAdditions } from './metadata.ts';
import { requestPattern } from './request.ts';
import type { ContractRoute } from './url.ts';

export function contractStubs(contracts: HttpContract[], router: Router): Stub[] {
  const seen = new Map<string, number>();
  return contracts
    .filter((contract) => !contract.ignored)
    .map((contract) => {
      const key = contractKey(contract);
      const namesakes = seen.get(key) ?? 0;
      seen.set(key, namesakes + 1);
      return contractStub(contract, `${key} ${namesakes}`, router);
    });
}

/** A contract must not answer under a prefix where its path is another spec's. */
function contractRoute(contract: HttpContract, router: Router): ContractRoute | undefined {
  const route = routeContract(contract, router);
  if (!route) return undefined;
  const { method, url, headers } = toWireRequest(contract.request);
  const bare = url.replace(new RegExp(`^(?:/[^/?]*){${route.basePath.split('/').length - 1}}`), '');
  const prefixes = [...route.operation.basePaths, ''].filter((prefix) => {
    const holder = router.match(method, prefix + bare, headers)?.api ?? route.api;
    return prefix === route.basePath || holder === route.api;
  });
  return { ...route, prefixes };
}

function scenarioFields({ scenario }: HttpContract): Partial<StubMapping> {
  if (!scenario) return {};
  const { name, step, isLast } = scenario;
  return {
    scenarioName: name,
    requiredScenarioState: step === 0 ? 'Started' : `Step${step}`,
    ...(isLast ? {} : { newScenarioState: `Step${step + 1}` }),
  };
}

function contractStub(contract: HttpContract, identity: string, router: Router): Stub {
  const { name, consumer } = contract;
  const route = contractRoute(contract, router);
  const gaps: Finding[] = [];
  const request = requestPattern(contract, route, (path, message, hint) => {
    const place = contract.locate(path);
    gaps.push({ code: 'stub-inexact', severity: 'warning', message, hint, ...place });
  });
  const additions = mappingAdditions(contract, (finding) => gaps.push(finding));
  return new Stub({
    identity,
    name,
    priority: contractPriority(contract),
    labels: {
      layer: 'contract',
      contract: name,
      ...(consumer === undefined ? {} : { consumer }),
      ...(route ? { operation: route.operation.key, spec: route.api.title } : {}),
    },
    request,
    additions: { ...scenarioFields(contract), ...additions.mapping },
    file() {
      const folders = contract.relativeFile.split('/').slice(0, -1);
      const path = ['contracts', ...folders.map((folder) => safeFileName(folder))].join('/');
      return `${path}/${safeFileName(name, identity)}.json`;
    },
    source: () => contract.locate([]),
    respond(report) {
      gaps.forEach(report);
      return contractAnswer(contract, route, additions.response, report);
    },
  });
}
