import { isUtf8 } from 'node:buffer';
import { valueText } from '../../base/json-text.ts';
import type { ContractPart, Matcher, TextValue } from '../model.ts';
import { supply } from './commands.ts';
import { fitExample, generateExample, warnOfUnusedMatcher } from './examples.ts';
import { checkKeys, child, type Field, isGiven, items, missing } from './field.ts';
import { readString } from './scalars.ts';
import { readKeyValueMatcher, readRegexMatcher } from './text-matchers.ts';

/** Applies `matchers.multipart` to the parts that it names. */
export function applyPartMatchers(matchers: Field, parts: ContractPart[]): void {
  if (!checkKeys(matchers, 'multipartMatchers')) return;
  for (const field of items(child(matchers, 'params'))) {
    const matcher = readKeyValueMatcher(field);
    for (const part of partsNamed(field, 'key', parts)) {
      const path = ['request', 'multipart', 'params', part.name];
      if (matcher?.type === 'command') supply({ ...field, path }, matcher.code);
      else if (matcher) matchContent(field, part, matcher);
    }
  }
  for (const field of items(child(matchers, 'named'))) {
    if (!checkKeys(field, 'namedPartMatcher')) continue;
    for (const part of partsNamed(field, 'paramName', parts)) applyToFile(field, part);
  }
}

function partsNamed(field: Field, key: string, parts: ContractPart[]): ContractPart[] {
  const name = readString(child(field, key)) ?? missing(field, key, 'file');
  const named = parts.filter((part) => part.name === name);
  if (name !== undefined && named.length === 0) {
    warnOfUnusedMatcher(child(field, key), `the body has no part "${name}"`);
  }
  return named;
}

function applyToFile(entry: Field, part: ContractPart): void {
  for (const key of ['fileName', 'contentType', 'fileContent'] as const) {
    const field = child(entry, key);
    if (!isGiven(field) || !checkKeys(field, 'valueMatcher')) continue;
    const matcher = readRegexMatcher(field, 'regex');
    if (!matcher) continue;
    if (key === 'fileContent') matchContent(field, part, matcher);
    else part[key] = matchedText(field, matcher, part[key]?.sent);
  }
}

function matchContent(field: Field, part: ContractPart, matcher: Matcher): void {
  const { content } = part;
  if (!Buffer.isBuffer(content)) part.content = matchedText(field, matcher, content.sent);
  else if (isUtf8(content)) part.content = matchedText(field, matcher, content.toString());
  else
    warnOfUnusedMatcher(field, `the part "${part.name}" is not text, so its bytes must be equal`);
}

function matchedText(field: Field, accepts: Matcher, example: string | undefined): TextValue {
  const sent =
    example === undefined ? generateExample(field, accepts) : fitExample(field, accepts, example);
  return { sent: valueText(sent ?? ''), accepts };
}
