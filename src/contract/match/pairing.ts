/**
 * Gives as many takers as possible a distinct item that fits them: a maximum bipartite matching.
 * The result holds, for each taker, the index of its item.
 */
export function pairUp(
  takers: number,
  items: number,
  fits: (taker: number, item: number) => boolean,
): (number | undefined)[] {
  const itemOf = new Array<number | undefined>(takers).fill(undefined);
  const takerOf = new Map<number, number>();

  /** Searches breadth first for a free item, through takers that could move to another. */
  function seat(newcomer: number): void {
    const reachedBy = new Map<number, number>();
    const queue = [newcomer];
    for (const taker of queue) {
      for (let offset = 0; offset < items; offset++) {
        // Starting at the taker's own position makes lists in the same order linear.
        const item = (taker + offset) % items;
        if (reachedBy.has(item) || !fits(taker, item)) continue;
        reachedBy.set(item, taker);
        const holder = takerOf.get(item);
        if (holder === undefined) {
          shift(item, reachedBy);
          return;
        }
        queue.push(holder);
      }
    }
  }

  function shift(freeItem: number, reachedBy: Map<number, number>): void {
    let item: number | undefined = freeItem;
    while (item !== undefined) {
      const taker = reachedBy.get(item) as number;
      const vacated: number | undefined = itemOf[taker];
      itemOf[taker] = item;
      takerOf.set(item, taker);
      item = vacated;
    }
  }

  for (let taker = 0; taker < takers; taker++) seat(taker);
  return itemOf;
}
