import { printCharSet } from './char-set.ts';
import type { RegexNode, Repeat } from './tree.ts';

interface Printer {
  atomicGroups: number;
  /** The groups that are sure to have matched at this point. */
  matched: Set<number>;
  inLookbehind: boolean;
}

/** ECMAScript source, for the `u` flag alone, that matches what the tree does in Java. */
export function printEcma(tree: RegexNode): string {
  return print(tree, { atomicGroups: 0, matched: new Set(), inLookbehind: false });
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
      if (printer.matched.has(node.group)) return `\\k<group${node.group}>`;
      throw new SyntaxError('a backreference to a group that may not match is not supported');
  }
}

function printUncertain(node: RegexNode, printer: Printer): string {
  const before = new Set(printer.matched);
  const source = print(node, printer);
  printer.matched = before;
  return source;
}

function printRepeat({ body, min, max, lazy }: Repeat, printer: Printer): string {
  const source = (min === 0 ? printUncertain : print)(body, printer);
  return `(?:${source}){${min},${max === Infinity ? '' : max}}${lazy ? '?' : ''}`;
}

/** A lookahead never gives back what it matched, and the backreference consumes just that. */
function printAtomic(body: RegexNode, printer: Printer): string {
  if (printer.inLookbehind) {
    throw new SyntaxError('an atomic or possessive part inside a lookbehind is not supported');
  }
  const name = `atomic${printer.atomicGroups++}`;
  return `(?=(?<${name}>${print(body, printer)}))\\k<${name}>`;
}
