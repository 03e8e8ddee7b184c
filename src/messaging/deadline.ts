/** Rejects where `work` takes too long. What it still brings after that goes to `discard`. */
export function withDeadline<Result>(
  work: Promise<Result>,
  milliseconds: number,
  discard?: (late: Result) => unknown,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`no answer within ${milliseconds / 1000} s`));
      // The caller has its error already.
      work.then(discard).catch(() => {});
    }, milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
