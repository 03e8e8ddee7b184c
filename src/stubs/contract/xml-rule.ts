import { isElement } from '../../base/xml.ts';
import type { XPathHit } from '../../base/xpath.ts';
import { acceptsText } from '../../contract/match/value.ts';
import type { Matcher, PathRule } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { embeddedRegex, type ReportGap, textPattern } from './value-pattern.ts';

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_.-]*`;
const TOKEN = new RegExp(String.raw`"[^"]*"|'[^']*'|${NAME}(?::(?:${NAME}|\*))?|::|\S`, 'gu');
const LOCAL_NAME = new RegExp(`^${NAME}$`, 'u');
const JUDGES_TEXT = ['equal', 'regex', 'notRegex', 'contains'];

/** All that the rule's path selects must pass. `hits` is what it selects in the example. */
export function xmlRulePatterns(
  { path: written, matcher }: PathRule,
  [hit]: XPathHit[],
  scope: Pick<ValuePattern, 'xPathNamespaces'>,
  reportGap: ReportGap,
): ValuePattern[] {
  const path = scope.xPathNamespaces ? inAnyNamespace(written) : written;
  const finding = (expression: string, nested?: ValuePattern): ValuePattern => ({
    matchesXPath: nested ? { expression, ...nested } : expression,
    ...scope,
  });
  if (hit && !hit.node) return [finding(`string(${path})`, textPattern(matcher))];
  if (matcher.type === 'absent') return [{ not: finding(path) }];
  // XML has no null: a missing or empty node stands for it.
  if (matcher.type === 'null') return [{ not: finding(`(${path})[normalize-space()]`) }];
  if (matcher.type === 'sameType') {
    const { min = 1, max, optional } = matcher;
    const enough = min > 0 && !optional ? [finding(`(${path})[${min}]`)] : [];
    return max === undefined ? enough : [...enough, { not: finding(`(${path})[${max + 1}]`) }];
  }
  const present = matcher.optional ? [] : [finding(path)];
  if (!JUDGES_TEXT.includes(matcher.type)) {
    const message = `The stub checks only that there is a value at ${written}.`;
    reportGap(matcher.writtenAt ?? ['request', 'body'], message, 'Use by_regex or by_equality.');
    return present;
  }
  // WireMock would judge an element by its markup, and its `//text()` misses CDATA.
  const selectsElements = hit?.node ? isElement(hit.node) : !/(?:\(\)|@[^/\]]+)$/.test(written);
  const texts = selectsElements ? `(${path})/descendant-or-self::*/text()` : path;
  const wrong = finding(texts, { doesNotMatch: textRegex(matcher) });
  const blank = finding(`(${path})[not(normalize-space())]`);
  const refused = matcher.optional || acceptsText(matcher, '') ? [wrong] : [wrong, blank];
  return [...present, ...refused.map((pattern) => ({ not: pattern }))];
}

/** WireMock shows a matcher CDATA as `[#cdata-section: …]`. Blank text is judged apart. */
function textRegex(matcher: Matcher): string {
  const regex = embeddedRegex(matcher);
  const unnamed = regex.replace(/\(\?<[a-zA-Z]\w*>/g, '(');
  return String.raw`\s*(?:${regex})?\s*|\[#cdata-section: \s*(?:${unnamed})\s*\]`;
}

/** In a contract, an element's name without a prefix finds it in any namespace. */
function inAnyNamespace(path: string): string {
  let expectsOperand = true;
  return path.replace(TOKEN, (token, at: number) => {
    const isOperand = expectsOperand;
    // A name or a star is an operator where it follows an operand, as `or` and `div` do.
    const isNameOrStar = /^[\p{L}_*]/u.test(token);
    expectsOperand = isNameOrStar ? !isOperand : !/^["')\].\d]/.test(token);
    if (!isOperand || !LOCAL_NAME.test(token)) return token;
    const isCallOrAxis = /^\s*(?:\(|::)/.test(path.slice(at + token.length));
    const isAttribute = /(?:@|attribute\s*::)\s*$/.test(path.slice(0, at));
    return isCallOrAxis || isAttribute ? token : `*[local-name()='${token}']`;
  });
}
