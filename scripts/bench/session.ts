import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** How long the benchmark takes over each figure. */
export interface Effort {
  runs: number;
  loadSeconds: number;
  warmUpSeconds: number;
  /** The JVM's compiler needs far longer than V8's. */
  jvmWarmUpSeconds: number;
}

export const FULL: Effort = { runs: 3, loadSeconds: 3, warmUpSeconds: 3, jvmWarmUpSeconds: 30 };
export const QUICK: Effort = { runs: 1, loadSeconds: 1, warmUpSeconds: 1, jvmWarmUpSeconds: 3 };

/** A new, empty folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(scratchRoot(), 'run-'));
}

const scratchRoot = once((): string => {
  const root = mkdtempSync(join(tmpdir(), 'stubwright-bench-'));
  process.on('exit', () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  return root;
});

/** Lets sections share a measurement, which the first of them pays for. */
export function once<Inputs extends unknown[], Result>(
  work: (...inputs: Inputs) => Result,
): (...inputs: Inputs) => Result {
  let done: { result: Result } | undefined;
  return (...inputs) => {
    done ??= { result: work(...inputs) };
    return done.result;
  };
}

export async function repeat<Result>(runs: number, work: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < runs) results.push(await work());
  return results;
}

/** Of an odd number of values. */
export function median(values: number[]): number {
  return (
    values.toSorted((left, right) => left - right)[Math.floor(values.length / 2)] ?? Number.NaN
  );
}
