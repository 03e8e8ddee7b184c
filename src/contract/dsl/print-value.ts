import { ExactNumber, isObject, type Json, jsonEqual, member } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { JsonPattern, Matcher } from '../model.ts';
import { type Code, callCode, listCode, objectCode, quote } from './code.ts';
import * as generators from './generators.ts';

export interface Printer {
  /** The helpers that the code has called so far. */
  imports: Set<string>;
  side: 'request' | 'response';
}

export function helperCall(printer: Printer, name: string, ...parts: (Code | undefined)[]): Code {
  printer.imports.add(name);
  return callCode(
    name,
    parts.filter((part) => part !== undefined),
  );
}

export function printData(printer: Printer, value: Json): Code {
  if (typeof value === 'string') return quote(value);
  if (value instanceof ExactNumber) return helperCall(printer, 'exactNumber', quote(value.text));
  if (Array.isArray(value)) return listCode(value.map((item) => printData(printer, item)));
  if (!isObject(value)) return String(value);
  return objectCode(Object.entries(value).map(([key, item]) => [key, printData(printer, item)]));
}

/** A value with its matchers in place, as far as its two sides have one shape. */
export function printPattern(printer: Printer, pattern: JsonPattern, sent: Json | undefined): Code {
  if (pattern.kind === 'anything') return printData(printer, sent ?? null);
  if (pattern.kind === 'value') return printMatcher(printer, pattern.matcher, sent);
  if (sent !== undefined && !hasShape(pattern, sent)) {
    return printSides(printer, printPattern(printer, pattern, undefined), sent);
  }
  if (pattern.kind === 'array') {
    const examples = Array.isArray(sent) ? sent : [];
    return listCode(pattern.items.map((item, at) => printPattern(printer, item, examples[at])));
  }
  const examples = isObject(sent) ? sent : {};
  return objectCode(
    Array.from(pattern.members, ([key, inner]) => [
      key,
      printPattern(printer, inner, member(examples, key)),
    ]),
  );
}

function hasShape(
  pattern: Extract<JsonPattern, { kind: 'array' | 'object' }>,
  sent: Json,
): boolean {
  if (pattern.kind === 'array') return Array.isArray(sent) && sent.length === pattern.items.length;
  const sentKeys = [...pattern.members]
    .filter(([, inner]) => inner.kind !== 'value' || inner.matcher.type !== 'absent')
    .map(([key]) => key);
  return isObject(sent) && jsonEqual(Object.keys(sent), sentKeys);
}

function printSides(printer: Printer, accepted: Code, sent: Json): Code {
  const example = printData(printer, sent);
  const [consumer, producer] =
    printer.side === 'request' ? [accepted, example] : [example, accepted];
  return helperCall(printer, 'value', objectCode(Object.entries({ consumer, producer })));
}

export function printMatcher(printer: Printer, matcher: Matcher, sent: Json | undefined): Code {
  if (matcher.optional) {
    return helperCall(
      printer,
      'optional',
      printMatcher(printer, { ...matcher, optional: false }, sent),
    );
  }
  const withExample = (name: string, argument?: Code): Code =>
    helperCall(printer, name, argument, sent === undefined ? undefined : printData(printer, sent));
  const sending = (code: Code, implied: Json): Code =>
    sent === undefined || stringifyJson(sent) === stringifyJson(implied)
      ? code
      : printSides(printer, code, sent);
  switch (matcher.type) {
    case 'equal':
      return sending(printData(printer, matcher.value), matcher.value);
    case 'null':
      return sending('null', null);
    case 'sameType':
      return sending(printLike(printer, matcher), matcher.example);
    case 'regex': {
      const generator = Object.entries(generators).find(
        ([, { predefined }]) => predefined === matcher.predefined,
      );
      return generator ? withExample(generator[0]) : withExample('regex', quote(matcher.pattern));
    }
    case 'notRegex':
      return withExample('notMatching', quote(matcher.pattern));
    case 'contains':
      return withExample('containing', quote(matcher.text));
    case 'equalJson':
      return withExample('equalToJson', printData(printer, matcher.value));
    case 'equalXml':
      return withExample('equalToXml', quote(matcher.xml));
    case 'absent':
      return helperCall(printer, 'absent');
    case 'command':
      throw new TypeError('The TypeScript form has no command matcher.');
  }
}

function printLike(
  printer: Printer,
  { example, min, max }: Extract<Matcher, { type: 'sameType' }>,
): Code {
  const bounds = objectCode(Object.entries({ min: min?.toString(), max: max?.toString() }));
  const isBounded = min !== undefined || max !== undefined;
  return helperCall(printer, 'like', printData(printer, example), isBounded ? bounds : undefined);
}
