import { ExactNumber, isObject, type Json, jsonEqual, member, type Path } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { KeptFiles } from '../kept-files.ts';
import type {
  JsonPattern,
  Matcher,
  RequestReference,
  SuppliedValue,
  TemplatedValue,
} from '../model.ts';
import { type Code, callCode, listCode, objectCode, quote, templateText } from './code.ts';
import * as generators from './generators.ts';

export interface Printer {
  /** The helpers that the code has called so far. */
  imports: Set<string>;
  /** A message counts as a request where the stub receives it. */
  side: 'request' | 'response';
  /** The key of the request, response or message at hand. */
  block?: string;
  kept?: KeptFiles;
  supplied?: SuppliedValue[];
  templates?: TemplatedValue[];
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
export function printPattern(
  printer: Printer,
  pattern: JsonPattern,
  sent: Json | undefined,
  at: Path,
): Code {
  if (pattern.kind === 'value') return printValue(printer, pattern.matcher, sent, at);
  const isOwn = (other: { at: Path }): boolean => isAt(other, at);
  if (pattern.kind === 'anything') {
    // A rule took the value over, but what is below may still be templated or supplied.
    const isSpecial = printer.templates?.some(isOwn) || printer.supplied?.some(isOwn);
    const value = sent ?? null;
    const plain = isSpecial ? undefined : patternOf(value);
    if (plain) return printPattern(printer, plain, value, at);
    return printValue(printer, { type: 'equal', value }, value, at);
  }
  if (sent !== undefined && !hasShape(pattern, sent)) {
    return printSides(
      printer,
      printPattern(printer, pattern, undefined, at),
      printData(printer, sent),
    );
  }
  if (pattern.kind === 'array') {
    const examples = Array.isArray(sent) ? sent : [];
    return listCode(
      pattern.items.map((item, index) =>
        printPattern(printer, item, examples[index], [...at, index]),
      ),
    );
  }
  const examples = isObject(sent) ? sent : {};
  return objectCode(
    Array.from(pattern.members, ([key, inner]) => [
      key,
      printPattern(printer, inner, member(examples, key), [...at, key]),
    ]),
  );
}

/** The shape of an array or an object, with nothing said about what it holds. */
function patternOf(value: Json): JsonPattern | undefined {
  const anything: JsonPattern = { kind: 'anything' };
  if (Array.isArray(value)) return { kind: 'array', items: value.map(() => anything) };
  if (!isObject(value)) return undefined;
  return { kind: 'object', members: new Map(Object.keys(value).map((key) => [key, anything])) };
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

function printSides(printer: Printer, accepted: Code, example: Code): Code {
  const [consumer, producer] =
    printer.side === 'request' ? [accepted, example] : [example, accepted];
  return helperCall(printer, 'value', objectCode(Object.entries({ consumer, producer })));
}

/** The first of a name's values has the index 0, or none. */
function isAt({ at }: { at: Path }, path: Path): boolean {
  return jsonEqual([...at], [...path]) || jsonEqual([...at, 0], [...path]);
}

/** As `printMatcher`, with the call or the template that gives the value at `at`. */
export function printValue(
  printer: Printer,
  matcher: Matcher,
  sent: Json | undefined,
  at: Path,
): Code {
  const template = printer.templates?.find((one) => isAt(one, at));
  if (template) {
    const code = printTemplate(printer, template.parts);
    const isImplied =
      matcher.type === 'equalJson' || (matcher.type === 'equal' && jsonEqual(matcher.value, sent));
    if (isImplied) return matcher.optional ? helperCall(printer, 'optional', code) : code;
    return printSides(printer, printMatcher(printer, matcher, undefined), code);
  }
  const code = printMatcher(printer, matcher, sent);
  const supplied = printer.supplied?.find((one) => isAt(one, at));
  if (!supplied) return code;
  return printSides(printer, code, helperCall(printer, 'execute', quote(supplied.code)));
}

function printTemplate(printer: Printer, parts: TemplatedValue['parts']): Code {
  printer.imports.add('fromRequest');
  const [only] = parts;
  if (parts.length === 1 && typeof only === 'object') return printReference(only);
  printer.imports.add('text');
  const pieces = parts.map((part) =>
    typeof part === 'string' ? templateText(part) : `\${${printReference(part)}}`,
  );
  return `text\`${pieces.join('')}\``;
}

function printReference(reference: RequestReference): string {
  if (reference.from === 'jsonPath') return `fromRequest().body(${quote(reference.path)})`;
  if (reference.from === 'path') return `fromRequest().path(${reference.index ?? ''})`;
  if (!('name' in reference)) return `fromRequest().${reference.from}()`;
  const index = reference.index > 0 ? `, ${reference.index}` : '';
  return `fromRequest().${reference.from}(${quote(reference.name)}${index})`;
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
      : printSides(printer, code, printData(printer, sent));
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
    case 'command': {
      const call = helperCall(printer, 'execute', quote(matcher.code));
      if (matcher.judgesMissing) return printSides(printer, call, 'null');
      return sent === undefined ? call : printSides(printer, call, printData(printer, sent));
    }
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
