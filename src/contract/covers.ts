import { isDeepStrictEqual } from 'node:util';
import { valueText } from '../base/json-text.ts';
import { RegexTimeoutError } from '../base/regex/compile.ts';
import { matchNamedValues } from './match/named-values.ts';
import { pairUp } from './match/pairing.ts';
import { acceptsText, acceptsValue } from './match/value.ts';
import type { Body, ContractRequest, JsonPattern, Matcher, NamedValue } from './model.ts';

/**
 * Whether `wide` accepts every query, header, cookie and body that `narrow` does. It says yes only
 * where that is certain: two different regexes are never compared.
 */
export function coversRequest(wide: ContractRequest, narrow: ContractRequest): boolean {
  try {
    return (
      coversNamed(wide.query, narrow.query, 'query') &&
      coversNamed(wide.headers, narrow.headers, 'header') &&
      coversNamed(wide.cookies, narrow.cookies, 'cookie') &&
      coversBody(wide.body, narrow.body)
    );
  } catch (error) {
    if (error instanceof RegexTimeoutError) return false;
    throw error;
  }
}

function coversNamed(
  wide: NamedValue[],
  narrow: NamedValue[],
  kind: 'query' | 'header' | 'cookie',
): boolean {
  const keyOf = (name: string): string => (kind === 'header' ? name.toLowerCase() : name);
  return eachHasOwn(wide, narrow, (expected, { name, accepts }) => {
    if (keyOf(expected.name) !== keyOf(name)) return false;
    if (isSame(expected.accepts, accepts)) return true;
    if (accepts.type !== 'equal' || accepts.optional) return false;
    return matchNamedValues([expected], [[name, valueText(accepts.value)]], kind).length === 0;
  });
}

function coversBody(wide: Body | undefined, narrow: Body | undefined): boolean {
  if (!wide) return true;
  if (wide.kind === 'binary' && narrow?.kind === 'binary') return wide.sent.equals(narrow.sent);
  if (wide.kind === 'text' && narrow?.kind === 'text') {
    const { accepts } = narrow;
    const isFixed = accepts.type === 'equal' && !accepts.optional;
    return isFixed
      ? acceptsText(wide.accepts, valueText(accepts.value))
      : isSame(wide.accepts, accepts);
  }
  if (wide.kind !== 'json' || narrow?.kind !== 'json') return false;
  const hasRules = wide.rules.every((rule) =>
    narrow.rules.some(({ path, matcher }) => path === rule.path && isSame(rule.matcher, matcher)),
  );
  return hasRules && coversPattern(wide.accepts, narrow.accepts);
}

function coversPattern(wide: JsonPattern, narrow: JsonPattern | undefined): boolean {
  if (wide.kind === 'anything') return true;
  if (wide.kind === 'value' && narrow?.kind === 'value') {
    const { matcher } = narrow;
    const isFixed = matcher.type === 'equal' && !matcher.optional;
    return isFixed ? acceptsValue(wide.matcher, matcher.value) : isSame(wide.matcher, matcher);
  }
  if (wide.kind === 'object' && narrow?.kind === 'object') {
    if (wide.members.size === 0) return narrow.members.size === 0;
    return [...wide.members].every(([name, inner]) =>
      coversPattern(inner, narrow.members.get(name)),
    );
  }
  if (wide.kind !== 'array' || narrow?.kind !== 'array') return false;
  if (wide.items.length === 0) return narrow.items.length === 0;
  return eachHasOwn(wide.items, narrow.items, coversPattern);
}

function eachHasOwn<Item>(
  wide: Item[],
  narrow: Item[],
  covers: (wide: Item, narrow: Item) => boolean,
): boolean {
  const fits = (left: number, right: number): boolean =>
    covers(wide[left] as Item, narrow[right] as Item);
  return pairUp(wide.length, narrow.length, fits).every((item) => item !== undefined);
}

function isSame(left: Matcher, right: Matcher): boolean {
  const rule = ({ writtenAt, optional = false, ...rest }: Matcher): object => ({
    ...rest,
    optional,
  });
  return isDeepStrictEqual(rule(left), rule(right));
}
