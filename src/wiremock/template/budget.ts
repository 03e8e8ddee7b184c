import { type Context, createContext, Script } from 'node:vm';
import { codeOf } from '../../base/error.ts';

const MAX_LENGTH = 32 * 1024 * 1024;
const MAX_PATTERN = 1000;
const MAX_ITEMS = 100_000;
/** Of all that helpers make in one rendering, in characters and items. */
const MAX_MADE = 4 * MAX_LENGTH;
const MAX_MILLISECONDS = 2000;
const TOO_SLOW = `the template takes more than ${MAX_MILLISECONDS} ms`;

export function checkLength(length: number): number {
  if (length > MAX_LENGTH) throw new Error(`the template makes more than ${MAX_LENGTH} characters`);
  return length;
}

export function checkItems(count: number): number {
  if (count > MAX_ITEMS) throw new Error(`the template makes more than ${MAX_ITEMS} items`);
  return count;
}

export function checkPatternLength(pattern: string): string {
  if (pattern.length > MAX_PATTERN)
    throw new Error(`a format has more than ${MAX_PATTERN} characters`);
  return pattern;
}

let watchdog: { script: Script; context: Context } | undefined;

/** What one rendering may spend, as a template may come from anyone. */
export class Budget {
  readonly #deadline = performance.now() + MAX_MILLISECONDS;
  readonly #weights = new Map<object, number>();
  #made = 0;

  checkTime(): void {
    if (performance.now() > this.#deadline) throw new Error(TOO_SLOW);
  }

  /** Counts what a helper has made. */
  charge(value: unknown): void {
    this.checkTime();
    checkLength(this.#weigh(value));
    if (typeof value === 'string') this.#spend(value.length);
  }

  #spend(amount: number): void {
    this.#made += amount;
    if (this.#made > MAX_MADE) throw new Error('the template takes too much memory');
  }

  /** For work that cannot look at the clock by itself. Only `node:vm` can interrupt it. */
  interruptible<Result>(work: () => Result): Result {
    watchdog ??= { script: new Script('work()'), context: createContext() };
    const { script, context } = watchdog;
    const timeout = Math.max(Math.ceil(this.#deadline - performance.now()), 1);
    context.work = work;
    try {
      return script.runInContext(context, { timeout });
    } catch (error) {
      throw codeOf(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? new Error(TOO_SLOW) : error;
    } finally {
      context.work = undefined;
    }
  }

  /** About its printed size: a list that holds another twice is small only until it is printed. */
  #weigh(value: unknown): number {
    if (typeof value === 'string') return value.length + 1;
    if (typeof value !== 'object' || value === null) return 1;
    let weight = this.#weights.get(value);
    if (weight !== undefined) return weight;
    weight = value instanceof Date ? String(value).length : 8;
    const items = Object.values(value);
    for (const item of items) weight += this.#weigh(item);
    this.#spend(8 * items.length + 32);
    this.#weights.set(value, weight);
    return weight;
  }
}
