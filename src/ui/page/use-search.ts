import { useMemo } from 'preact/hooks';

/** The items whose text holds every word of the query, in any order and case. */
export function useSearch<T>(items: T[], textOf: (item: T) => string, query: string): T[] {
  const texts = useMemo(() => items.map((item) => textOf(item).toLowerCase()), [items, textOf]);
  return useMemo(() => {
    const words = query.toLowerCase().split(/\s+/);
    return items.filter((_, index) => words.every((word) => texts[index]?.includes(word)));
  }, [items, texts, query]);
}
