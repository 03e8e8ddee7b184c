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
  const { serveMock } = await import('./serve-mock.ts');
  return serveMock(options);
}
