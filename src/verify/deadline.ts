export class DeadlineError extends Error {}

/** Timers fire at once when given more than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function startTimer(milliseconds: number, onEnd: () => void): NodeJS.Timeout {
  return setTimeout(onEnd, Math.min(milliseconds, LONGEST_DELAY));
}

/** Rejects with a `DeadlineError` where `work` takes longer. The work itself goes on. */
export async function withDeadline<Value>(
  milliseconds: number,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    timer = startTimer(milliseconds, () => reject(new DeadlineError()));
  });
  try {
    return await Promise.race([work(), deadline]);
  } finally {
    clearTimeout(timer);
  }
}
