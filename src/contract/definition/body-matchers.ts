import { valueText } from '../../base/json-text.ts';
import type { Body, Matcher } from '../model.ts';
import { readCommandMatcher } from './commands.ts';
import { readData } from './data.ts';
import { dynamicForm } from './dynamic.ts';
import {
  checkedMatcher,
  fitExample,
  generateExample,
  warnOfUnusedMatcher,
  warnWithoutExample,
} from './examples.ts';
import {
  checkKeys,
  child,
  expected,
  type Field,
  invalid,
  isGiven,
  isMapping,
  items,
  missing,
  producerSends,
  report,
} from './field.ts';
import { addFieldRule } from './form.ts';
import { readJsonPath, type WrittenPath } from './json-path.ts';
import { BODY_MATCHER_TYPES } from './keys.ts';
import { addPathRule, type BodyMatcher } from './path-rules.ts';
import { predefinedMatcher } from './predefined.ts';
import { readChoice, readString } from './scalars.ts';
import { readRegexMatcher } from './text-matchers.ts';
import { readBounds, readTwoSided } from './two-sided.ts';
import { addXPathRule } from './xpath-rules.ts';

type MatcherType = (typeof BODY_MATCHER_TYPES)[number];

const TIME_PATTERNS = {
  by_date: 'iso_date',
  by_time: 'iso_time',
  by_timestamp: 'iso_date_time',
} as const;

const TYPE_THAT_USES: Record<string, MatcherType> = {
  value: 'by_regex',
  predefined: 'by_regex',
  minOccurrence: 'by_type',
  maxOccurrence: 'by_type',
};

/** Applies `matchers.body`. Where the body itself is faulty, the matchers are only checked. */
export function applyBodyMatchers(
  message: Field,
  example: Body | undefined,
  isFaulty: boolean,
): Body | undefined {
  let body = example;
  for (const field of items(child(child(message, 'matchers'), 'body'))) {
    const entry = readEntry(field, body);
    if (entry && !isFaulty) body = applyEntry(message, body, entry);
  }
  return body;
}

/** One of `matchers.body`. With no path, it covers the whole body. */
interface Entry {
  field: Field;
  matcher: BodyMatcher;
  jsonPath?: WrittenPath;
  xPath?: { field: Field; text: string };
}

function readEntry(field: Field, body: Body | undefined): Entry | undefined {
  const form = dynamicForm(field.value);
  const helper = form?.kind === 'jsonPath' || form?.kind === 'xPath' ? form : undefined;
  const matcher = helper
    ? readHelperMatcher({ ...field, value: helper.value })
    : readMatcher(field);
  const pathField = helper ? { ...field, value: helper.path } : child(field, 'path');
  if (!isGiven(pathField)) return matcher && { field, matcher };
  const text = readString(pathField)?.trim();
  if (text === undefined) return undefined;
  if (text === '$' && body && body.kind !== 'json') return matcher && { field: pathField, matcher };
  const isXPath = body?.kind === 'xml' || (helper ? helper.kind === 'xPath' : text.startsWith('/'));
  if (isXPath) return matcher && { field, matcher, xPath: { field: pathField, text } };
  const jsonPath = readJsonPath(pathField, text);
  return matcher && jsonPath && { field, matcher, jsonPath };
}

function applyEntry(message: Field, body: Body | undefined, entry: Entry): Body | undefined {
  const { field, matcher, jsonPath, xPath } = entry;
  if (matcher.type === 'command' && producerSends(field)) {
    const hint = 'Use by_regex in what the stub receives.';
    return invalid(field, 'A stub cannot run a command matcher.', hint) ?? body;
  }
  if (jsonPath) return applyAtPath(message, body, jsonPath, matcher);
  if (!xPath) return applyToWhole(message, body, field, matcher);
  if (body?.kind === 'xml') addXPathRule(body, xPath.field, xPath.text, matcher);
  else refusePath(xPath.field, 'An XPath needs an XML body', body);
  return body;
}

function applyAtPath(
  message: Field,
  example: Body | undefined,
  path: WrittenPath,
  matcher: BodyMatcher,
): Body | undefined {
  const body: Body = example ?? { kind: 'json', accepts: { kind: 'anything' }, rules: [] };
  if (body.kind === 'form') return addFieldRule(body, path, matcher);
  if (body.kind === 'json') addPathRule(message, body, path, matcher);
  else refusePath(path.field, 'A JSONPath needs a JSON body', body);
  return body.kind === 'json' && !example && body.rules.length === 0 ? undefined : body;
}

function refusePath(field: Field, need: string, body: Body | undefined): void {
  const hint = 'Check the body and its Content-Type. A regex with no path covers a whole text.';
  invalid(field, `${need}, but ${body ? `this one is ${body.kind}` : 'there is none'}.`, hint);
}

function applyToWhole(
  message: Field,
  body: Body | undefined,
  field: Field,
  accepts: BodyMatcher,
): Body | undefined {
  if (accepts.type === 'command' && body?.kind === 'json') {
    const path = readJsonPath(field, '$');
    return path && applyAtPath(message, body, path, accepts);
  }
  if (accepts.type !== 'regex' && accepts.type !== 'command')
    return missing(field, 'path', '$.id') ?? body;
  if (body?.kind === 'binary' || body?.kind === 'multipart') {
    return invalid(field, 'A matcher cannot match a body of bytes.', 'Use bodyFromFile.') ?? body;
  }
  const computed = producerSends(field) ? field.build.supplied : field.build.templates;
  if (computed.some(({ at }) => at[0] === 'body' && at.length > 1)) {
    const text = 'A matcher cannot cover a whole body whose fields are computed.';
    return invalid(field, text, 'Give it a path.') ?? body;
  }
  if (body?.sent !== undefined) {
    const sent = fitExample(child(message, 'body'), accepts, valueText(body.sent));
    return { kind: 'text', sent: valueText(sent ?? ''), accepts };
  }
  const example = accepts.type === 'command' ? '' : generateExample(field, accepts);
  if (example === undefined) return body;
  warnWithoutExample(
    field,
    'The body has a matcher but no example; one is generated.',
    'Add "body".',
  );
  return { kind: 'text', sent: valueText(example), accepts };
}

function readHelperMatcher(field: Field): Matcher | undefined {
  const form = dynamicForm(field.value);
  if (form?.kind === 'matcher') return checkedMatcher(field, form.matcher);
  if (form?.kind === 'execute') return readCommandMatcher({ ...field, value: form.code });
  if (form?.kind === 'optional') {
    const inner = readHelperMatcher({ ...field, value: form.value });
    return inner && { ...inner, optional: true };
  }
  if (!form)
    return field.value === null ? { type: 'null' } : { type: 'equal', value: readData(field) };
  const { accepts } = readTwoSided(field);
  return accepts.kind === 'value' ? accepts.matcher : expected(field, 'a matcher or plain data');
}

function readMatcher(field: Field): BodyMatcher | undefined {
  if (!isMapping(field.value)) return expected(field, 'a mapping with "path" and "type"');
  checkKeys(field, 'bodyMatcher');
  const type = readType(field);
  if (type === undefined) return undefined;
  warnAboutUnusedKeys(field, type);
  switch (type) {
    case 'by_regex':
      return readRegexMatcher(field, 'value');
    case 'by_equality':
      return { type };
    case 'by_command':
      if (!isGiven(child(field, 'value'))) return missing(field, 'value', 'assertIsRecent($it)');
      return readCommandMatcher(child(field, 'value'));
    case 'by_null':
      return { type: 'null' };
    case 'by_type': {
      const bounds = readBounds(child(field, 'minOccurrence'), child(field, 'maxOccurrence'));
      return bounds && { type, ...bounds };
    }
    default:
      return predefinedMatcher(TIME_PATTERNS[type]);
  }
}

function readType(field: Field): MatcherType | undefined {
  const type = child(field, 'type');
  if (isGiven(type)) return readChoice(type, BODY_MATCHER_TYPES, 'a body matcher type');
  if (isGiven(child(field, 'predefined'))) return 'by_regex';
  if (isGiven(child(field, 'value'))) return missing(field, 'type', 'by_regex');
  return warnOfUnusedMatcher(field, 'it has no "type"');
}

function warnAboutUnusedKeys(field: Field, type: MatcherType): void {
  for (const [key, user] of Object.entries(TYPE_THAT_USES)) {
    const isCode = key === 'value' && type === 'by_command';
    if (user === type || isCode || !isGiven(child(field, key))) continue;
    report(child(field, key), {
      code: 'contract-no-effect',
      severity: 'warning',
      message: `"${key}" has no effect on a ${type} matcher.`,
      hint: `Remove it, or use "type: ${user}".`,
      part: 'key',
    });
  }
}
