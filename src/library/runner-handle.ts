import { findServing } from '../artifacts/run/find.ts';
import { portsByName } from '../artifacts/run/routes.ts';
import { asWarning, type Runner } from '../artifacts/run/runner.ts';
import { StubwrightError } from '../base/error.ts';
import type { Contract } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import { addFinding } from './findings.ts';
import { mockHandle } from './handle.ts';
import type { StubContract, StubRunner } from './runner-types.ts';
import { triggersOf } from './triggers.ts';
import type { Mock } from './types.ts';

/** What a test holds of running stubs. */
export function runnerHandle({ running, messaging, findings, stop }: Runner): StubRunner {
  const mockOf = (id: string): Mock => {
    const { name, serving, findings: own } = findServing(running, id);
    if (serving.server) return mockHandle(serving.server, own, triggersOf(messaging, name));
    throw new StubwrightError({
      code: 'usage',
      message: 'Stubs that run on WireMock have no Mock handle.',
      hint: `Use its admin API at ${serving.url}/__admin, or the built-in engine.`,
    });
  };
  return {
    ...triggersOf(messaging),
    findings,
    findStubUrl: (...parts: string[]) => findServing(running, parts.join(':')).serving.url,
    findMock: (...parts: string[]) => mockOf(parts.join(':')),
    findAllRunningStubs: () => portsByName(running),
    async getContracts() {
      const byName: [string, StubContract[]][] = [];
      for (const { name, contracts } of running) {
        const read = await contracts();
        for (const finding of read.findings) addFinding(findings, asWarning(finding));
        byName.push([name, read.contracts.map(describeContract)]);
      }
      return Object.fromEntries(byName);
    },
    async reset() {
      await Promise.all(running.map(({ serving }) => serving?.reset()));
    },
    stop,
  };
}

function describeContract(contract: Contract): StubContract {
  const { kind, name, relativeFile: file, description, label, consumer } = contract;
  const described = { kind, name, file, description, label, consumer };
  if (contract.kind === 'message') return described;
  const { method, url } = toWireRequest(contract.request);
  return { ...described, request: { method, url }, status: contract.response.status };
}
