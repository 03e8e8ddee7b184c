import { ExactNumber, isNumber, isObject, type Json, type Path } from '../../base/json.ts';
import { acceptsValue } from '../../contract/match/value.ts';
import type { JsonPattern, Matcher } from '../../contract/model.ts';
import { isNeeded } from './json-schema.ts';
import { regexOf } from './value-pattern.ts';

/** Text and numbers that stand in a filter as they do in JSON. */
const PLAIN_LITERAL = /^(?:"[\w .:@+-]*"|-?\d{1,15}|true|false)$/;

/**
 * JSONPath filters for what a schema cannot demand of a number. An array's item gets one
 * filter for all its values, so that one whole item has to meet them.
 */
export function numberFilters(pattern: JsonPattern, sent: Json | undefined): string[] {
  const spelled = exactNumbersIn(sent);
  const visit = (scope: JsonPattern, above: string, isItem: boolean): string[] => {
    const parts = partsOf(scope, []);
    const numeric = parts.flatMap((part) => numberCondition(part, spelled) ?? []);
    const conditions = [...(isItem ? parts.flatMap(equalCondition) : []), ...numeric];
    const filter = `[?(${conditions.join(' && ')})]`;
    const selector = conditions.length > 0 ? filter : '[*]';
    const deeper = parts.flatMap(({ path, part }) => {
      if (part.kind !== 'array') return [];
      const array = above + (isItem ? selector : '') + steps(path);
      return part.items.filter(isNeeded).flatMap((item) => visit(item, array, true));
    });
    return numeric.length > 0 ? [above + filter, ...deeper] : deeper;
  };
  return [...new Set(visit(pattern, '$', false))];
}

interface Part {
  path: Path;
  part: JsonPattern;
}

/** The values and arrays that are reached through objects alone. */
function partsOf(pattern: JsonPattern, path: Path): Part[] {
  if (pattern.kind !== 'object') return [{ path, part: pattern }];
  return [...pattern.members].flatMap(([name, inner]) => partsOf(inner, [...path, name]));
}

export function steps(path: Path): string {
  const step = (key: string | number, at: number): string => {
    if (typeof key === 'number') return `[${key}]`;
    // In a filter, Jayway skips over a bracket only after a dot, and else ends the path at a space.
    const dot = at > 0 && /\W/.test(key) ? '.' : '';
    return `${dot}['${key.replace(/['\\]/g, '\\$&')}']`;
  };
  return path.map(step).join('');
}

/** A regex, or an integer with more digits than a JavaScript validator keeps. */
function numberCondition({ path, part }: Part, spelled: ExactNumber[]): string | undefined {
  if (part.kind !== 'value') return undefined;
  const { matcher } = part;
  const operand = `@${steps(path)}`;
  if (matcher.type !== 'equal') return regexCondition(operand, matcher, spelled);
  const isLong = isNumber(matcher.value) && /^-?\d{16,}$/.test(String(matcher.value));
  return isLong && !matcher.optional ? `${operand} == ${matcher.value}` : undefined;
}

function equalCondition({ path, part }: Part): string[] {
  if (part.kind !== 'value' || part.matcher.type !== 'equal' || part.matcher.optional) return [];
  const { value } = part.matcher;
  const literal = value instanceof ExactNumber ? value.text : JSON.stringify(value);
  return PLAIN_LITERAL.test(literal) ? [`@${steps(path)} == ${literal}`] : [];
}

/**
 * Holds where the regex accepts the operand, or an optional operand is no number. Undefined
 * for other matchers. WireMock respells 2.50 as 2.5, so the contract's own numbers count by value.
 */
export function regexCondition(
  operand: string,
  matcher: Matcher,
  spelled: ExactNumber[],
): string | undefined {
  const regex = regexOf(matcher);
  if (regex === undefined) return undefined;
  const own = spelled.filter((number) => acceptsValue(matcher, number));
  const options = [
    // Jayway gives up the whole search where a regex meets an array of containers.
    `(!${operand}[0] && ${operand} =~ ${regexLiteral(regex)})`,
    ...new Set(own.map((number) => `${operand} == ${number}`)),
    ...(matcher.optional ? [`!(${operand} >= 0 || ${operand} < 0)`] : []),
  ];
  return options.length > 1 ? `(${options.join(' || ')})` : options.join();
}

function regexLiteral(regex: string): string {
  const escaped = regex.replace(/\\Q.*?(?:\\E|$)|\\.|\//gs, (token) => {
    if (token.startsWith('\\Q')) return token.replaceAll('/', '\\E\\/\\Q');
    return token === '/' ? '\\/' : token;
  });
  return `/${escaped}/s`;
}

export function exactNumbersIn(value: Json | undefined): ExactNumber[] {
  if (value instanceof ExactNumber) return [value];
  return Array.isArray(value) || isObject(value)
    ? Object.values(value).flatMap(exactNumbersIn)
    : [];
}
