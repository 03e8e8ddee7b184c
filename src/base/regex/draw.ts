import { integerBetween, pick, type Random } from '../random.ts';
import { ANY, type CharSet, charSet, intersect } from './char-set.ts';
import { addSpans, type RegexNode, type Repeat, repeatSpan, type Span, spanOf } from './tree.ts';

interface Style {
  random: Random;
  /** Uses all of printable ASCII and any count, to get past lookarounds. */
  varied: boolean;
}

interface Drawing extends Style {
  output: string[];
  captures: Map<number, string[]>;
  /** By position, the characters that lookaheads would like to see. */
  wishes: CharSet[];
  inLookahead: boolean;
  stepsLeft: number;
}

const ASCII_TIERS = ['a-z0-9', 'A-Z', '_.-', '!-~', ' '].map(charSet);
const OTHER_TIERS = [...['\xc0-\u1fff', '\u3041-\ud7a3', '\xa1-\ud7ff'].map(charSet), ANY];
const TIERS = [...ASCII_TIERS, ...OTHER_TIERS];
const MOST_STEPS = 1_000_000;

/** A likely match, of a length within `wanted` if it can be. The caller must check both. */
export function drawText(tree: RegexNode, wanted: Span, style: Style): string {
  const drawing: Drawing = {
    ...style,
    output: [],
    captures: new Map(),
    wishes: [],
    inLookahead: false,
    stepsLeft: Math.min(MOST_STEPS, 10_000 + 50 * wanted.min),
  };
  draw(tree, wanted, drawing);
  return drawing.output.join('');
}

function draw(node: RegexNode, wanted: Span, drawing: Drawing): void {
  const { output } = drawing;
  const start = output.length;
  if (drawing.stepsLeft-- <= 0) return;
  switch (node.kind) {
    case 'chars':
      output.push(drawCharacter(node.set, drawing));
      break;
    case 'sequence':
      drawSequence(node.items, wanted, drawing);
      break;
    case 'choice':
      draw(pickOption(node.options, wanted, drawing.random), wanted, drawing);
      break;
    case 'repeat':
      drawRepeat(node, wanted, drawing);
      break;
    case 'capture':
      draw(node.body, wanted, drawing);
      drawing.captures.set(node.group, output.slice(start));
      break;
    case 'atomic':
      draw(node.body, wanted, drawing);
      break;
    case 'backreference':
      for (const character of drawing.captures.get(node.group) ?? []) {
        if (drawing.stepsLeft-- > 0) output.push(character);
      }
      break;
    case 'look':
      if (!node.behind && !node.negated) drawLookahead(node.body, drawing);
      break;
  }
}

/** Leaves no text, only wishes for what is drawn at the same positions later. */
function drawLookahead(body: RegexNode, drawing: Drawing): void {
  const { inLookahead, output } = drawing;
  const start = output.length;
  drawing.inLookahead = true;
  draw(body, { min: 0, max: Infinity }, drawing);
  drawing.inLookahead = inLookahead;
  output.length = start;
}

function drawCharacter(set: CharSet, drawing: Drawing): string {
  const { random, wishes, output } = drawing;
  const wished = intersect(set, wishes[output.length] ?? ANY);
  if (drawing.inLookahead && wished.length > 0) wishes[output.length] = wished;
  const allowed = wished.length > 0 ? wished : set;
  const tiers = drawing.varied && random() < 0.3 ? [pick(random, ASCII_TIERS), ...TIERS] : TIERS;
  for (const tier of tiers) {
    const choices = intersect(allowed, tier);
    if (choices.length > 0) return String.fromCodePoint(pickCodePoint(choices, random));
  }
  return '';
}

function pickCodePoint(set: CharSet, random: Random): number {
  const size = set.reduce((sum, [first, last]) => sum + last - first + 1, 0);
  let offset = integerBetween(random, 0, size - 1);
  for (const [first, last] of set) {
    if (first + offset <= last) return first + offset;
    offset -= last - first + 1;
  }
  throw new RangeError('The set is empty.');
}

function pickOption(options: RegexNode[], wanted: Span, random: Random): RegexNode {
  const fitting = options.filter((option) => {
    const { min, max } = spanOf(option);
    return min <= wanted.max && max >= wanted.min;
  });
  return pick(random, fitting.length > 0 ? fitting : options);
}

function drawSequence(items: RegexNode[], wanted: Span, drawing: Drawing): void {
  const start = drawing.output.length;
  let after: Span = { min: 0, max: 0 };
  const parts = items.toReversed().map((item) => {
    const rest = after;
    after = addSpans(after, spanOf(item));
    return { item, rest };
  });
  for (const { item, rest } of parts.reverse()) {
    draw(item, share(wanted, drawing.output.length - start, rest), drawing);
  }
}

/** What is left for one part, after the `used` length and before the `rest`. */
function share(wanted: Span, used: number, rest: Span): Span {
  return {
    min: Math.max(0, wanted.min - used - rest.max),
    max: Math.max(0, wanted.max - used - rest.min),
  };
}

function drawRepeat(node: Repeat, wanted: Span, drawing: Drawing): void {
  const start = drawing.output.length;
  const body = spanOf(node.body);
  const count = pickCount(node, wanted, drawing);
  for (let left = count - 1; left >= 0 && drawing.stepsLeft > 0; left--) {
    const rest = repeatSpan(body, { min: left, max: left });
    draw(node.body, share(wanted, drawing.output.length - start, rest), drawing);
  }
}

function pickCount({ body, min, max }: Repeat, wanted: Span, style: Style): number {
  const span = spanOf(body);
  if (span.max === 0) return Math.min(min, 1);
  const needed = wanted.min === 0 ? 0 : Math.max(1, Math.ceil(wanted.min / span.max));
  const fewest = Math.min(max, Math.max(min, needed));
  const most = Math.max(
    fewest,
    Math.min(max, span.min === 0 ? max : Math.floor(wanted.max / span.min)),
  );
  // A run of characters reads best as a short word, and a group as one or two rounds.
  const [low, high] = body.kind === 'chars' && max > 1 ? [3, 8] : [0, 2];
  const clamp = (count: number): number => Math.min(most, Math.max(fewest, count));
  if (style.varied) return integerBetween(style.random, fewest, clamp(fewest + high));
  return integerBetween(style.random, clamp(low), clamp(high));
}
