import { messageOf, StubwrightError } from '../base/error.ts';
import { DeadlineError, withDeadline } from './deadline.ts';
import type { LoadedSetup } from './load-setup.ts';

const DEFAULT_HOOK_TIMEOUT = 60_000;

export interface Hook<Value> {
  /** Its key in the setup module. */
  name: string;
  /** How a message names it, where that is not by its key. */
  title?: string;
  call(): Value | Promise<Value>;
}

/** Runs a user's code. Where that throws or hangs, throws an error located in the setup module. */
export async function runHook<Value>(setup: LoadedSetup, hook: Hook<Value>): Promise<Value> {
  const { name, title = `The "${name}" hook` } = hook;
  const limit = setup.hooks.hookTimeout ?? DEFAULT_HOOK_TIMEOUT;
  try {
    return await withDeadline(limit, hook.call);
  } catch (error) {
    const details =
      error instanceof DeadlineError
        ? {
            code: 'hook-timeout',
            message: `${title} did not finish within ${limit} ms.`,
            hint: 'Make sure that its promise settles, or raise hookTimeout in the setup module.',
          }
        : {
            code: 'hook-failed',
            message: `${title} failed: ${reasonOf(error)}`,
            hint: 'Mend it in the setup module.',
          };
    throw new StubwrightError({ ...details, ...setup.locate(name) }, { cause: error });
  }
}

/** With the cause, as `fetch` says no more than "fetch failed". */
function reasonOf(error: unknown): string {
  const cause = error instanceof Error && error.cause ? messageOf(error.cause) : '';
  return cause === '' ? messageOf(error) : `${messageOf(error)} (${cause})`;
}
