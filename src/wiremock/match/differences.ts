import { distance as editDistance } from 'fastest-levenshtein';
import { isCredentialName, MASK, maskJson, maskText, maskUrl } from '../../base/credentials.ts';
import { formatPath, type Json } from '../../base/json.ts';
import { previewJson, stringifyJson, tryParseJson } from '../../base/json-text.ts';
import type { MultiValuePattern } from '../model.ts';
import type { Condition } from './condition.ts';
import { operatorOf } from './operators.ts';
import type { ReceivedRequest } from './received.ts';
import type { RequestMatcher } from './request.ts';
import type { JsonDifference } from './value.ts';

/** One way in which a request fails a stub. Fit for a log: short, and with credentials masked. */
export interface Difference {
  /** Such as `method`, `path`, `query page`, `header Accept` or `body $.title`. */
  field: string;
  expected: string;
  actual: string;
}

export interface Comparison {
  differences: Difference[];
  /** From 0, a match, to 1. */
  distance: number;
}

const MOST_PER_CONDITION = 5;
const LONGEST_TEXT = 160;
const WEIGHTS: Partial<Record<Condition['part'], number>> = { url: 10, path: 10, method: 3 };

export function compareRequest(matcher: RequestMatcher, request: ReceivedRequest): Comparison {
  const differences: Difference[] = [];
  let penalty = 0;
  for (const condition of matcher.conditions()) {
    if (condition.test(request)) continue;
    const found = describeFailure(condition, request);
    differences.push(...found);
    penalty += (WEIGHTS[condition.part] ?? found.length) * (1 + textGap(condition, request));
  }
  return { differences, distance: penalty / (penalty + 20) };
}

/** From 0 to 1: how far a short value is from the text that the condition holds. */
function textGap({ pattern, values }: Condition, request: ReceivedRequest): number {
  const expected = (pattern.equalTo ?? pattern.matches)?.slice(0, LONGEST_TEXT);
  const actual = values(request)[0]?.slice(0, LONGEST_TEXT);
  return expected && actual ? relativeGap(expected, actual) : 1;
}

export function relativeGap(left: string, right: string): number {
  return editDistance(left, right) / Math.max(left.length, right.length, 1);
}

function describeFailure(condition: Condition, request: ReceivedRequest): Difference[] {
  const { part, pattern } = condition;
  const json = part === 'body' ? request.body.json : undefined;
  const inBody = json === undefined ? [] : (operatorOf(pattern).explain?.(pattern, json) ?? []);
  if (inBody.length > 0) return inBody.slice(0, MOST_PER_CONDITION).map(describeJsonDifference);

  const values = condition.values(request).slice(0, MOST_PER_CONDITION);
  const actual = values.length === 0 ? 'absent' : values.map(showFor(condition)).join(', ');
  return [{ ...describeCondition(condition), actual }];
}

export function describeCondition(condition: Condition): Omit<Difference, 'actual'> {
  const { part, name, pattern } = condition;
  const field = name === undefined ? part : `${part} ${name}`;
  const route = part === 'path' ? plainRoute(pattern.matches) : undefined;
  return { field, expected: route ?? describePattern(pattern, showFor(condition)) };
}

/** `[/api]/notes/{…}` for a regex that has only an optional base path, literals and variables. */
function plainRoute(regex: string | undefined): string | undefined {
  const [, base, rest = ''] = /^(?:\(\?:([^()]*)\)\?)?(\/.*)$/.exec(regex ?? '') ?? [];
  const pieces = rest.split('[^/]+');
  const hasSyntax = (piece: string): boolean =>
    /[\\^$.*+?()[\]{}|]/.test(piece.replace(/\\\W/g, ''));
  if (rest === '' || [...pieces, ...(base?.split('|') ?? [])].some(hasSyntax)) return undefined;
  return shorten(`${base ? `[${base}]` : ''}${pieces.join('{…}')}`.replace(/\\(\W)/g, '$1'));
}

function showFor({ part, name = '' }: Condition): (value: Json) => string {
  const isSecret = part === 'cookie' || isCredentialName(name);
  return isSecret ? () => MASK : (SHOW_BY_PART[part] ?? showValue);
}

function describeJsonDifference({ at, expected, actual }: JsonDifference): Difference {
  const place = typeof at === 'string' ? at : formatPath(at);
  const isSecret = (place.match(/[\w-]+/g) ?? []).some(isCredentialName);
  const show = isSecret ? () => MASK : showValue;
  // A filter may spell out the value that it looks for.
  const field = `body ${place.includes('?(') ? maskText(place) : place}`;
  const shown = actual === undefined ? 'absent' : show(actual);
  if ('rule' in expected) {
    const quotesSecret = isSecret && /["\d]/.test(expected.rule);
    return { field, expected: quotesSecret ? MASK : expected.rule, actual: shown };
  }
  if ('value' in expected) return { field, expected: show(expected.value), actual: shown };
  return { field, expected: describePattern(expected.pattern, show), actual: shown };
}

function describePattern(pattern: MultiValuePattern, show: (value: Json) => string): string {
  if (pattern.absent !== undefined) return 'absent';
  if (pattern.equalTo !== undefined) return show(pattern.equalTo);
  if (pattern.matches !== undefined) return `matching ${show(pattern.matches)}`;
  const [operator, operand] = Object.entries(pattern)[0] as [string, Json];
  return `${operator} ${show(operand)}`;
}

function showValue(value: Json): string {
  return previewJson(maskJson(value), LONGEST_TEXT);
}

function showUrl(value: Json): string {
  return shorten(maskUrl(String(value)));
}

function showBody(value: Json): string {
  const json = typeof value === 'string' ? tryParseJson(value) : value;
  const text = json === undefined ? String(value) : stringifyJson(maskJson(json));
  // Nested matchers and text that is not JSON have no keys to go by.
  return maskText(shorten(text)).replace(/\p{Cc}+/gu, ' ');
}

function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text;
}

const SHOW_BY_PART: Partial<Record<Condition['part'], (value: Json) => string>> = {
  method: String,
  url: showUrl,
  path: (value) => shorten(String(value)),
  graphql: showBody,
  body: showBody,
};
