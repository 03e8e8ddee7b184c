import { ANY, type CharSet } from '../../base/regex/char-set.ts';
import { ecmaTree } from '../../base/regex/parse-ecma.ts';
import { readSchemaPattern } from '../../base/regex/schema-pattern.ts';
import type { RegexNode, Repeat } from '../../base/regex/tree.ts';

/** A state reads one character of `set`, or passes an `anchor`, or else moves on for free. */
interface State {
  set?: CharSet;
  anchor?: '^' | '$';
  next: number[];
}

/** Accepts the texts in which a pattern is found. A position in it is a sorted list of states. */
export interface Automaton {
  sets: CharSet[];
  start: number[];
  step(position: number[], codePoint: number): number[];
  accepts(position: number[], isEmptyText: boolean): boolean;
}

const MOST_NODES = 5000;
const FIRST_SURROGATE = 0xd800;
const FOUND = 0;

/** Undefined for a pattern that is too large, or needs more than states: a lookaround, say. */
export function automatonOf(pattern: string): Automaton | undefined {
  const read = readSchemaPattern(pattern);
  if (read.dialect !== 'ecma') return undefined;
  const built = build(ecmaTree(read.syntax));
  if (!built) return undefined;
  const { states, entry } = built;
  const sets = [...new Set(states.flatMap(({ set }) => (set && set !== ANY ? [set] : [])))];
  // Without the `u` flag, a wide set takes half of a surrogate pair for a character.
  const isWide = (set: CharSet): boolean => set.some(([, last]) => last >= FIRST_SURROGATE);
  if (!read.unicode && sets.some(isWide)) return undefined;

  const settle = (from: number[], anchors: string): number[] => {
    const reached = new Set(from);
    for (const index of reached) {
      const { set, anchor = '', next } = states[index] as State;
      if (!set && anchors.includes(anchor)) for (const each of next) reached.add(each);
    }
    return reached.has(FOUND) ? [FOUND] : [...reached].sort((left, right) => left - right);
  };
  return {
    sets,
    start: settle([entry], '^'),
    step(position, codePoint) {
      const moved = position.flatMap((index) => {
        const { set, next } = states[index] as State;
        return set && holds(set, codePoint) ? next : [];
      });
      return settle(moved, '');
    },
    accepts: (position, isEmptyText) => settle(position, isEmptyText ? '^$' : '$')[0] === FOUND,
  };
}

export function holds(set: CharSet, codePoint: number): boolean {
  return set.some(([first, last]) => first <= codePoint && codePoint <= last);
}

function build(tree: RegexNode): { states: State[]; entry: number } | undefined {
  const states: State[] = [{ set: ANY, next: [FOUND] }];
  const add = (state: State): number => states.push(state) - 1;
  let nodes = 0;
  let isRegular = true;

  /** The state from which `node` is read, to end in `next`. */
  function enter(node: RegexNode, next: number): number {
    if (++nodes > MOST_NODES) isRegular = false;
    if (!isRegular) return next;
    if (node.kind === 'chars') return add({ set: node.set, next: [next] });
    if (node.kind === 'capture') return enter(node.body, next);
    if (node.kind === 'repeat') return enterRepeat(node, next);
    if (node.kind === 'sequence') return node.items.reduceRight((to, it) => enter(it, to), next);
    if (node.kind === 'choice') return add({ next: node.options.map((it) => enter(it, next)) });
    if (node.kind === 'anchor' && (node.source === '^' || node.source === '$')) {
      return add({ anchor: node.source, next: [next] });
    }
    isRegular = false;
    return next;
  }

  function enterRepeat({ body, min, max }: Omit<Repeat, 'kind' | 'lazy'>, next: number): number {
    let entry = next;
    if (max === Infinity) {
      const loop: State = { next: [next] };
      entry = add(loop);
      loop.next.push(enter(body, entry));
    } else {
      for (let count = min; count < max && isRegular; count++) {
        entry = add({ next: [next, enter(body, entry)] });
      }
    }
    for (let count = 0; count < min && isRegular; count++) entry = enter(body, entry);
    return entry;
  }

  const anyText = { body: { kind: 'chars', set: ANY }, min: 0, max: Infinity } as const;
  const entry = enterRepeat(anyText, enter(tree, FOUND));
  return isRegular ? { states, entry } : undefined;
}
