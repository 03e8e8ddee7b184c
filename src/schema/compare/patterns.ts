import { type CharSet, LAST_CODE_POINT } from '../../base/regex/char-set.ts';
import type { Span } from '../../base/regex/tree.ts';
import { type Automaton, automatonOf, holds } from './automaton.ts';

/** With `outside`, a shortest text that may show it. With neither field, nothing is known. */
export interface Inclusion {
  isProven?: boolean;
  outside?: string;
}

/** The states of all positions together, which bounds the time of one search. */
const MOST_WORK = 300_000;
/** Tried first, so that a witness is easy to read. */
const PLAIN = Array.from('aA0 -_', (character) => character.charCodeAt(0));

/** Whether each text of a length in `span` that fits all `known` patterns fits `pattern` too. */
export function includes(pattern: string, known: string[], span: Span): Inclusion {
  const wanted = automatonOf(pattern);
  if (!wanted) return {};
  // To leave a known pattern out only adds texts, so a proof still holds.
  const automata = [wanted, ...known.flatMap((each) => automatonOf(each) ?? [])];
  const alphabet = alphabetOf(automata.flatMap(({ sets }) => sets));
  const queue = [{ text: '', length: 0, positions: automata.map(({ start }) => start) }];
  const seen = new Set<string>();
  let work = 0;
  for (const { text, length, positions } of queue) {
    const each = <Result>(use: (automaton: Automaton, position: number[]) => Result): Result[] =>
      automata.map((automaton, at) => use(automaton, positions[at] as number[]));
    const [isWanted, ...areKnown] = each((one, position) => one.accepts(position, length === 0));
    if (length >= span.min && !isWanted && areKnown.every(Boolean)) return { outside: text };
    if (length >= span.max) continue;
    for (const codePoint of alphabet) {
      const moved = each((one, position) => one.step(position, codePoint));
      work += moved.flat().length;
      if (work > MOST_WORK) return {};
      const key = `${Math.min(length + 1, span.min)} ${moved.join(' ')}`;
      if (seen.has(key)) continue;
      seen.add(key);
      const longer = text + String.fromCodePoint(codePoint);
      queue.push({ text: longer, length: length + 1, positions: moved });
    }
  }
  return { isProven: true };
}

/** One character for each group of characters that the sets cannot tell apart. */
function alphabetOf(sets: CharSet[]): number[] {
  const edges = sets.flat().flatMap(([first, last]) => [first, last + 1]);
  const groups = new Map<string, number>();
  for (const codePoint of new Set([...PLAIN, ...edges, 0])) {
    const key = sets.map((set) => Number(holds(set, codePoint))).join('');
    if (codePoint <= LAST_CODE_POINT && !groups.has(key)) groups.set(key, codePoint);
  }
  return [...groups.values()];
}
