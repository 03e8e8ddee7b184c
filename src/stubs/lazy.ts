/** Adds a member that is computed when it is first read, and is otherwise like any other. */
export function withLazy<Target extends object, Key extends keyof Target>(
  target: Target,
  key: Key,
  compute: () => Target[Key],
): Target {
  let value: Target[Key] | undefined;
  const get = (): Target[Key] => {
    value ??= compute();
    return value;
  };
  return Object.defineProperty(target, key, { get, enumerable: true });
}
