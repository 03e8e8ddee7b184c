import { setFlagsFromString } from 'node:v8';
import type { RunningServer } from '../server/server.ts';
import { pageUrl } from '../ui/mount.ts';

/** A token that was made for this run is spelt out. The user's own never reaches a log. */
export function printablePageUrl({ url, adminToken }: RunningServer): string {
  if (!adminToken) return pageUrl(url);
  const token = process.env.STUBWRIGHT_ADMIN_TOKEN ? '$STUBWRIGHT_ADMIN_TOKEN' : adminToken;
  return `${pageUrl(url)}#token=${token}`;
}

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
