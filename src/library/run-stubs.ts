import type { Finding } from '../base/finding.ts';
import { addFinding } from './findings.ts';
import type { StubRunner, StubRunnerOptions } from './runner-types.ts';

/**
 * Fetches published stubs, and serves each artifact on a port of its own.
 *
 * @example
 * const stubs = await runStubs({ ids: ['com.example:orders:1.2.0'] });
 * const response = await fetch(`${stubs.findStubUrl('orders')}/orders/7`);
 * await stubs.stop();
 */
export async function runStubs(options: StubRunnerOptions): Promise<StubRunner> {
  // Contract modules import this package for its DSL, and should not pay for a runner.
  const [{ startRunner }, { runnerHandle }] = await Promise.all([
    import('../artifacts/run/runner.ts'),
    import('./runner-handle.ts'),
  ]);
  const { ids = [], repository = [], consumer = [], broker, destinations, ...rest } = options ?? {};
  const findings: Finding[] = [];
  const runner = await startRunner({
    ...rest,
    messaging: { broker, destinations, onFinding: (finding) => addFinding(findings, finding) },
    targets: [ids].flat(),
    repositories: [repository].flat(),
    consumers: [consumer].flat(),
  });
  findings.unshift(...runner.findings);
  return runnerHandle({ ...runner, findings });
}
