import { isCredentialName, MASK, maskJson } from '../../base/credentials.ts';
import { isNumber, type Json, jsonEqual, jsonType, type Path } from '../../base/json.ts';
import { previewJson, tryParseJson, valueText } from '../../base/json-text.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import type { Matcher, MatcherRule } from '../model.ts';
import { equalXml } from './xml.ts';

type SameType = MatcherRule & { type: 'sameType' };

/** A `command` in a producer test, where the setup module is at hand. */
export type JudgedCommand = Matcher & {
  type: 'command';
  objection(value: Json): string | undefined;
};

/** What a command's function has against a value. Nothing, where no setup module judges it. */
export function commandObjection(
  matcher: Matcher | JudgedCommand,
  value: Json,
): string | undefined {
  return 'objection' in matcher ? matcher.objection(value) : undefined;
}

/**
 * Whether a value, undefined where it is missing, passes. A regex may throw a `RegexTimeoutError`.
 */
export function acceptsValue(matcher: Matcher, value: Json | undefined): boolean {
  if (matcher.type === 'command' && matcher.judgesMissing) {
    return commandObjection(matcher, value ?? null) === undefined;
  }
  if (value === undefined) return matcher.type === 'absent' || matcher.optional === true;
  if (value === null && matcher.optional) return true;
  switch (matcher.type) {
    case 'equal':
      return jsonEqual(matcher.value, value);
    case 'regex':
      return isScalar(value) && compileJavaRegex(matcher.pattern).test(valueText(value));
    case 'notRegex':
      return isScalar(value) && !compileJavaRegex(matcher.pattern).test(valueText(value));
    case 'contains':
      return isScalar(value) && valueText(value).includes(matcher.text);
    case 'equalJson':
      return jsonEqual(matcher.value, typeof value === 'string' ? tryParseJson(value) : value);
    case 'equalXml':
      return typeof value === 'string' && equalXml(matcher.xml, value);
    case 'absent':
      return false;
    case 'null':
      return value === null;
    case 'sameType':
      return hasSameType(matcher, value);
    case 'command':
      return commandObjection(matcher, value) === undefined;
  }
}

/** As `acceptsValue`, for a place that holds only text, where `7` is written "7". */
export function acceptsText(matcher: Matcher, text: string | undefined): boolean {
  if (matcher.type === 'equal' && text !== undefined) return valueText(matcher.value) === text;
  return acceptsValue(matcher, text);
}

function isScalar(value: Json): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || isNumber(value);
}

function hasSameType({ example, min = 0, max = Infinity }: SameType, value: Json): boolean {
  if (jsonType(example) !== jsonType(value)) return false;
  if (Array.isArray(value)) return value.length >= min && value.length <= max;
  // An integer does satisfy a decimal example, because a JavaScript producer cannot write 2.0.
  return !isWrittenAsInteger(example) || Number.isInteger(Number(String(value)));
}

function isWrittenAsInteger(value: Json): boolean {
  return isNumber(value) && /^-?\d+$/.test(String(value));
}

/** What a matcher accepts, worded to follow "expected". A credential's `place` hides its value. */
export function describeMatcher(matcher: Matcher, place: Path = []): string {
  const holdsValue = ['equal', 'contains', 'equalJson', 'equalXml'].includes(matcher.type);
  const isSecret = holdsValue && place.some((name) => isCredentialName(String(name)));
  const rule = isSecret ? MASK : describeRule(matcher);
  return matcher.optional && matcher.type !== 'absent' ? `${rule}, or nothing` : rule;
}

function describeRule(rule: MatcherRule): string {
  switch (rule.type) {
    case 'equal':
      return previewJson(maskJson(rule.value));
    case 'regex':
      return `a value matching ${rule.predefined ?? `/${rule.pattern}/`}`;
    case 'notRegex':
      return `a value not matching /${rule.pattern}/`;
    case 'contains':
      return `a value containing ${previewJson(rule.text)}`;
    case 'equalJson':
      return `JSON equal to ${previewJson(maskJson(rule.value))}`;
    case 'equalXml':
      return `XML equal to ${previewJson(rule.xml)}`;
    case 'absent':
      return 'nothing';
    case 'null':
      return 'null';
    case 'sameType':
      return describeType(rule);
    case 'command':
      return `a value that passes ${rule.code}`;
  }
}

function describeType({ example, min, max }: SameType): string {
  if (example === null) return 'null';
  if (Array.isArray(example)) return `an array${describeBounds(min, max)}`;
  if (isWrittenAsInteger(example)) return 'an integer';
  const type = jsonType(example);
  return type === 'object' ? 'an object' : `a ${type}`;
}

export function describeBounds(min: number | undefined, max: number | undefined): string {
  if (max === undefined) return min === undefined ? '' : ` of at least ${countItems(min)}`;
  if (min === undefined) return ` of at most ${countItems(max)}`;
  return min === max ? ` of ${countItems(max)}` : ` of ${min} to ${countItems(max)}`;
}

function countItems(count: number): string {
  return count === 1 ? '1 item' : `${count} items`;
}
