import type { Scanner } from '../scanner.ts';
import {
  type CharSet,
  complement,
  foldAsciiCase,
  foldUnicodeCase,
  intersect,
  LAST_CODE_POINT,
  single,
  union,
} from './char-set.ts';
import { javaProperty, javaShorthand } from './java-properties.ts';

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };

/** Skips the white space and comments that `(?x)` allows, inside classes too. */
export function skipComments(scanner: Scanner, flags: string): void {
  if (flags.includes('x')) scanner.match(/(?:[ \t-\r]|#[^\n\r\x85\u2028\u2029]*)*/y);
}

/** Reads anything that stands for one character: a literal, an escape or a class. */
export function readChars(scanner: Scanner, flags: string): CharSet {
  return readSet(scanner, flags) ?? foldCase(single(readCharacter(scanner)), flags);
}

function readSet(scanner: Scanner, flags: string): CharSet | undefined {
  if (scanner.eat('[')) return scanner.nested(() => readClass(scanner, flags));
  const letter = scanner.match(/\\([dswhvp])/iy)?.[1];
  if (letter === undefined) return undefined;
  const lower = letter.toLowerCase();
  const set = lower === 'p' ? readProperty(scanner, flags) : javaShorthand(lower, flags);
  return letter === lower ? set : complement(set);
}

function readProperty(scanner: Scanner, flags: string): CharSet {
  const [, braced, letter] = scanner.match(/\{([^}]*)\}|(\w)/y) ?? [];
  const name = braced ?? letter ?? '';
  const set = javaProperty(name, flags);
  if (!set) throw scanner.error(`the character property "${name}" is unknown or not supported`);
  return set;
}

function readClass(scanner: Scanner, flags: string): CharSet {
  const negated = scanner.eat('^');
  const operands: CharSet[][] = [[]];
  // A bracket that comes first is a literal.
  for (let first = true; ; first = false) {
    skipComments(scanner, flags);
    if (scanner.done) throw scanner.error('"]" is missing');
    if (!first && scanner.eat(']')) break;
    if (scanner.eat('&&')) operands.push([]);
    else operands.at(-1)?.push(readSet(scanner, flags) ?? readRange(scanner, flags));
  }
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) throw scanner.error('"&&" has nothing to intersect');
  const set = sets.reduce(intersect);
  return negated ? complement(set) : set;
}

function readRange(scanner: Scanner, flags: string): CharSet {
  const first = readCharacter(scanner);
  skipComments(scanner, flags);
  if (!scanner.match(/-(?![[\]])/y)) return foldCase(single(first), flags);
  skipComments(scanner, flags);
  const last = readCharacter(scanner);
  if (last < first) throw scanner.error('a character range runs backwards');
  return foldCase([[first, last]], flags);
}

function foldCase(set: CharSet, flags: string): CharSet {
  if (!flags.includes('i')) return set;
  return flags.includes('u') ? foldUnicodeCase(set) : foldAsciiCase(set);
}

function readCharacter(scanner: Scanner): number {
  if (!scanner.eat('\\')) return scanner.nextCodePoint();
  const pair = scanner.match(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) {
    const units = pair.slice(1).map((digits) => Number.parseInt(digits, 16));
    return String.fromCharCode(...units).codePointAt(0) as number;
  }
  const hex = scanner.match(/x\p{AHex}{2}|x\{\p{AHex}+\}|u\p{AHex}{4}/uy)?.[0];
  if (hex) {
    const codePoint = Number.parseInt(hex.replace(/^.\{?/, ''), 16);
    if (codePoint > LAST_CODE_POINT) throw scanner.error('a code point is too large');
    return codePoint;
  }
  const octal = scanner.match(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y)?.[0];
  if (octal) return Number.parseInt(octal, 8);
  if (scanner.eat('c')) return scanner.nextCodePoint() ^ 64;
  const letter = scanner.match(/[A-Za-z\d]/y)?.[0];
  if (letter === undefined) return scanner.nextCodePoint();
  const control = CONTROLS[letter];
  if (control === undefined) throw scanner.error(`the escape \\${letter} is not supported`);
  return control;
}
