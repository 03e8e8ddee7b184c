import type { AnyCase, CaseResult } from './case.ts';

export interface Schedule {
  concurrency: number;
  run(testCase: AnyCase): Promise<CaseResult>;
  /** Called in the order of the cases, whichever finishes first. */
  onResult(result: CaseResult): void;
  /** Resolves to start no more cases, and to wait for none. */
  interruption?: Promise<void>;
}

/** Runs up to `concurrency` cases at once. A step, a message or a case with states runs alone. */
export async function runInOrder(cases: AnyCase[], schedule: Schedule): Promise<void> {
  const finished = new Map<number, CaseResult>();
  let reported = 0;
  let stopped = false;

  const work = async (queue: Iterable<[number, AnyCase]>): Promise<void> => {
    for (const [index, testCase] of queue) {
      if (stopped) return;
      finished.set(index, await schedule.run(testCase));
      for (let next = finished.get(reported); next && !stopped; next = finished.get(++reported)) {
        schedule.onResult(next);
      }
    }
  };
  const runAll = async (): Promise<void> => {
    for (const batch of batches(cases)) {
      // The workers share one iterator, so each case is taken once.
      const queue = batch.values();
      await Promise.all(Array.from({ length: schedule.concurrency }, () => work(queue)));
    }
  };
  try {
    const running = runAll();
    await Promise.race([running, schedule.interruption ?? running]);
  } finally {
    stopped = true;
  }
}

/** Neighbours that may overlap: those of one method that need not run alone. */
function batches(cases: AnyCase[]): [number, AnyCase][][] {
  const found: [number, AnyCase][][] = [];
  for (const [index, testCase] of cases.entries()) {
    const previous = cases[index - 1];
    const joins =
      previous?.kind === 'http' &&
      testCase.kind === 'http' &&
      !runsAlone(previous) &&
      !runsAlone(testCase) &&
      previous.request.method === testCase.request.method;
    if (!joins) found.push([]);
    found.at(-1)?.push([index, testCase]);
  }
  return found;
}

function runsAlone({ given, scenario }: AnyCase): boolean {
  return given.length > 0 || scenario !== undefined;
}
