const MOST_ENTRIES = 5000;

/** Remembers what `compute` gave for each text, and forgets the oldest entry when it is full. */
export function boundedCache<Value>(compute: (key: string) => Value): (key: string) => Value {
  const entries = new Map<string, Value>();
  return (key) => {
    const known = entries.get(key);
    if (known !== undefined) return known;
    const value = compute(key);
    if (entries.size >= MOST_ENTRIES) entries.delete(entries.keys().next().value as string);
    entries.set(key, value);
    return value;
  };
}
