import { printCharSet } from './char-set.ts';
import { javaShorthand } from './java-properties.ts';

/** Java ends lines at more characters than ECMAScript does, and never between CR and LF. */
const LINE_END = String.raw`\r\n|(?<!\r)\n|[\r\x85\u2028\u2029]`;
const AFTER_LINE_END = String.raw`(?<=[\n\x85\u2028\u2029])|(?<=\r)(?!\n)`;

/** ECMAScript source, for the `u` flag alone, that tests what a Java anchor does under `flags`. */
export function javaAnchor(anchor: string, flags: string): string {
  const multiline = flags.includes('m');
  const unixLines = flags.includes('d');
  const lineEnd = unixLines ? '\\n' : LINE_END;
  const lastLineEnd = `(?=(?:${lineEnd})?$)`;
  switch (anchor) {
    case '^':
      return multiline ? `(?:^|${unixLines ? '(?<=\\n)' : AFTER_LINE_END})(?!$)` : '^';
    case '$':
      return multiline ? `(?=${lineEnd}|$)` : lastLineEnd;
    case '\\Z':
      return lastLineEnd;
    case '\\z':
      return '$';
    case '\\b':
    case '\\B':
      return wordBoundary(anchor, flags);
    default:
      return '^';
  }
}

/** As in Java 19 and later. Before that, `\b` took every letter for a word character. */
function wordBoundary(anchor: string, flags: string): string {
  if (!flags.includes('U')) return anchor;
  const word = printCharSet(javaShorthand('w', flags));
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  return anchor === '\\b' ? `(?=${boundary})` : `(?!${boundary})`;
}
