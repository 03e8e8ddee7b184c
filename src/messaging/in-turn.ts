export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Runs each piece of work once the one before it has settled. */
export function createInTurn(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}
