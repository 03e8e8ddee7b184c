import { afterAll, beforeAll, beforeEach } from 'vitest';
import { StubwrightError } from '../base/error.ts';
import { startMock } from './mock.ts';
import { runStubs } from './run-stubs.ts';
import type { StubRunner, StubRunnerOptions } from './runner-types.ts';
import type { Mock, MockOptions } from './types.ts';

interface Service {
  reset(): void | Promise<void>;
  stop(): Promise<void>;
}

/**
 * Runs published stubs for the enclosing suite or file, and resets them before each test.
 *
 * @example
 * const stubs = useStubs({ ids: ['com.example:orders'] });
 * test('an order', () => fetch(`${stubs.findStubUrl('orders')}/orders/7`));
 */
export function useStubs(options: StubRunnerOptions): StubRunner {
  return useService(() => runStubs(options));
}

/** The same as `useStubs`, for a local spec and its contracts. */
export function useMock(options?: MockOptions): Mock {
  return useService(() => startMock(options));
}

function useService<Started extends Service>(start: () => Promise<Started>): Started {
  let service: Started | undefined;
  // A first download may outlast Vitest's limit for hooks, and has limits of its own.
  beforeAll(async () => {
    service = await start();
  }, 0);
  beforeEach(async ({ task }) => {
    // A reset would take the stubs and requests of the tests that run beside this one.
    if (!task.concurrent) await service?.reset();
  });
  afterAll(() => service?.stop());
  // Suites are collected before any hook runs, so the caller's handle comes before the service.
  return new Proxy({} as Started, {
    get(_, member): unknown {
      if (service) return Reflect.get(service, member);
      throw new StubwrightError({
        code: 'usage',
        message: `"${String(member)}" was read before the stubs had started.`,
        hint: 'Read it inside a test or a hook.',
      });
    },
  });
}
