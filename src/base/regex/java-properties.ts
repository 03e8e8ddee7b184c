import { member } from '../json.ts';
import { ANY, type CharSet, charSet, nativeSet, WORD } from './char-set.ts';

const POSIX: Record<string, string> = {
  Lower: 'a-z',
  Upper: 'A-Z',
  ASCII: '\0-\x7f',
  Alpha: 'a-zA-Z',
  Digit: '0-9',
  Alnum: 'a-zA-Z0-9',
  Punct: '!-/:-@[-`{-~',
  Graph: '!-~',
  Print: ' -~',
  Blank: ' \t',
  Cntrl: '\0-\x1f\x7f',
  XDigit: '0-9a-fA-F',
  Space: ' \t-\r',
  L1: '\0-\xff',
};

const GRAPHIC = '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}';

/** What follows `Is`, in upper case and without underscores, as ECMAScript class bodies. */
const BINARY: Record<string, string> = {
  ALPHABETIC: '\\p{Alphabetic}',
  ALPHA: '\\p{Alphabetic}',
  ALNUM: '\\p{Alphabetic}\\p{Nd}',
  ASSIGNED: '\\p{Assigned}',
  BLANK: '\\p{Zs}\\t',
  CONTROL: '\\p{Cc}',
  CNTRL: '\\p{Cc}',
  DIGIT: '\\p{Nd}',
  EMOJI: '\\p{Emoji}',
  GRAPH: GRAPHIC,
  HEXDIGIT: '\\p{Nd}\\p{Hex_Digit}',
  XDIGIT: '\\p{Nd}\\p{Hex_Digit}',
  IDEOGRAPHIC: '\\p{Ideographic}',
  JOINCONTROL: '\\p{Join_Control}',
  LETTER: '\\p{L}',
  LOWERCASE: '\\p{Lowercase}',
  LOWER: '\\p{Lowercase}',
  NONCHARACTERCODEPOINT: '\\p{Noncharacter_Code_Point}',
  PRINT: `${GRAPHIC}\\p{Zs}`,
  PUNCTUATION: '\\p{P}',
  PUNCT: '\\p{P}',
  TITLECASE: '\\p{Lt}',
  UPPERCASE: '\\p{Uppercase}',
  UPPER: '\\p{Uppercase}',
  WHITESPACE: '\\p{White_Space}',
  SPACE: '\\p{White_Space}',
  WORD: '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}',
};

const JAVA_ONLY: Record<string, string> = {
  LD: '\\p{L}\\p{Nd}',
  javaAlphabetic: '\\p{Alphabetic}',
  javaDigit: '\\p{Nd}',
  javaLetter: '\\p{L}',
  javaLetterOrDigit: '\\p{L}\\p{Nd}',
  javaLowerCase: '\\p{Lowercase}',
  javaUpperCase: '\\p{Uppercase}',
  javaSpaceChar: '\\p{Z}',
  javaWhitespace:
    '\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000',
};

/** ECMAScript has no tables of blocks, so only the common ones are known. */
const BLOCKS: Record<string, string> = {
  BASICLATIN: '\0-\x7f',
  LATIN1SUPPLEMENT: '\x80-\xff',
  LATINEXTENDEDA: '\u0100-\u017f',
  LATINEXTENDEDB: '\u0180-\u024f',
  COMBININGDIACRITICALMARKS: '\u0300-\u036f',
  GREEK: '\u0370-\u03ff',
  CYRILLIC: '\u0400-\u04ff',
  HEBREW: '\u0590-\u05ff',
  ARABIC: '\u0600-\u06ff',
  HIRAGANA: '\u3040-\u309f',
  KATAKANA: '\u30a0-\u30ff',
  CJKUNIFIEDIDEOGRAPHS: '\u4e00-\u9fff',
};

/** The set of `\p{name}` under Java's inline `flags`, or undefined for an unknown name. */
export function javaProperty(name: string, flags: string): CharSet | undefined {
  if (name === 'all') return ANY;
  const block = /^(?:In|blk=|block=)(.+)/.exec(name)?.[1];
  if (block !== undefined) {
    const spelling = member(BLOCKS, looseName(block));
    return spelling === undefined ? undefined : charSet(spelling);
  }
  const ignoreCase = flags.includes('i');
  const posix = member(POSIX, ignoreCase && /^(?:Lower|Upper)$/.test(name) ? 'Alpha' : name);
  const unicode = flags.includes('U') ? member(BINARY, looseName(name)) : undefined;
  if (posix !== undefined && unicode === undefined) return charSet(posix);
  const classBody = unicode ?? unicodeClassBody(name);
  if (classBody === undefined) return undefined;
  try {
    return nativeSet(ignoreCase ? withAllCases(classBody) : classBody);
  } catch {
    return undefined;
  }
}

function unicodeClassBody(name: string): string | undefined {
  const [, prefix, bare] = /^(Is|gc=|general_category=|sc=|script=)?(\w+)$/.exec(name) ?? [];
  if (bare === undefined) return undefined;
  if (/^(?:[LMNPSZC][a-z]?|LC)$/.test(bare)) return `\\p{${bare}}`;
  const javaOnly = member(JAVA_ONLY, bare);
  if (javaOnly !== undefined || prefix === undefined) return javaOnly;
  if (bare === 'ASCII') return '\\p{ASCII}';
  const script = bare.toLowerCase().replace(/(?:^|_)./g, (initial) => initial.toUpperCase());
  return member(BINARY, looseName(bare)) ?? `\\p{Script=${script}}`;
}

function withAllCases(classBody: string): string {
  if (/^\\p\{L[lut]\}$/.test(classBody)) return '\\p{LC}';
  return /^\\p\{(?:Lower|Upper)case\}$/.test(classBody) ? '\\p{Cased}' : classBody;
}

function looseName(name: string): string {
  return name.toUpperCase().replace(/[-_ ]/g, '');
}

export const VERTICAL_SPACE = charSet('\n-\r\x85\u2028\u2029');
const HORIZONTAL_SPACE = charSet(' \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000');

/** The set of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function javaShorthand(letter: string, flags: string): CharSet {
  if (letter === 'h') return HORIZONTAL_SPACE;
  if (letter === 'v') return VERTICAL_SPACE;
  if (letter === 'w') return flags.includes('U') ? nativeSet(BINARY.WORD as string) : WORD;
  return javaProperty(letter === 'd' ? 'Digit' : 'Space', flags) as CharSet;
}
