import { type Context, createContext, Script } from 'node:vm';
import { boundedCache } from '../bounded-cache.ts';
import { codeOf, StubwrightError } from '../error.ts';

export interface SafeRegex {
  /** Throws a `RegexTimeoutError` where the pattern backtracks too much on this text. */
  test(text: string): boolean;
}

/** Where no caller has a better place for it, the user gets it as a refusal. */
export class RegexTimeoutError extends StubwrightError {
  constructor(pattern: string, text: string) {
    const reason = `regex ${pattern} backtracks too much on a text of ${text.length} characters`;
    const hint = 'Simplify it, so that no repetition can match the same text in two ways.';
    super({ code: 'limit-exceeded', message: `The ${reason}.`, hint });
    // Callers work this into sentences of their own.
    this.message = `the ${reason}`;
  }
}

/** In milliseconds. */
export const MATCH_TIMEOUT = 500;
/** For a regex that has run out of time before, as the next value is likely to be as bad. */
const REPEAT_TIMEOUT = 50;
const MOST_TRIES = 4;
const SHARED_BUDGET = 2000;
const LONGEST_REMEMBERED = 500;

/** Milliseconds left, while `withRegexBudget` runs. */
let budget: number | undefined;

/** Bounds the time of all matches in synchronous `work`, however many values and patterns meet. */
export function withRegexBudget<Result>(work: () => Result): Result {
  if (budget !== undefined) return work();
  budget = SHARED_BUDGET;
  try {
    return work();
  } finally {
    budget = undefined;
  }
}

/** Texts up to `safeLength` are known to be quick, and need no watchdog. */
export function guardRegex(pattern: string, regex: RegExp, safeLength: number): SafeRegex {
  let timeout = MATCH_TIMEOUT;
  const attempt = (text: string): boolean | 'gave up' => {
    try {
      return text.length <= safeLength ? regex.test(text) : testFairly(regex, text, timeout);
    } catch (error) {
      // A RangeError, perhaps from the other context, means that the backtracking stack is full.
      const isFull = (error as Error).name === 'RangeError';
      if (!isFull && codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      timeout = REPEAT_TIMEOUT;
      return 'gave up';
    }
  };
  const verdictOn = (text: string): boolean | 'gave up' => {
    if (text.length <= safeLength || text.length > LONGEST_REMEMBERED) return attempt(text);
    // Joining copies the text, which as a slice would keep a whole request body alive.
    const memory = memoryOf([regex.flags, regex.source, text].join('\n'));
    memory.verdict ??= attempt(text);
    return memory.verdict;
  };
  return {
    test(text: string): boolean {
      const verdict = budget === undefined ? verdictOn(text) : charge(budget, verdictOn, text);
      if (verdict === 'gave up') throw new RegexTimeoutError(pattern, text);
      return verdict;
    },
  };
}

const memoryOf = boundedCache((): { verdict?: boolean | 'gave up' } => ({}));

function charge(
  left: number,
  verdictOn: (text: string) => boolean | 'gave up',
  text: string,
): boolean | 'gave up' {
  if (left <= 0) return 'gave up';
  const start = performance.now();
  const verdict = verdictOn(text);
  budget = left - (performance.now() - start);
  return verdict;
}

/** The watchdog counts wall time, so on a busy machine it can stop a match that has hardly run. */
function testFairly(regex: RegExp, text: string, timeout: number): boolean {
  const before = process.cpuUsage();
  for (let tries = 1; ; tries++) {
    try {
      return testWithTimeout(regex, text, timeout);
    } catch (error) {
      const hasRun = process.cpuUsage(before).user / 1000 >= timeout / 2;
      if (hasRun || tries === MOST_TRIES) throw error;
    }
  }
}

let timed: { script: Script; context: Context } | undefined;

/** Only `node:vm` can interrupt a running regex. It costs a watchdog thread for each call. */
export function testWithTimeout(regex: RegExp, text: string, timeout: number): boolean {
  timed ??= { script: new Script('regex.test(text)'), context: createContext() };
  Object.assign(timed.context, { regex, text });
  try {
    return timed.script.runInContext(timed.context, { timeout });
  } finally {
    timed.context.text = '';
  }
}
