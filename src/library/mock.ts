import { describeFinding, StubwrightError } from '../base/error.ts';
import type { Finding } from '../base/finding.ts';
import type { Mock, MockOptions } from './types.ts';

/**
 * Starts a mock on a free port. Rejects where a contract has an error.
 *
 * @example
 * const mock = await startMock({ spec: 'openapi.yaml', contracts: 'contracts' });
 * const response = await fetch(`${mock.url}/projects/99`);
 * await mock.stop();
 */
export async function startMock(options: MockOptions = {}): Promise<Mock> {
  // Contract modules import this package for its DSL, and should not pay for a server.
  const [{ loadProject }, { serveProject }, { startServer }] = await Promise.all([
    import('../project/load.ts'),
    import('../project/serve.ts'),
    import('../server/server.ts'),
  ]);
  const project = await loadProject({ ...options, specs: [options.spec ?? []].flat() });
  refuseErrors(project.contractFindings);
  const { stubs, serverOptions } = await serveProject(project, options);
  const server = await startServer({ ...serverOptions, port: options.port, host: options.host });
  const { mockHandle } = await import('./handle.ts');
  return mockHandle(server, [...project.contractFindings, ...stubs.collisions()]);
}

function refuseErrors(findings: Finding[]): void {
  const errors = findings.filter((finding) => finding.severity === 'error');
  if (errors.length === 0) return;
  const message = ['The mock did not start:', ...errors.map(describeFinding)].join('\n  ');
  throw new StubwrightError({ code: 'contracts-invalid', message });
}
