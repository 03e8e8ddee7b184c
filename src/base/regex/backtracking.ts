import { ANY, type CharSet, intersect, LAST_CODE_POINT, single, union } from './char-set.ts';
import { type RegexNode, type Repeat, spanOf } from './tree.ts';

/** A bound on the number of ways that an engine tries, by the length of the text. */
type Ways = (length: number) => number;

/** What may come after a node. `backward` is for a lookbehind, where that tells us nothing. */
type Follow = CharSet | 'backward';

/** Steps that take a native engine some tens of milliseconds at worst. */
const STEP_BUDGET = 20_000_000;
const END_OF_PATTERN = single(LAST_CODE_POINT + 1);

/**
 * The length of text up to which a search for `tree` is sure to be quick, or -1.
 *
 * Where the next character settles a choice, the wrong branch fails at once and costs nothing.
 * Every other choice multiplies the work. This overestimates, which only costs a guarded run.
 */
export function safeLength(tree: RegexNode): number {
  const ways = waysOf(tree, END_OF_PATTERN);
  const anchored = startsAnchored(tree);
  const longestMatch = spanOf(tree).max;
  let safe = -1;
  for (let length = 1; length <= STEP_BUDGET; length *= 2) {
    const starts = anchored ? 1 : length;
    const steps = starts * ways(length) * (Math.min(longestMatch, length) + 1);
    if (steps > STEP_BUDGET) break;
    safe = length;
  }
  return safe;
}

function startsAnchored(node: RegexNode): boolean {
  if (node.kind === 'anchor') return node.source === '^';
  if (node.kind === 'choice') return node.options.every(startsAnchored);
  if (node.kind === 'capture') return startsAnchored(node.body);
  return node.kind === 'sequence' && node.items.slice(0, 1).some(startsAnchored);
}

function waysOf(node: RegexNode, follow: Follow): Ways {
  switch (node.kind) {
    case 'sequence':
      return sequenceWays(node.items, follow);
    case 'choice':
      return choiceWays(node.options, follow);
    case 'repeat':
      return repeatWays(node, follow);
    case 'capture':
    case 'atomic':
      return waysOf(node.body, follow);
    case 'look': {
      const ways = waysOf(node.body, node.behind ? 'backward' : END_OF_PATTERN);
      return (length) => ways(length) * (Math.min(spanOf(node.body).max, length) + 1);
    }
    case 'backreference':
      return (length) => length;
    default:
      return () => 1;
  }
}

function sequenceWays(items: RegexNode[], follow: Follow): Ways {
  let next = follow;
  const parts = items.toReversed().map((item) => {
    const ways = waysOf(item, next);
    if (next !== 'backward') next = firstChars(item, next);
    return ways;
  });
  return (length) => parts.reduce((product, ways) => product * ways(length), 1);
}

function choiceWays(options: RegexNode[], follow: Follow): Ways {
  const parts = options.map((option) => waysOf(option, follow));
  if (follow !== 'backward' && areDisjoint(options.map((option) => firstChars(option, follow)))) {
    return (length) => parts.reduce((most, ways) => Math.max(most, ways(length)), 1);
  }
  return (length) => parts.reduce((sum, ways) => sum + ways(length), 0);
}

function repeatWays({ body, min, max }: Repeat, follow: Follow): Ways {
  const again = follow === 'backward' || max <= 1 ? follow : union([firstChars(body, []), follow]);
  const bodyWays = waysOf(body, again);
  const settled = follow !== 'backward' && areDisjoint([firstChars(body, follow), follow]);
  const shortest = spanOf(body).min;
  return (length) => {
    const rounds = Math.min(max, shortest === 0 ? min + length : Math.ceil(length / shortest));
    const exits = settled ? 1 : Math.min(max - min, length) + 1;
    const emptyRounds = shortest === 0 ? Math.max(min, 1) : 1;
    return exits * emptyRounds * bodyWays(length) ** rounds;
  };
}

/** The characters that can come first, where `follow` comes after the node. */
function firstChars(node: RegexNode, follow: CharSet): CharSet {
  switch (node.kind) {
    case 'chars':
      return node.set;
    case 'sequence':
      return node.items.reduceRight((next, item) => firstChars(item, next), follow);
    case 'choice':
      return union(node.options.map((option) => firstChars(option, follow)));
    case 'repeat':
      return union([firstChars(node.body, follow), node.min === 0 ? follow : []]);
    case 'capture':
    case 'atomic':
      return firstChars(node.body, follow);
    case 'backreference':
      return union([ANY, follow]);
    default:
      return follow;
  }
}

function areDisjoint(sets: CharSet[]): boolean {
  let seen: CharSet = [];
  for (const set of sets) {
    if (intersect(seen, set).length > 0) return false;
    seen = union([seen, set]);
  }
  return true;
}
