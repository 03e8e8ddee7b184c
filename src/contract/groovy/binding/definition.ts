import { setMember } from '../../../base/json.ts';
import { tryParseJson } from '../../../base/json-text.ts';
import { callOf } from '../runtime/access.ts';
import type { Run } from '../runtime/run.ts';
import { GString, Pattern, type Value } from '../runtime/values.ts';
import type { Fields } from './block.ts';
import { addBodyMatcher } from './body-matchers.ts';
import type { MadeContract } from './contract.ts';
import { formOf, Helper } from './helper.ts';
import { readJsonText, writeJsonText } from './json.ts';
import { lower, type Position } from './lower.ts';
import { moveQuery } from './url.ts';
import { splitXml } from './xml.ts';

/** The definition that `buildContract` takes. */
export function toDefinition({ fields, at }: MadeContract, run: Run): Record<string, unknown> {
  const definition: Record<string, unknown> = {};
  for (const [key, value] of fields) {
    const place = run.placeOf(fields, key);
    const position: Position = {
      run,
      sender: key === 'request' || key === 'input' ? 'producer' : 'consumer',
    };
    run.at = place?.value ?? at;
    if (value instanceof Map && key !== 'metadata') {
      moveQuery(value, run);
      openBody(value, key === 'input' ? 'messageBody' : 'body', position);
    }
    run.setPlace(definition, key, place);
    setMember(definition, key, lower(value, position));
  }
  return definition;
}

/** Finds the structure of a body that is written as text with dynamic values in it. */
function openBody(message: Fields, key: string, position: Position): void {
  const { run } = position;
  const body = message.get(key);
  if (body === undefined) return;
  run.at = run.placeOf(message, key)?.value ?? run.at;
  openFiles(body, run);
  const form = formOf(body);
  if (form?.kind === 'sides') {
    // A regex on one side matches the text of the other. Else both are compared as JSON.
    const sides = [form.consumer, form.producer];
    const open = sides.some((side) => side instanceof Pattern) ? asText : openJson;
    const [consumer, producer] = sides.map((side) => side && open(side, run));
    message.set(key, new Helper({ kind: 'sides', consumer, producer }));
    return;
  }
  // The builder itself reads plain text, and text whose only dynamic parts come from the request.
  if (typeof body === 'string' && /,\s*[}\]]/.test(body) && tryParseJson(body) === undefined) {
    message.set(key, openJson(body, run));
  }
  if (!(body instanceof GString)) return;
  const isTemplate = (part: Value): boolean => formOf(part)?.kind === 'fromRequest';
  if (body.parts.every((part) => typeof part === 'string' || isTemplate(part))) return;
  if (!startsWith(body, /^\s*</) || body.parts.some(isTemplate)) {
    message.set(key, openJson(body, run));
    return;
  }
  const { example, matchers } = splitXml(body, position);
  message.set(key, example);
  for (const matcher of matchers) addBodyMatcher(message, matcher, callOf(key, run.at, [], run));
}

/** A file in a map or a list stands for its text, as it does on one side of a value. */
function openFiles(container: Value, run: Run): void {
  if (!(container instanceof Map || Array.isArray(container))) return;
  for (const [key, value] of container.entries()) {
    run.nested(() => openFiles(value, run));
    if (formOf(value)?.kind !== 'file') continue;
    const text = new Helper({ kind: 'sides', consumer: value, producer: value });
    if (container instanceof Map) container.set(String(key), text);
    else container[Number(key)] = text;
  }
}

function asText(value: Value, run: Run): Value {
  return value instanceof Map || Array.isArray(value) ? writeJsonText(value, run) : value;
}

function openJson(value: Value, run: Run): Value {
  const isText = typeof value === 'string' || value instanceof GString;
  return (isText && startsWith(value, /^\s*[{[]/) ? readJsonText(value, run) : undefined) ?? value;
}

function startsWith(text: string | GString, start: RegExp): boolean {
  const first = typeof text === 'string' ? text : text.parts[0];
  return typeof first === 'string' && start.test(first);
}
