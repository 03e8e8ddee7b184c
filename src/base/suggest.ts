import { distance } from 'fastest-levenshtein';

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = normalise(name);
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(wanted.length / 3)) + 1;
  for (const candidate of candidates) {
    const gap = distance(wanted, normalise(candidate));
    if (gap < bestDistance && gap < Math.max(wanted.length, 2)) {
      best = candidate;
      bestDistance = gap;
    }
  }
  return best;
}

const MOST_NAMES_LISTED = 10;

/** A hint that names the nearest candidate, or else lists the first few. */
export function suggest(name: string, candidates: Iterable<string>): string | undefined {
  const names = [...candidates];
  const match = nearest(name, names);
  if (match !== undefined) return `Did you mean "${match}"?`;
  if (names.length === 0) return undefined;
  const rest = names.length > MOST_NAMES_LISTED ? ', …' : '.';
  return `Known: ${names.slice(0, MOST_NAMES_LISTED).join(', ')}${rest}`;
}

function normalise(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}
