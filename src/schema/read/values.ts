import { messageOf } from '../../base/error.ts';
import {
  isNumber,
  isObject,
  type JsonNumber,
  type JsonObject,
  type Path,
} from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import { ignoreKeyword, reinterpret, type Source } from './source.ts';

export function readNumber(source: Source, keyword: string): JsonNumber | undefined {
  const value = source.raw[keyword];
  if (value === undefined || isNumber(value)) return value;
  const parsed = typeof value === 'string' ? tryParseJson(value) : undefined;
  if (!isNumber(parsed)) return ignoreKeyword(source, keyword, 'a number');
  const message = `"${keyword}" is text, and is read as the number ${parsed}.`;
  reinterpret(source, keyword, message, 'Remove the quotes.');
  return parsed;
}

export function readFlag(source: Source, keyword: string): boolean | undefined {
  const value = source.raw[keyword];
  if (value === undefined || typeof value === 'boolean') return value;
  if (typeof value !== 'string' || !/^(?:true|false|yes|no)$/i.test(value)) {
    return ignoreKeyword(source, keyword, 'true or false');
  }
  const flag = /^[ty]/i.test(value);
  const message = `"${keyword}" is the text "${value}", and is read as ${flag}.`;
  reinterpret(source, keyword, message, `Write ${flag}, with no quotes.`);
  return flag;
}

export function readString(source: Source, keyword: string): string | undefined {
  const value = source.raw[keyword];
  if (value === undefined || typeof value === 'string') return value;
  return isNumber(value) ? String(value) : ignoreKeyword(source, keyword, 'text');
}

export function readObject(source: Source, keyword: string): JsonObject | undefined {
  const value = source.raw[keyword];
  if (value === undefined || isObject(value)) return value;
  return ignoreKeyword(source, keyword, 'an object');
}

/** Whether a pattern compiles. Reports one that does not, or only in a looser dialect. */
export function isUsablePattern(source: Source, pattern: string, ...below: Path): boolean {
  try {
    if (compileSchemaPattern(pattern).unicode) return true;
  } catch (error) {
    const message = `The pattern ${pattern} is not checked, as it does not compile: ${messageOf(error)}`;
    const hint = 'Write it as an ECMAScript regular expression.';
    source.warn({ code: 'schema-pattern-invalid', message, hint }, ...below);
    return false;
  }
  const message = `The pattern ${pattern} is not valid in ECMAScript's Unicode mode, so it is read in a looser dialect.`;
  const hint = 'Remove needless backslashes, and escape literal braces and brackets.';
  source.warn({ code: 'schema-pattern-dialect', message, hint }, ...below);
  return true;
}
