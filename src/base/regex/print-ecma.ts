import { printCharSet } from './char-set.ts';
import { type RegexNode, type Repeat, spanOf } from './tree.ts';

interface Printer {
  atomicGroups: number;
  /** The groups that are sure to have matched at this point. */
  matched: Set<number>;
  inLookbehind: boolean;
  inAtomic: boolean;
}

/** ECMAScript source, for the `u` flag alone, that matches what the tree does in Java. */
export function printEcma(tree: RegexNode): string {
  return print(tree, { atomicGroups: 0, matched: new Set(), inLookbehind: false, inAtomic: false });
}

function print(node: RegexNode, printer: Printer): string {
  switch (node.kind) {
    case 'chars':
      return printCharSet(node.set);
    case 'anchor':
      return node.source;
    case 'sequence':
      return node.items.map((item) => print(item, printer)).join('');
    case 'choice':
      return `(?:${node.options.map((option) => printUncertain(option, printer)).join('|')})`;
    case 'repeat':
      return printRepeat(node, printer);
    case 'capture': {
      const body = print(node.body, printer);
      printer.matched.add(node.group);
      return `(?<group${node.group}>${body})`;
    }
    case 'atomic':
      return printAtomic(node.body, printer);
    case 'look': {
      const outer = printer.inLookbehind;
      printer.inLookbehind = node.behind;
      const body = (node.negated ? printUncertain : print)(node.body, printer);
      printer.inLookbehind = outer;
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${body})`;
    }
    case 'backreference':
      // Where the group took no part, Java fails, but ECMAScript matches the empty text.
      if (node.orEmpty || printer.matched.has(node.group)) return `\\k<group${node.group}>`;
      throw new SyntaxError('a backreference to a group that may not match is not supported');
  }
}

function printUncertain(node: RegexNode, printer: Printer): string {
  const before = new Set(printer.matched);
  const source = print(node, printer);
  printer.matched = before;
  return source;
}

function printRepeat(repeat: Repeat, printer: Printer): string {
  const { body, min, max, lazy } = repeat;
  // Java leaves a loop after an empty round. ECMAScript goes on, and that shows in two cases.
  const goesOnToMinimum = min > 1 && hasEmptyPart(body, testsPosition);
  const keepsOtherRound = printer.inAtomic && max > min && hasEmptyPart(body, prefersEmpty);
  if (goesOnToMinimum || keepsOtherRound) {
    throw new SyntaxError('this repeat of a group that may be empty is not supported');
  }
  const source = (min === 0 ? printUncertain : print)(body, printer);
  return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
}

/** Whether `node` can match the empty text by way of a part that passes `test`. */
function hasEmptyPart(node: RegexNode, test: (part: RegexNode) => boolean): boolean {
  if (spanOf(node).min > 0) return false;
  if (test(node)) return true;
  if (node.kind === 'sequence') return node.items.some((item) => hasEmptyPart(item, test));
  if (node.kind === 'choice') return node.options.some((option) => hasEmptyPart(option, test));
  return 'body' in node && hasEmptyPart(node.body, test);
}

function testsPosition(node: RegexNode): boolean {
  return node.kind === 'anchor' || node.kind === 'look';
}

function prefersEmpty(node: RegexNode): boolean {
  if (node.kind === 'repeat') return node.lazy;
  return node.kind === 'choice' && node.options.slice(0, -1).some((one) => spanOf(one).min === 0);
}

/** A lookahead never gives back what it matched, and the backreference consumes just that. */
function printAtomic(body: RegexNode, printer: Printer): string {
  if (printer.inLookbehind) {
    throw new SyntaxError('an atomic or possessive part inside a lookbehind is not supported');
  }
  const name = `atomic${printer.atomicGroups++}`;
  const outer = printer.inAtomic;
  printer.inAtomic = true;
  const source = print(body, printer);
  printer.inAtomic = outer;
  return `(?=(?<${name}>${source}))\\k<${name}>`;
}
