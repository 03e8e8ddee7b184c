import { compileJavaRegex } from '../../../base/regex/compile.ts';
import type { ValuePattern } from '../../model.ts';
import { formatParser } from '../date-time/formats.ts';

/** The text is undefined where the attribute or the element's text is missing. */
export type Placeholder = (text: string | undefined) => boolean;

const CALL = /xmlunit\.(\w+)(?:\((.*)\))?/s;
const NUMBER = /^[-+]?(?:\d+|\d*\.\d+)(?:[eE][-+]?\d+)?$/;
/** XMLUnit reads dates leniently, and only as far as it needs to. */
const STARTS_AS_DATE = /^\d+(?:-\d+-|\/\d+\/)\d/;

/** Gives the XMLUnit placeholder that an expected text stands for, if any. Throws for a bad one. */
export function placeholderReader(
  pattern: ValuePattern,
): (text: string) => Placeholder | undefined {
  if (!pattern.enablePlaceholders) return () => undefined;
  const opening = pattern.placeholderOpeningDelimiterRegex?.trim() || '\\$\\{';
  const closing = pattern.placeholderClosingDelimiterRegex?.trim() || '\\}';
  const placeholder = `(?:${opening})\\s*xmlunit\\..+(?:${closing})`;
  const whole = compileJavaRegex(placeholder);
  const inside = compileJavaRegex(`(?s:.*)${placeholder}(?s:.*)`);
  return (text) => {
    if (whole.test(text)) return compilePlaceholder(text);
    if (inside.test(text)) throw new Error(`the placeholder in "${text}" must be the whole value`);
    return undefined;
  };
}

function compilePlaceholder(written: string): Placeholder {
  const [, name, list = ''] = CALL.exec(written) ?? [];
  // XMLUnit splits at every comma, even inside a regex.
  const [argument = ''] = list.split(',');
  if (name === 'ignore') return () => true;
  if (name === 'isNumber') return (text = '') => NUMBER.test(text);
  if (name === 'matchesRegex') {
    const regex = compileJavaRegex(`(?s:.*?)(?:${argument})(?s:.*)`);
    return (text) => argument !== '' && text !== undefined && regex.test(text);
  }
  if (name !== 'isDateTime') throw new Error(`the placeholder "${written}" is not supported`);
  if (argument === '') return (text = '') => STARTS_AS_DATE.test(text);
  const parse = formatParser(argument);
  return (text = '') => parse(text) !== undefined;
}
