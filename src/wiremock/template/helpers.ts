import type { HelperOptions } from 'handlebars';
import { percentDecode } from '../../base/http.ts';
import { isNumber, isObject, type Json } from '../../base/json.ts';
import { parseJsonPath } from '../../base/json-path/parse.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { compileJavaRegex } from '../../base/regex/compile.ts';
import { jacksonText, javaText } from '../java-text.ts';
import { readJsonPath } from '../match/json-path.ts';
import { printedAs } from './model.ts';

type Hash = Record<string, unknown>;
type Helper = (this: unknown, ...parameters: unknown[]) => unknown;

/** Handlebars passes its options after the template's own parameters. */
function helper(apply: (parameters: unknown[], hash: Hash) => unknown): Helper {
  return (...parameters) => {
    const { hash } = parameters.pop() as HelperOptions;
    return apply(parameters, hash);
  };
}

/** Gives true or false inline, and chooses a branch as a block. */
function condition(holds: (...parameters: unknown[]) => boolean): Helper {
  return function (...parameters) {
    const { fn, inverse } = parameters.pop() as Partial<HelperOptions>;
    const result = holds(...parameters);
    if (!fn || !inverse) return result;
    return result ? fn(this) : inverse(this);
  };
}

function textOf(value: unknown): string {
  return String(value ?? '');
}

function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(value);
}

/** The JSON behind each value of `jsonPath` that prints in a way of its own. */
const selections = new WeakMap<object, Json>();

function jsonPath([input, expression]: unknown[], hash: Hash): unknown {
  if (input == null || input === '') return '';
  const json = typeof input === 'string' ? tryParseJson(input) : (input as Json);
  const path = parseJsonPath(textOf(expression));
  const found = json === undefined ? undefined : readJsonPath(path, json);
  if (found === undefined || found === null) return hash.default ?? '';
  if (Array.isArray(found)) return selection([...found], found, javaText);
  if (isObject(found)) return selection({ ...found }, found, jacksonText);
  const keepsItsText = !isNumber(found) || javaText(found) === String(Number(found));
  return keepsItsText ? found : selection({}, found, javaText);
}

function selection(shape: object, json: Json, print: (json: Json) => string): object {
  selections.set(shape, json);
  return printedAs(shape, () => print(json));
}

function toJson([value]: unknown[]): string {
  return value == null ? '' : jacksonText(selections.get(value) ?? (value as Json));
}

/** Java's string helpers give their first parameter in place of a value that is empty or false. */
function stringHelper(apply: (text: string, parameters: unknown[]) => string): Helper {
  return helper(([value, ...parameters]) =>
    isTruthy(value) ? apply(textOf(value), parameters) : textOf(parameters[0]),
  );
}

function stringFormat(format: string, values: unknown[]): string {
  let next = 0;
  return format.replace(/%.?/gs, (specifier) => {
    if (specifier === '%%') return '%';
    if (specifier === '%s') return String(values[next++] ?? null);
    throw new Error(`"stringFormat" supports only %s and %%, not ${specifier}`);
  });
}

function urlEncode([value]: unknown[], { decode, encoding = 'utf-8' }: Hash): string {
  if (!/^utf-?8$/i.test(textOf(encoding))) throw new Error('"urlEncode" supports only UTF-8');
  if (decode === true) return percentDecode(textOf(value).replaceAll('+', ' '));
  return new URLSearchParams([['', textOf(value)]]).toString().slice(1);
}

function val([value]: unknown[], hash: Hash): unknown {
  if (hash.assign !== undefined) throw new Error('"val" does not support "assign"');
  return value ?? hash.or ?? hash.default;
}

/** The WireMock helpers that we have, beside Handlebars' own `if`, `unless`, `each` and `with`. */
export const HELPERS: Record<string, Helper> = {
  jsonPath: helper(jsonPath),
  toJson: helper(toJson),
  val: helper(val),
  urlEncode: helper(urlEncode),
  upper: stringHelper((text) => text.toUpperCase()),
  lower: stringHelper((text) => text.toLowerCase()),
  stringFormat: stringHelper(stringFormat),
  substring: stringHelper((text, [start, end]) =>
    text.slice(Number(start), Number(end ?? text.length)),
  ),
  replace: stringHelper((text, [target, replacement]) =>
    text.replaceAll(textOf(target), () => textOf(replacement)),
  ),
  eq: condition((left, right) => left === right),
  neq: condition((left, right) => left !== right),
  not: condition((value) => !isTruthy(value)),
  and: condition((...values) => values.every(isTruthy)),
  or: condition((...values) => values.some(isTruthy)),
  matches: condition(
    (value, regex) => value != null && compileJavaRegex(textOf(regex)).test(textOf(value)),
  ),
};
