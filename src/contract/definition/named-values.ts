import { isObject } from '../../base/json.ts';
import { previewJson, valueText } from '../../base/json-text.ts';
import { nearest } from '../../base/suggest.ts';
import type { Matcher, NamedValue, TextValue } from '../model.ts';
import { readCommand, supply } from './commands.ts';
import { dynamicForm } from './dynamic.ts';
import { checkExample, fitExample, generateExample, warnWithoutExample } from './examples.ts';
import {
  child,
  entries,
  expected,
  type Field,
  invalid,
  isGiven,
  isMapping,
  items,
  missing,
  oneOrMany,
  producerSends,
  report,
} from './field.ts';
import { ANY_TEXT } from './predefined.ts';
import { readString } from './scalars.ts';
import { readKeyValueMatcher, readQueryMatcher } from './text-matchers.ts';
import { readTwoSided } from './two-sided.ts';

type Key = 'queryParameters' | 'headers' | 'cookies';
/** A value, with the place where it is written. */
export type Written = NamedValue & { field: Field };

const NOUNS = { queryParameters: 'query parameter', headers: 'header', cookies: 'cookie' };
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const NOT_IN_HEADER = /[^\t\x20-\x7e\x80-\xff]/u;
const NOT_IN_COOKIE = /[^\x20-\x7e\x80-\xff]|;/u;

/** A value that travels as text, on both sides. */
export function readTextValue(field: Field): TextValue | undefined {
  const { sent, accepts } = readTwoSided(field);
  if (accepts.kind === 'anything') return undefined;
  if (accepts.kind !== 'value' || sent === null || isObject(sent) || Array.isArray(sent)) {
    return expected(field, 'text, a number or a boolean', "Put it in quotes; '' is empty text.");
  }
  const { matcher } = accepts;
  const asText =
    matcher.type === 'equal' ? { ...matcher, value: valueText(matcher.value) } : matcher;
  return { ...(sent !== undefined && { sent: valueText(sent) }), accepts: asText };
}

/** The query parameters, headers or cookies of a request or a response, with their matchers. */
export function readNamedValues(message: Field, key: Key, fromUrl: Written[] = []): NamedValue[] {
  const values = [...fromUrl];
  for (const [name, entry] of entries(child(message, key))) {
    for (const field of oneOrMany(entry)) {
      const value =
        readLeftToProducer(field) ?? readTextValue({ ...field, value: tidy(field.value, key) });
      if (value) values.push({ name, ...value, field });
    }
  }
  const matchers = child(message, 'matchers');
  for (const field of items(child(matchers, key))) applyMatcher(field, key, values);
  const isHttp = message.path[0] === 'request' || message.path[0] === 'response';
  if (isHttp && key !== 'queryParameters') for (const value of values) checkCarriable(value, key);
  const names = [...new Set(values.map(({ name }) => name))];
  return values
    .sort((left, right) => names.indexOf(left.name) - names.indexOf(right.name))
    .map(({ field: _, ...value }) => value);
}

/** `consumer(null)` with `execute()`: the stub neither sends the value nor asks for it. */
function readLeftToProducer(field: Field): TextValue | undefined {
  const form = dynamicForm(field.value);
  if (form?.kind !== 'sides' || form.consumer !== null) return undefined;
  const call = dynamicForm(form.producer);
  if (call?.kind !== 'execute') return undefined;
  const code = readCommand({ ...field, value: call.code });
  if (code === undefined) return undefined;
  if (!producerSends(field)) return { accepts: { type: 'command', code, judgesMissing: true } };
  supply(field, code);
  return { sent: 'supplied', accepts: { ...ANY_TEXT, optional: true } };
}

/** A bare query key is sent empty, and HTTP drops the space around a header's value. */
function tidy(value: unknown, key: Key): unknown {
  if (key === 'queryParameters') return value === null ? '' : value;
  return typeof value === 'string' ? value.trim() : value;
}

function applyMatcher(field: Field, key: Key, values: Written[]): void {
  if (!isMapping(field.value)) {
    expected(field, 'a mapping with a "key"');
    return;
  }
  const matcher = key === 'queryParameters' ? readQueryMatcher(field) : readKeyValueMatcher(field);
  const nameField = child(field, 'key');
  const name = isGiven(nameField) ? readString(nameField) : missing(field, 'key', 'name');
  if (!matcher || name === undefined) return;
  const fold = (text: string): string => (key === 'headers' ? text.toLowerCase() : text);
  const named = values.filter((value) => fold(value.name) === fold(name));
  if (named.some(({ accepts }) => accepts.writtenAt)) {
    invalid(nameField, `The ${NOUNS[key]} "${name}" has a second matcher.`, 'Keep one.');
    return;
  }
  if (matcher.type === 'command' && producerSends(field)) {
    const written = named[0]?.name ?? name;
    supply({ ...field, path: [...field.path.slice(0, 1), key, written] }, matcher.code);
    if (named.length === 0) values.push({ name, sent: 'supplied', accepts: ANY_TEXT, field });
    return;
  }
  if (named.length === 0) values.push(withoutExample(nameField, name, matcher, key, values));
  for (const value of named) {
    value.accepts = matcher;
    // Spring Cloud Contract wants a placeholder even for a parameter that must be absent.
    if (matcher.type === 'absent') delete value.sent;
    else if (key !== 'queryParameters') checkExample(value.field, matcher, value.sent);
    else value.sent = valueText(fitExample(value.field, matcher, value.sent) ?? '');
  }
}

function withoutExample(
  field: Field,
  name: string,
  accepts: Matcher,
  key: Key,
  others: Written[],
): Written {
  const example = accepts.type === 'command' ? '' : generateExample(field, accepts, [key, name]);
  if (example === undefined) return { name, accepts, field };
  const sent = valueText(example);
  const similar = nearest(
    name,
    others.map((other) => other.name),
  );
  const message = `The ${NOUNS[key]} "${name}" has a matcher but no example; one is generated.`;
  warnWithoutExample(field, message, similar ? `Did you mean "${similar}"?` : `Add it to ${key}.`);
  return { name, sent, accepts, field };
}

function checkCarriable({ name, sent = '', field }: Written, key: Key): void {
  const code = 'contract-invalid-header';
  if (!TOKEN.test(name)) {
    const message = `HTTP cannot carry the ${NOUNS[key]} name ${previewJson(name)}.`;
    report(field, { code, message, hint: 'Use ASCII letters, digits and hyphens.', part: 'key' });
  }
  const character = (key === 'headers' ? NOT_IN_HEADER : NOT_IN_COOKIE).exec(sent)?.[0];
  if (character === undefined) return;
  const message = `HTTP cannot carry ${previewJson(character)} in the value of a ${NOUNS[key]}.`;
  report(field, { code, message, hint: 'Remove the character, or percent-encode it.' });
}
