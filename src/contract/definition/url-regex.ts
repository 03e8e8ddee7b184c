import { compileJavaRegex } from '../../base/regex/compile.ts';
import type { Matcher, NamedValue } from '../model.ts';

/**
 * Splits a regex over a whole URL into one for its path and one for each parameter, which then
 * may come in any order. Undefined where the pieces do not fit the example's path and query.
 */
export function splitUrlRegex(
  pattern: string,
  path: string,
  query: NamedValue[],
): { path: Matcher; query: Matcher[] } | undefined {
  const [, before, after] = /^(.*?)(?:\\\?|\[\?\])(.*)$/s.exec(pattern) ?? [];
  if (before === undefined || after === undefined || !matches(before, path)) return undefined;
  const pairs = after.split(/\\?&(?![^[]*\])/);
  const patterns = query.map(({ name, sent = '' }, at) => {
    const [, key, value] = /^(.*?)\\?=(.*)$/s.exec(pairs[at] ?? '') ?? [];
    const fits =
      key !== undefined && value !== undefined && matches(key, name) && matches(value, sent);
    return fits ? value : undefined;
  });
  if (pairs.length !== query.length || !patterns.every((one) => one !== undefined))
    return undefined;
  return {
    path: { type: 'regex', pattern: before },
    query: patterns.map((one) => ({ type: 'regex', pattern: one })),
  };
}

function matches(pattern: string, text: string): boolean {
  try {
    return compileJavaRegex(pattern).test(text);
  } catch {
    // The cut went through a group.
    return false;
  }
}
