import { distance } from 'fastest-levenshtein';

/** The candidate that `name` most likely misspells, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = normalise(name);
  let best: string | undefined;
  let bestDistance = Infinity;
  for (const candidate of candidates) {
    const other = normalise(candidate);
    const gap = distance(wanted, other);
    if (gap < bestDistance && isSlip(wanted, other, gap)) {
      best = candidate;
      bestDistance = gap;
    }
  }
  return best;
}

/** One edit in three letters, or two letters swapped. More makes another word: `age`, `name`. */
function isSlip(name: string, other: string, gap: number): boolean {
  if (gap <= Math.max(1, Math.round(name.length / 3))) return true;
  return gap === 2 && [...name].sort().join('') === [...other].sort().join('');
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
