import { valueText } from '../../base/json-text.ts';
import type { Body, Matcher } from '../model.ts';
import { readData } from './data.ts';
import { dynamicForm } from './dynamic.ts';
import { checkExample, checkedMatcher, generateExample, warnWithoutExample } from './examples.ts';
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
  report,
  unsupported,
} from './field.ts';
import { BODY_MATCHER_TYPES } from './keys.ts';
import { addPathRule, type BodyMatcher, readJsonPath, type WrittenPath } from './path-rules.ts';
import { predefinedMatcher } from './predefined.ts';
import { readChoice, readString } from './scalars.ts';
import { readRegexMatcher } from './text-matchers.ts';
import { readBounds, readTwoSided } from './two-sided.ts';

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
    const form = dynamicForm(field.value);
    const isHelper = form?.kind === 'jsonPath';
    const matcher = isHelper
      ? readHelperMatcher({ ...field, value: form.value })
      : readMatcher(field);
    const pathField = isHelper ? { ...field, value: form.path } : child(field, 'path');
    const text = readString(pathField)?.trim();
    const path = text === undefined ? undefined : readJsonPath(pathField, text);
    if (!matcher || isFaulty || (isGiven(pathField) && !path)) continue;
    body = path
      ? applyAtPath(message, body, path, matcher)
      : applyToWhole(message, body, field, matcher);
  }
  return body;
}

function applyAtPath(
  message: Field,
  example: Body | undefined,
  path: WrittenPath,
  matcher: BodyMatcher,
): Body | undefined {
  const body: Body = example ?? { kind: 'json', accepts: { kind: 'anything' }, rules: [] };
  if (body.kind === 'json') {
    addPathRule(message, body, path, matcher);
  } else if (path.text === '$') {
    return applyToWhole(message, body, path.field, matcher);
  } else {
    const hint = 'Check the body and its Content-Type. A regex with no path covers a whole text.';
    invalid(path.field, `A JSONPath needs a JSON body, but this one is ${body.kind}.`, hint);
  }
  return body;
}

function applyToWhole(
  message: Field,
  body: Body | undefined,
  field: Field,
  accepts: BodyMatcher,
): Body | undefined {
  if (accepts.type !== 'regex') return missing(field, 'path', '$.id') ?? body;
  if (body?.kind === 'binary' || body?.kind === 'multipart') {
    return invalid(field, 'A regex cannot match a body of bytes.', 'Use bodyFromFile.') ?? body;
  }
  if (body?.sent !== undefined) {
    const sent = valueText(body.sent);
    checkExample(child(message, 'body'), accepts, sent);
    return { kind: 'text', sent, accepts };
  }
  const example = generateExample(field, accepts);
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
      return undefined;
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
  if (type.value === 'by_command') return unsupported(type, 'A command matcher');
  if (isGiven(type)) return readChoice(type, BODY_MATCHER_TYPES, 'a body matcher type');
  return isGiven(child(field, 'predefined')) ? 'by_regex' : missing(field, 'type', 'by_regex');
}

function warnAboutUnusedKeys(field: Field, type: MatcherType): void {
  for (const [key, user] of Object.entries(TYPE_THAT_USES)) {
    if (user === type || !isGiven(child(field, key))) continue;
    report(child(field, key), {
      code: 'contract-no-effect',
      severity: 'warning',
      message: `"${key}" has no effect on a ${type} matcher.`,
      hint: `Remove it, or use "type: ${user}".`,
      part: 'key',
    });
  }
}
