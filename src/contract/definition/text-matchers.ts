import { tryParseJson } from '../../base/json-text.ts';
import type { Matcher } from '../model.ts';
import { readCommandMatcher } from './commands.ts';
import { readData } from './data.ts';
import { checkedMatcher, warnOfUnusedMatcher } from './examples.ts';
import { checkKeys, child, expected, type Field, invalid, isGiven, missing } from './field.ts';
import { QUERY_MATCHER_TYPES, REGEX_TYPES } from './keys.ts';
import { PREDEFINED_NAMES, predefinedMatcher } from './predefined.ts';
import { readChoice, readString } from './scalars.ts';

/** A matcher for a URL, a header or a cookie. */
export function readKeyValueMatcher(field: Field): Matcher | undefined {
  if (!checkKeys(field, 'keyValueMatcher')) return undefined;
  if (isGiven(child(field, 'command'))) return readCommandMatcher(child(field, 'command'));
  return readRegexMatcher(field, 'regex');
}

/** The regex under `key`, or the predefined pattern beside it. */
export function readRegexMatcher(field: Field, key: 'regex' | 'value'): Matcher | undefined {
  const regex = child(field, key);
  const predefined = child(field, 'predefined');
  readChoice(child(field, 'regexType'), REGEX_TYPES, 'a regex type');
  if (!isGiven(predefined)) {
    return isGiven(regex)
      ? readPattern(regex, 'regex')
      : warnOfUnusedMatcher(field, `it has no "${key}" or "predefined"`);
  }
  if (isGiven(regex)) {
    return invalid(predefined, `The matcher has both "${key}" and "predefined".`, 'Keep one.');
  }
  const name = readChoice(predefined, PREDEFINED_NAMES, 'a predefined pattern');
  return name && { ...predefinedMatcher(name), writtenAt: predefined.path };
}

function readPattern(field: Field, type: 'regex' | 'notRegex'): Matcher | undefined {
  const pattern = readString(field);
  if (pattern === undefined) return undefined;
  return checkedMatcher(field, { type, pattern, writtenAt: field.path });
}

export function readQueryMatcher(field: Field): Matcher | undefined {
  if (!checkKeys(field, 'queryMatcher')) return undefined;
  if (!isGiven(child(field, 'type'))) return missing(field, 'type', 'matching');
  const type = readChoice(child(field, 'type'), QUERY_MATCHER_TYPES, 'a query matcher type');
  if (type === undefined) return undefined;
  if (type === 'absent') return { type, writtenAt: field.path };
  const value = child(field, 'value');
  const writtenAt = value.path;
  if (!isGiven(value)) return missing(field, 'value', 'abc');
  if (type === 'matching') return readPattern(value, 'regex');
  if (type === 'not_matching') return readPattern(value, 'notRegex');
  if (type === 'equal_to_json') {
    const json = typeof value.value === 'string' ? tryParseJson(value.value) : readData(value);
    return json === undefined
      ? expected(value, 'JSON')
      : { type: 'equalJson', value: json, writtenAt };
  }
  const text = readString(value);
  if (text === undefined) return undefined;
  if (type === 'containing') return { type: 'contains', text, writtenAt };
  if (type === 'equal_to_xml') return { type: 'equalXml', xml: text, writtenAt };
  return { type: 'equal', value: text, writtenAt };
}
