import { setFlagsFromString } from 'node:v8';

/** Resolves when the user or a supervisor asks the process to stop. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    process.once('SIGINT', () => resolve());
    process.once('SIGTERM', () => resolve());
  });
}

/**
 * Journal entries outlive one garbage collection, so V8 would take them for long-lived and make
 * them in the old heap. Under load that doubles the peak of memory.
 */
export function tuneHeapForServing(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}
