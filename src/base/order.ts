/** A comparator that, unlike `localeCompare`, gives the same order on every machine. */
export function ascending<Value extends bigint | string>(left: Value, right: Value): number {
  return Number(left > right) - Number(left < right);
}
