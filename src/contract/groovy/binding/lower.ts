import { type Json, setMember } from '../../../base/json.ts';
import { tryParseJson, valueText } from '../../../base/json-text.ts';
import { escapeRegex } from '../../../base/regex/dialect.ts';
import { DYNAMIC, type Dynamic, type DynamicForm } from '../../definition/dynamic.ts';
import { predefinedMatcher } from '../../definition/predefined.ts';
import type { Matcher } from '../../model.ts';
import type { Run } from '../runtime/run.ts';
import { plainText } from '../runtime/text.ts';
import {
  Bytes,
  Closure,
  describe,
  GString,
  HostObject,
  Pattern,
  type Value,
} from '../runtime/values.ts';
import { detailsOf, typedExample } from './examples.ts';
import { formOf, Helper, type HelperForm, Regex } from './helper.ts';
import { JsonSlot } from './json.ts';

/** Where a value stands in its contract. */
export interface Position {
  run: Run;
  /** The side that sends the request, response or message around it. */
  sender: 'consumer' | 'producer';
  /** Set where the value is embedded in JSON text. */
  slot?: 'quoted' | 'bare';
}

function dynamic(form: DynamicForm): Dynamic {
  return { [DYNAMIC]: form };
}

function matching(matcher: Matcher, example?: unknown): Dynamic {
  return dynamic({ kind: 'matcher', matcher, example });
}

/** Turns a script's value into a part of a definition. Each entry keeps its place. */
export function lower(value: Value, position: Position): unknown {
  return position.run.nested(() => {
    if (value instanceof Map) return lowerEntries(value, {}, position);
    if (Array.isArray(value)) return lowerEntries(value, [], position);
    if (value instanceof GString) return lowerText(value, position);
    if (value instanceof HostObject || value instanceof Closure)
      return lowerObject(value, position);
    return lowerScalar(value, position);
  });
}

function lowerScalar(value: Json, { run, slot }: Position): Json {
  if (typeof value !== 'string') return slot === 'quoted' ? valueText(value) : value;
  run.spendOnText(value.length);
  return slot === 'bare' ? (tryParseJson(value) ?? value) : value;
}

function lowerObject(value: HostObject | Closure, position: Position): unknown {
  if (value instanceof Helper) return lowerHelper(value.form, position);
  if (value instanceof Pattern) return lowerPattern(value, position);
  if (value instanceof JsonSlot)
    return lower(value.value, { ...position, slot: value.isQuoted ? 'quoted' : 'bare' });
  if (value instanceof Bytes) {
    position.run.spendOnText(value.bytes.length);
    return value.bytes;
  }
  if (value instanceof HostObject && value.members.text !== undefined) return value.members.text;
  const message = `A contract cannot hold ${describe(value)} here.`;
  throw position.run.invalid(message, 'Write data or a matcher.');
}

function lowerEntries(
  source: Map<string, Value> | Value[],
  target: object,
  { run, sender }: Position,
): object {
  for (const [key, value] of source.entries()) {
    const place = run.placeOf(source, key);
    run.at = place?.value ?? run.at;
    run.setPlace(target, key, place);
    setMember(target as Record<string, unknown>, String(key), lower(value, { run, sender }));
  }
  return target;
}

function lowerText({ parts }: GString, position: Position): unknown {
  const [first, ...others] = parts.filter((part) => part !== '');
  if (first !== undefined && others.length === 0)
    return lower(first, { ...position, slot: first instanceof JsonSlot ? undefined : 'quoted' });
  const lowered = parts
    .filter((part) => part !== '')
    .map((part) => lower(part, { ...position, slot: 'quoted' }));
  const isPlain = lowered.every((part) => typeof part === 'string');
  return isPlain ? lowered.join('') : dynamic({ kind: 'text', parts: lowered });
}

function lowerPattern(pattern: Pattern, { run, slot }: Position): Dynamic {
  run.spend(pattern.source.length);
  const { predefined, type, example } = detailsOf(pattern);
  const matcher: Matcher = predefined
    ? predefinedMatcher(predefined)
    : { type: 'regex', pattern: pattern.source };
  const wanted = slot === 'quoted' ? 'string' : (type ?? slot);
  return matching(matcher, (wanted && typedExample(pattern, wanted)) ?? example);
}

function lowerHelper(form: HelperForm, position: Position): unknown {
  const inner = (value: Value | undefined): unknown =>
    value === undefined ? undefined : lower(value, position);
  const text = (value: Value): string => plainText(value, position.run);
  switch (form.kind) {
    case 'sides':
      return lowerSides(form, position);
    case 'optional':
      return dynamic({ kind: 'optional', value: inner(optionalValue(form.value)) });
    case 'prefix':
      return dynamic({ kind: 'prefix', value: inner(form.value) });
    case 'equalTo':
      return inner(form.value);
    case 'containing':
      return matching({ type: 'contains', text: text(form.value) });
    case 'matching':
      return inner(form.value instanceof HostObject ? form.value : new Regex(text(form.value)));
    case 'notMatching':
      return matching({ type: 'notRegex', pattern: text(form.value) });
    case 'equalToXml':
      return matching({ type: 'equalXml', xml: text(form.value) });
    case 'equalToJson':
      return dynamic({
        kind: 'equalJson',
        value: lower(form.value, { ...position, slot: 'bare' }),
      });
    case 'absent':
      return matching({ type: 'absent' });
    case 'named':
      return dynamic({
        kind: 'named',
        fileName: inner(form.fileName),
        content: inner(form.content),
        contentType: inner(form.contentType),
      });
    case 'jsonPath':
    case 'xPath':
      return dynamic({ ...form, value: inner(form.value) });
    default:
      return dynamic(form);
  }
}

/** Text in `optional()` is a regex. Where it is no more than itself, it stays the example. */
function optionalValue(value: Value): Value {
  if (typeof value !== 'string' || escapeRegex(value) === value) return value;
  return new Regex(value, /[\\^$*+?()[\]{}|]/.test(value) ? {} : { example: value });
}

function lowerSides(form: Extract<HelperForm, { kind: 'sides' }>, position: Position): unknown {
  const { sender } = position;
  const receiver = sender === 'consumer' ? 'producer' : 'consumer';
  const [sending, receiving] = [form[sender], form[receiver]];
  if (sending === undefined) return lower(receiving ?? null, position);
  if (receiving === undefined || formOf(receiving)?.kind === 'absent')
    return lower(receiving ?? sending, position);
  const sent = lower(sentValue(sending), position);
  const accepted = lower(sent === '' ? allowingEmpty(receiving, position) : receiving, position);
  return sent === accepted
    ? sent
    : dynamic({ kind: 'sides', [sender]: sent, [receiver]: accepted });
}

/** To Spring Cloud Contract, an optional value may also be empty. */
function allowingEmpty(value: Value, { run }: Position): Value {
  const form = formOf(value);
  if (form?.kind !== 'optional') return value;
  return new Helper({ kind: 'optional', value: new Regex(`(?:${plainText(form.value, run)})?`) });
}

/** On the side that sends, a comparison stands for its operand. */
function sentValue(value: Value): Value {
  const form = formOf(value);
  const isComparison = form && 'value' in form && form.kind !== 'optional';
  return isComparison ? form.value : value;
}
