import { isObject, type Json, valueAt } from '../../../base/json.ts';
import { type JsonPath, parseJsonPath } from '../../../base/json-path/parse.ts';
import { selectJsonPath } from '../../../base/json-path/select.ts';
import { stringifyJson, tryParseJson } from '../../../base/json-text.ts';
import { javaText } from '../../java-text.ts';
import { readJsonPath } from '../../match/json-path.ts';
import { assignOrGive, type Call, complaint, type Helpers, type Rendering } from '../call.ts';
import { keepingDigits, prettyText, withoutNulls } from '../jackson.ts';
import { asJson, printedAs, propertyOf, textOf } from '../values.ts';
import { formatter } from './formatter.ts';

/** Only scans, filters and unions can cost more than one walk of the document. */
const MAY_BE_SLOW = /\.\.|[?,]/;

export function tryParseJsonPath(expression: string): JsonPath | undefined {
  try {
    return parseJsonPath(expression);
  } catch {
    return undefined;
  }
}

function documentOf(text: string, { documents, budget }: Rendering): Json | undefined {
  if (!documents.has(text)) {
    documents.set(text, tryParseJson(text));
    budget.charge(documents.get(text));
  }
  return documents.get(text);
}

/** Lists that JSONPath's own parser has read print as JSON, at any depth. */
function markLists(value: Json): void {
  if (Array.isArray(value)) printedAs(value, () => javaText(value));
  if (Array.isArray(value) || isObject(value)) Object.values(value).forEach(markLists);
}

/** In a template, an object that lacks the last member of a path adds a null to the list. */
function readWithNullLeaves(path: JsonPath, json: Json): Json | undefined {
  const last = path.steps.at(-1);
  if (path.definite || last?.kind !== 'property' || last.names.length > 1) {
    return readJsonPath(path, json);
  }
  const holders = selectJsonPath({ ...path, steps: path.steps.slice(0, -1) }, json);
  return holders.flatMap(({ value }) =>
    isObject(value) ? [valueAt(value, last.names) ?? null] : [],
  );
}

function select(input: unknown, expression: unknown, rendering: Rendering): unknown {
  if (expression == null) return complaint('The JSONPath cannot be empty');
  const isText = typeof input === 'string';
  const json = isText ? documentOf(input, rendering) : (input as Json);
  if (json === undefined && textOf(input).trimStart().startsWith('{')) {
    return complaint(`${input} is not valid JSON`);
  }
  const source = textOf(expression);
  const path = tryParseJsonPath(source);
  if (!path) return complaint(`${source} is not a valid JSONPath expression`);
  if (json === undefined) return undefined;
  const read = (): Json | undefined => readWithNullLeaves(path, json);
  const found = MAY_BE_SLOW.test(source) ? rendering.budget.interruptible(read) : read();
  rendering.budget.charge(found);
  if (found !== undefined && (isText || !path.definite)) markLists(found);
  return found;
}

function jsonPath({ parameters: [input, expression], options, rendering }: Call): unknown {
  if (input == null || input === '') return '';
  const found = select(input, expression, rendering) ?? options.default ?? '';
  if (!isObject(found) || found instanceof Date) return found;
  return printedAs({ ...found }, () => prettyText(withoutNulls(asJson(found))));
}

function parseJson(call: Call): unknown {
  const { parameters, block, rendering } = call;
  if (!block && parameters.length === 0) return complaint('Missing required JSON string parameter');
  if (parameters.length > 0 && parameters[0] == null) return {};
  const text = (block ? block.body() : textOf(parameters[0])).trim();
  const json = text === '' ? {} : tryParseJson(text);
  if (typeof json !== 'object' || !(json === null || isObject(json) || Array.isArray(json))) {
    throw new Error('the text is no JSON object or array');
  }
  rendering.budget.charge(json);
  return assignOrGive(call, parameters[block ? 0 : 1], keepingDigits(json));
}

function formatJson(input: string, isPretty: boolean): string {
  const json = tryParseJson(input);
  if (json === undefined) {
    return complaint('There was an error parsing the json. Please make sure the json is valid');
  }
  return isPretty ? prettyText(keepingDigits(json)) : stringifyJson(json);
}

function requestBody({ rendering }: Call): string {
  return textOf(propertyOf(propertyOf(rendering.root, 'request'), 'body'));
}

/** Spring Cloud Contract's: `jsonpath this '$.a'` reads the request's body. */
function contractJsonPath(call: Call): unknown {
  const [subject, expression] = call.parameters;
  if (typeof subject === 'string') return jsonPath(call);
  const found = select(requestBody(call), expression, call.rendering);
  if (found === undefined) throw new Error(`the body has nothing at ${textOf(expression)}`);
  return found;
}

/** Spring Cloud Contract's, which escapes slashes and all beyond ASCII too. */
function escapeJsonBody(call: Call): string {
  const hex = (mark: string): string => mark.charCodeAt(0).toString(16).padStart(4, '0');
  return JSON.stringify(requestBody(call))
    .slice(1, -1)
    .replace(/[\x7f-\uffff]/g, (mark) => `\\u${hex(mark)}`)
    .replace(/\\u(\w{4})|\\.|\//g, (sequence, digits?: string) => {
      if (digits) return `\\u${digits.toUpperCase()}`;
      return sequence === '/' ? '\\/' : sequence;
    });
}

export const JSON_HELPERS: Helpers = {
  jsonPath,
  parseJson,
  formatJson: formatter('Json', formatJson),
  toJson: ({ parameters: [value] }) =>
    value == null ? '' : prettyText(withoutNulls(asJson(value))),
  jsonpath: contractJsonPath,
  escapejsonbody: escapeJsonBody,
};
