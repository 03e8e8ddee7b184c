import { StubwrightError } from '../../base/error.ts';
import type { LoadedContracts } from '../../contract/load.ts';
import type { HttpContract } from '../../contract/model.ts';
import type { Api } from '../../spec/model.ts';
import { createRouter } from '../../spec/route.ts';
import { routeContract } from '../contract-request.ts';
import { withFittingExamples } from './examples.ts';
import { withJsonStrings } from './json-strings.ts';

/** Contracts are read with no spec at hand. This settles by the spec what a reader had to guess. */
export function fitToSpecs(
  { contracts, generatedIn }: LoadedContracts,
  apis: Api[],
): HttpContract[] {
  const router = createRouter(apis);
  return contracts.map((contract) => {
    const route = routeContract(contract, router);
    // A template has been resolved against the request as it stands.
    if (!route || route.operation.flaw || contract.response.templates) return contract;
    const generated = generatedIn.get(contract) ?? [];
    try {
      const request = withFittingExamples(contract.request, generated, route, router);
      return withJsonStrings({ ...contract, request }, route.operation);
    } catch (error) {
      // A schema or a regex is past a limit. The check meets that too, and reports it.
      if (error instanceof StubwrightError) return contract;
      throw error;
    }
  });
}
