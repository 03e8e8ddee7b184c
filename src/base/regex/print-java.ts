import type { AST } from '@eslint-community/regexpp';
import { ANY, type CharSet } from './char-set.ts';
import { type EcmaSyntax, ecmaCharSet, groupNumber } from './parse-ecma.ts';

interface Printer {
  flags: string;
  groups: AST.CapturingGroup[];
}

const NOT_LINE_END = String.raw`[^\n\r\u2028\u2029]`;
const NAMED_CONTROLS: Record<number, string> = { 9: '\\t', 10: '\\n', 13: '\\r' };

/** Java source with the meaning of an ECMAScript pattern, and as close to its spelling as can be. */
export function printJava({ pattern, groups }: EcmaSyntax, flags: string): string {
  const source = printAlternatives(pattern, { flags, groups });
  if (!flags.includes('i')) return source;
  // Java ignores the case of ASCII letters alone, unless it is given `u` as well.
  return /\\[xupP]/.test(source) ? `(?iu:${source})` : `(?i:${source})`;
}

function printAlternatives(node: { alternatives: AST.Alternative[] }, printer: Printer): string {
  const printSequence = ({ elements }: AST.Alternative): string =>
    elements.map((element) => print(element, printer)).join('');
  return node.alternatives.map(printSequence).join('|');
}

function print(node: AST.Element, printer: Printer): string {
  switch (node.type) {
    case 'Group':
      return `(?:${printAlternatives(node, printer)})`;
    case 'CapturingGroup':
      return printCapture(node, printer);
    case 'Backreference':
      return printBackreference(node, printer);
    case 'Quantifier':
      return print(node.element, printer) + node.raw.slice(node.element.raw.length);
    case 'Assertion':
      return printAssertion(node, printer);
    case 'Character':
      return printCharacter(node.value, /[\\^$.*+?()[\]{}|]/);
    case 'CharacterClass':
      if (node.elements.length === 0) return `[${node.negate ? '' : '^'}${printRanges(ANY)}]`;
      return `[${node.negate ? '^' : ''}${printMembers(node.elements)}]`;
    default:
      if (node.raw === '.') return printer.flags.includes('s') ? '(?s:.)' : NOT_LINE_END;
      return isSameInJava(node) ? node.raw : `[${printRanges(ecmaCharSet(node))}]`;
  }
}

/** Java allows fewer names, so groups go by number. One that is referred to gets an empty marker. */
function printCapture(node: AST.CapturingGroup, printer: Printer): string {
  const body = printAlternatives(node, printer);
  return node.references.length > 0 ? `(()(?:${body}))` : `(${body})`;
}

/** Where the group took no part, ECMAScript matches the empty text. In Java the marker tells. */
function printBackreference(node: AST.Backreference, { groups }: Printer): string {
  const group = node.resolved as AST.CapturingGroup;
  if (group.end > node.start) return '(?:)';
  const markers = groups.filter(({ start, references }) => start < group.start && references[0]);
  const number = groupNumber(node, groups) + markers.length;
  return `(?:\\${number}|(?!\\${number + 1}))`;
}

function printAssertion(node: AST.Assertion, printer: Printer): string {
  const multiline = printer.flags.includes('m');
  switch (node.kind) {
    case 'start':
      return multiline ? `(?<!${NOT_LINE_END})` : '^';
    case 'end':
      return multiline ? `(?!${NOT_LINE_END})` : '\\z';
    case 'word':
      // Java's own `\b` depends on its version.
      return node.negate
        ? String.raw`(?:(?<=\w)(?=\w)|(?<!\w)(?!\w))`
        : String.raw`(?:(?<=\w)(?!\w)|(?<!\w)(?=\w))`;
    default: {
      const opening = `(?${node.kind === 'lookbehind' ? '<' : ''}${node.negate ? '!' : '='}`;
      if (node.kind === 'lookbehind' && repeatsGroup(node)) {
        throw new SyntaxError('Java cannot repeat a group inside a lookbehind');
      }
      return `${opening}${printAlternatives(node, printer)})`;
    }
  }
}

function repeatsGroup(node: AST.Element): boolean {
  if (node.type === 'Quantifier') return node.max === Infinity && 'alternatives' in node.element;
  if (!('alternatives' in node)) return false;
  return node.alternatives.some(({ elements }) => elements.some(repeatsGroup));
}

function printMembers(members: AST.Node[]): string {
  const printMember = (node: AST.Node): string =>
    isSameInJava(node) ? node.raw : printRanges(ecmaCharSet(node));
  return members.map(printMember).join('');
}

function isSameInJava(node: AST.Node): boolean {
  return /^\\(?:[dDwW]|[pP]\{[LMNPSZC][a-z]?\})$/.test(node.raw);
}

function printRanges(set: CharSet): string {
  const printEnd = (codePoint: number): string => printCharacter(codePoint, /[\\^[\]&-]/);
  const ranges = set.map(([first, last]) =>
    first === last ? printEnd(first) : `${printEnd(first)}-${printEnd(last)}`,
  );
  return ranges.join('');
}

function printCharacter(codePoint: number, special: RegExp): string {
  const hex = codePoint.toString(16);
  if (codePoint > 0xffff) return `\\x{${hex}}`;
  if (codePoint < 0x20 || codePoint > 0x7e) {
    return NAMED_CONTROLS[codePoint] ?? `\\u${hex.padStart(4, '0')}`;
  }
  return String.fromCodePoint(codePoint).replace(special, '\\$&');
}
