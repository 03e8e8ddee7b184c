import { parseEcma } from './parse-ecma.ts';
import { printJava } from './print-java.ts';
import { readSchemaPattern } from './schema-pattern.ts';

const ANY_TEXT = '(?s:.*)';

/** A regex for exactly this text, valid in Java and in ECMAScript with or without `u`. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A Java regex with the meaning of an ECMAScript one. Throws a `SyntaxError` where none exists. */
export function ecmaToJava(source: string, flags = ''): string {
  // Under `v`, a pattern without set operations reads as it does under `u`.
  if (flags.includes('v') && /&&|--/.test(source)) {
    throw new SyntaxError('set operations of the "v" flag are not supported');
  }
  return printJava(parseEcma(source, /[uv]/.test(flags)), flags);
}

/** A Java regex that matches the whole of each text in which the schema's pattern is found. */
export function schemaPatternToJava(pattern: string): string {
  const read = readSchemaPattern(pattern);
  if (read.dialect === 'java') return `${ANY_TEXT}(?:${read.source})${ANY_TEXT}`;
  const { syntax } = read;
  const options = syntax.pattern.alternatives.map((alternative) => {
    const { elements } = alternative;
    const atStart = elements[0]?.raw === '^';
    const atEnd = elements.at(-1)?.raw === '$';
    const inner = {
      ...alternative,
      elements: elements.slice(atStart ? 1 : 0, atEnd ? -1 : undefined),
    };
    const source = printJava(
      { ...syntax, pattern: { ...syntax.pattern, alternatives: [inner] } },
      '',
    );
    return `${atStart ? '' : ANY_TEXT}${source}${atEnd ? '' : ANY_TEXT}`;
  });
  return options.length === 1 ? options.join('') : `(?:${options.join('|')})`;
}
