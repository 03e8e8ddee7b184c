import { Scanner } from '../scanner.ts';
import { ANY, type CharSet, charSet, complement, single } from './char-set.ts';
import { javaAnchor } from './java-anchors.ts';
import { readChars, skipComments } from './java-chars.ts';
import { VERTICAL_SPACE } from './java-properties.ts';
import { choiceOf, type RegexNode, type Span, sequenceOf } from './tree.ts';

interface Parser {
  scanner: Scanner;
  /** The inline flags in force. They last to the end of the enclosing group. */
  flags: string;
  /** The name of each capturing group so far, or undefined for one without a name. */
  groups: (string | undefined)[];
  /** The groups that begin with an empty group, which tells whether they took part. */
  marked: Set<number>;
}

const EMPTY = sequenceOf([]);
const NOT_LINE_END = complement(charSet('\n\r\x85\u2028\u2029'));
const LINE_BREAK = choiceOf([
  sequenceOf([13, 10].map((codePoint) => ({ kind: 'chars', set: single(codePoint) }))),
  { kind: 'chars', set: VERTICAL_SPACE },
]);
const MOST_REPEATS = 2 ** 31 - 1;

/** Reads the syntax of `java.util.regex`. Throws a `SyntaxError` that says what is wrong. */
export function parseJava(pattern: string): RegexNode {
  const scanner = new Scanner(expandQuotes(pattern));
  const tree = readChoice({ scanner, flags: '', groups: [], marked: new Set() });
  if (!scanner.done) throw scanner.error('")" closes no group');
  return tree;
}

/** Java also turns `\Q…\E` into escapes before it parses, so a quote may stand anywhere. */
function expandQuotes(pattern: string): string {
  return pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (whole, quoted?: string) => {
    if (quoted === undefined) return whole;
    return quoted.replace(/./gsu, (character) => `\\x{${character.codePointAt(0)?.toString(16)}}`);
  });
}

function readChoice(parser: Parser): RegexNode {
  const options = [readSequence(parser)];
  while (parser.scanner.eat('|')) options.push(readSequence(parser));
  return choiceOf(options);
}

function readSequence(parser: Parser): RegexNode {
  const { scanner } = parser;
  const items: RegexNode[] = [];
  for (;;) {
    skipComments(scanner, parser.flags);
    if (scanner.done || scanner.sees('|') || scanner.sees(')')) return sequenceOf(items);
    const change = scanner.match(/\(\?([idmsuxU]*)(?:-([idmsuxU]*))?\)/y);
    if (change) parser.flags = changeFlags(parser.flags, change);
    else items.push(readRepeat(parser, readAtom(parser)));
  }
}

function changeFlags(flags: string, [, added = '', removed = '']: RegExpExecArray): string {
  const off = removed.replace('U', 'Uu');
  const on = new Set(flags + added.replace('U', 'Uu'));
  return [...on].filter((flag) => !off.includes(flag)).join('');
}

function readRepeat({ scanner, flags }: Parser, body: RegexNode): RegexNode {
  skipComments(scanner, flags);
  const count = readCount(scanner);
  if (!count) return body;
  skipComments(scanner, flags);
  const lazy = scanner.eat('?');
  const repeat: RegexNode = { kind: 'repeat', body, ...count, lazy };
  return !lazy && scanner.eat('+') ? { kind: 'atomic', body: repeat } : repeat;
}

function readCount(scanner: Scanner): Span | undefined {
  if (scanner.eat('*')) return { min: 0, max: Infinity };
  if (scanner.eat('+')) return { min: 1, max: Infinity };
  if (scanner.eat('?')) return { min: 0, max: 1 };
  if (!scanner.sees('{')) return undefined;
  const [, least, most = least] = scanner.match(/\{(\d+)(?:,(\d*))?\}/y) ?? [];
  if (least === undefined) throw scanner.error('a literal "{" must be written "\\{"');
  const count = { min: Number(least), max: most === '' ? Infinity : Number(most) };
  if (count.max < count.min || Math.max(count.min, Number(most)) > MOST_REPEATS) {
    throw scanner.error('a repeat count is out of range');
  }
  return count;
}

function readAtom(parser: Parser): RegexNode {
  const { scanner, flags } = parser;
  if (scanner.eat('('))
    return readLenientReference(parser) ?? scanner.nested(() => readGroup(parser));
  if (scanner.eat('.')) return { kind: 'chars', set: dotSet(flags) };
  if (scanner.eat('\\R')) return LINE_BREAK;
  // Java lets a count stand alone, and then it repeats nothing.
  if (scanner.sees('{')) return EMPTY;
  if (['*', '+', '?'].some((sign) => scanner.sees(sign))) {
    throw scanner.error('a quantifier has nothing to repeat');
  }
  const anchor = scanner.match(/[$^]|\\[AGzZbB]/y)?.[0];
  if (anchor) return { kind: 'anchor', source: javaAnchor(anchor, flags) };
  return readBackreference(parser) ?? { kind: 'chars', set: readChars(scanner, flags) };
}

function dotSet(flags: string): CharSet {
  if (flags.includes('s')) return ANY;
  return flags.includes('d') ? complement(single(10)) : NOT_LINE_END;
}

function readBackreference({ scanner, flags, groups }: Parser): RegexNode | undefined {
  const found = scanner.match(/\\(?:([1-9])|k<(\w+)>)/y);
  if (!found) return undefined;
  if (flags.includes('i')) throw scanner.error('a backreference under (?i) is not supported');
  const [, digit, name] = found;
  if (name !== undefined) return { kind: 'backreference', group: groups.indexOf(name) + 1 };
  let group = Number(digit);
  // Further digits count only while they name a group that exists.
  for (;;) {
    const longer = group * 10 + Number.parseInt(scanner.text.charAt(scanner.at), 10);
    if (Number.isNaN(longer) || longer > groups.length) return { kind: 'backreference', group };
    group = longer;
    scanner.at++;
  }
}

/** Reads `(?:\1|(?!\2))`, which is how `printJava` writes an ECMAScript backreference. */
function readLenientReference({ scanner, flags, marked }: Parser): RegexNode | undefined {
  if (flags.includes('i')) return undefined;
  const group = [...marked].find((number) => scanner.eat(`?:\\${number}|(?!\\${number + 1}))`));
  return group === undefined ? undefined : { kind: 'backreference', group, orEmpty: true };
}

function readGroup(parser: Parser): RegexNode {
  const { scanner, flags, groups } = parser;
  const readBody = (): RegexNode => {
    const body = readChoice(parser);
    scanner.expect(')');
    parser.flags = flags;
    return body;
  };
  const look = scanner.match(/\?(<?)([=!])/y);
  if (look) {
    return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: readBody() };
  }
  if (scanner.eat('?>')) return { kind: 'atomic', body: readBody() };
  const change = scanner.match(/\?([idmsuxU]*)(?:-([idmsuxU]*))?:/y);
  if (change) {
    parser.flags = changeFlags(flags, change);
    return readBody();
  }
  const name = scanner.match(/\?<([A-Za-z][A-Za-z\d]*)>/y)?.[1];
  if (name === undefined && scanner.sees('?')) throw scanner.error('the kind of group is unknown');
  if (name !== undefined && groups.includes(name)) {
    throw scanner.error(`the group name "${name}" is used twice`);
  }
  const group = groups.push(name);
  if (scanner.sees('()(')) parser.marked.add(group);
  return { kind: 'capture', group, body: readBody() };
}
