import type { CharSet } from './char-set.ts';

/** A regex of either dialect, with its flags already applied. */
export type RegexNode =
  | { kind: 'chars'; set: CharSet }
  | { kind: 'sequence'; items: RegexNode[] }
  | { kind: 'choice'; options: RegexNode[] }
  | Repeat
  | { kind: 'capture'; group: number; body: RegexNode }
  | { kind: 'atomic'; body: RegexNode }
  | { kind: 'look'; behind: boolean; negated: boolean; body: RegexNode }
  /** A test of the position that takes constant time, as ECMAScript source. */
  | { kind: 'anchor'; source: string }
  /** `orEmpty`: it matches the empty text where the group took no part, as in ECMAScript. */
  | { kind: 'backreference'; group: number; orEmpty?: boolean };

export interface Repeat {
  kind: 'repeat';
  body: RegexNode;
  min: number;
  max: number;
  lazy: boolean;
}

export function sequenceOf(items: RegexNode[]): RegexNode {
  return items.length === 1 ? (items[0] as RegexNode) : { kind: 'sequence', items };
}

export function choiceOf(options: RegexNode[]): RegexNode {
  return options.length === 1 ? (options[0] as RegexNode) : { kind: 'choice', options };
}

/** Bounds on a number of code points. */
export interface Span {
  min: number;
  max: number;
}

const spans = new WeakMap<RegexNode, Span>();

/** Bounds on the length of what a node consumes. */
export function spanOf(node: RegexNode): Span {
  const span = spans.get(node) ?? measure(node);
  spans.set(node, span);
  return span;
}

function measure(node: RegexNode): Span {
  switch (node.kind) {
    case 'chars':
      return { min: 1, max: 1 };
    case 'sequence':
      return node.items.map(spanOf).reduce(addSpans, { min: 0, max: 0 });
    case 'choice':
      return node.options.map(spanOf).reduce((left, right) => ({
        min: Math.min(left.min, right.min),
        max: Math.max(left.max, right.max),
      }));
    case 'repeat':
      return repeatSpan(spanOf(node.body), node);
    case 'capture':
    case 'atomic':
      return spanOf(node.body);
    case 'backreference':
      return { min: 0, max: Infinity };
    default:
      return { min: 0, max: 0 };
  }
}

export function addSpans(left: Span, right: Span): Span {
  return { min: left.min + right.min, max: left.max + right.max };
}

export function repeatSpan(body: Span, count: Span): Span {
  // Zero times infinity is NaN, and means zero here.
  return { min: body.min * count.min || 0, max: body.max * count.max || 0 };
}
