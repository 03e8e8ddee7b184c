import { findRunning } from '../artifacts/run/find.ts';
import { portsByName } from '../artifacts/run/routes.ts';
import { asWarning, type Runner, type RunningArtifact } from '../artifacts/run/runner.ts';
import { StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import type { Contract } from '../contract/model.ts';
import { toWireRequest } from '../contract/wire.ts';
import { mockHandle } from './handle.ts';
import type { StubContract, StubRunner } from './runner-types.ts';
import type { Mock } from './types.ts';

/** What a test holds of running stubs. */
export function runnerHandle({ running, findings, stop }: Runner): StubRunner {
  const find = (parts: string[]): RunningArtifact => findRunning(running, parts.join(':'));
  const addFinding = (finding: Finding): void => {
    const text = JSON.stringify(finding);
    if (!findings.some((known) => JSON.stringify(known) === text)) findings.push(finding);
  };
  return {
    findings,
    findStubUrl: (...parts: string[]) => find(parts).url,
    findMock: (...parts: string[]) => mockOf(find(parts)),
    findAllRunningStubs: () => portsByName(running),
    async getContracts() {
      const byName: [string, StubContract[]][] = [];
      for (const { name, contracts } of running) {
        const read = await contracts();
        read.findings.map(asWarning).forEach(addFinding);
        byName.push([name, read.contracts.map(describeContract)]);
      }
      return Object.fromEntries(byName);
    },
    async reset() {
      await Promise.all(running.map((artifact) => artifact.reset()));
    },
    stop,
  };
}

function mockOf({ server, findings, url }: RunningArtifact): Mock {
  if (server) return mockHandle(server, findings);
  throw new StubwrightError({
    code: 'usage',
    message: 'Stubs that run on WireMock have no Mock handle.',
    hint: `Use its admin API at ${url}/__admin, or the built-in engine.`,
  });
}

function describeContract(contract: Contract): StubContract {
  const { kind, name, relativeFile: file, description, label, consumer } = contract;
  const described = { kind, name, file, description, label, consumer };
  if (contract.kind === 'message') return described;
  const { method, url } = toWireRequest(contract.request);
  return { ...described, request: { method, url }, status: contract.response.status };
}
