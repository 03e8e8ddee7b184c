import { isDeepStrictEqual } from 'node:util';
import { valueText } from '../base/json-text.ts';
import { RegexTimeoutError } from '../base/regex/compile.ts';
import { matchNamedValues } from './match/named-values.ts';
import { pairUp } from './match/pairing.ts';
import { acceptsText, acceptsValue } from './match/value.ts';
import { equalXml } from './match/xml.ts';
import type {
  Body,
  ContractPart,
  ContractRequest,
  JsonPattern,
  Matcher,
  NamedValue,
  PathRule,
  TextValue,
} from './model.ts';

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
  if (wide.kind === 'text' && narrow?.kind === 'text') return coversText(wide, narrow);
  if (wide.kind === 'form' && narrow?.kind === 'form') {
    return coversNamed(wide.fields, narrow.fields, 'query');
  }
  if (wide.kind === 'multipart' && narrow?.kind === 'multipart') {
    return eachHasOwn(wide.parts, narrow.parts, coversPart);
  }
  if (wide.kind === 'xml' && narrow?.kind === 'xml') {
    // A rule frees what it selects, so only the same rules make the documents comparable.
    const hasSameRules = hasRules(narrow.rules, wide.rules) && hasRules(wide.rules, narrow.rules);
    return hasSameRules && equalXml(wide.accepts, narrow.accepts);
  }
  if (wide.kind !== 'json' || narrow?.kind !== 'json') return false;
  return hasRules(narrow.rules, wide.rules) && coversPattern(wide.accepts, narrow.accepts);
}

function hasRules(rules: PathRule[], wanted: PathRule[]): boolean {
  return wanted.every((rule) =>
    rules.some(({ path, matcher }) => path === rule.path && isSame(rule.matcher, matcher)),
  );
}

function coversText(wide: TextValue | undefined, narrow: TextValue | undefined): boolean {
  if (!wide || !narrow) return !wide;
  const { accepts } = narrow;
  const isFixed = accepts.type === 'equal' && !accepts.optional;
  return isFixed
    ? acceptsText(wide.accepts, valueText(accepts.value))
    : isSame(wide.accepts, accepts);
}

function coversPart(wide: ContractPart, narrow: ContractPart): boolean {
  const coversContent =
    Buffer.isBuffer(wide.content) || Buffer.isBuffer(narrow.content)
      ? isDeepStrictEqual(wide.content, narrow.content)
      : coversText(wide.content, narrow.content);
  return (
    wide.name === narrow.name &&
    coversContent &&
    coversText(wide.fileName, narrow.fileName) &&
    coversText(wide.contentType, narrow.contentType)
  );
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
