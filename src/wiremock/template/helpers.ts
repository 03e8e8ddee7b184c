import type { HelperOptions } from 'handlebars';
import { isNumber, isObject, type Json } from '../../base/json.ts';
import { parseJsonPath } from '../../base/json-path/parse.ts';
import { stringifyJson, tryParseJson } from '../../base/json-text.ts';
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

function jsonPath([input, expression]: unknown[], hash: Hash): unknown {
  const json = typeof input === 'string' ? tryParseJson(input) : (input as Json | undefined);
  const path = parseJsonPath(textOf(expression));
  const found = json === undefined ? undefined : readJsonPath(path, json);
  if (found === undefined || found === null) return hash.default ?? '';
  if (Array.isArray(found)) return printedAs([...found], () => stringifyJson(found));
  if (isObject(found)) return printedAs({ ...found }, () => jacksonText(found));
  const keepsItsText = !isNumber(found) || javaText(found) === String(Number(found));
  return keepsItsText ? found : javaText(found);
}

/** The WireMock helpers that we have, beside Handlebars' own `if`, `unless`, `each` and `with`. */
export const HELPERS: Record<string, Helper> = {
  jsonPath: helper(jsonPath),
  upper: helper(([value]) => textOf(value).toUpperCase()),
  lower: helper(([value]) => textOf(value).toLowerCase()),
  replace: helper(([value, target, replacement]) =>
    textOf(value).replaceAll(textOf(target), () => textOf(replacement)),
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
