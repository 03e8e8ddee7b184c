import {
  isObject,
  type Json,
  type JsonObject,
  member,
  setMember,
  valueAt,
} from '../../../base/json.ts';
import { selectJsonPath } from '../../../base/json-path/select.ts';
import { stringifyJson, tryParseJson } from '../../../base/json-text.ts';
import { readJsonPath } from '../../match/json-path.ts';
import { type Call, complaint, type Helpers } from '../call.ts';
import { withoutNulls } from '../jackson.ts';
import { tryParseJsonPath } from './json.ts';

function jsonMerge({ parameters: [baseText, given], options, block }: Call): string {
  if (typeof baseText !== 'string') return complaint('Base JSON parameter must be a string');
  const base = readObject(baseText, 'Base JSON');
  if (typeof base === 'string') return base;
  const otherText = block ? block.body() : given;
  if (typeof otherText !== 'string') return complaint('JSON to merge must be a string');
  const other = readObject(otherText, 'JSON to merge');
  if (typeof other === 'string') return other;
  merge(base, other, options.removeNulls === true);
  return stringifyJson(base);
}

/** The object, or a complaint. */
function readObject(text: string, subject: string): JsonObject | string {
  const json = tryParseJson(text);
  if (json === undefined) return complaint(`${subject} is not valid JSON ('${text}')`);
  return isObject(json) ? json : complaint(`${subject} is not a JSON object ('${text}')`);
}

function merge(base: JsonObject, other: JsonObject, removesNulls: boolean): void {
  for (const [key, value] of Object.entries(other)) {
    const present = member(base, key);
    if (isObject(value) && isObject(present)) merge(present, value, removesNulls);
    else if (value === null && removesNulls) delete base[key];
    else setMember(base, key, value);
  }
}

function jsonArrayAdd({ parameters: [text, given], options, block, rendering }: Call): string {
  if (typeof text !== 'string') return complaint('Base JSON must be a string');
  const root = tryParseJson(text);
  if (root === undefined) return complaint(`Base JSON is not valid JSON ('${text}')`);
  const { jsonPath } = options;
  const expression = jsonPath ?? '$';
  if (typeof expression !== 'string') return complaint('jsonPath option must be a string');
  const path = tryParseJsonPath(expression);
  if (!path) return complaint(`jsonPath option is not valid JSONPath expression ('${expression}')`);
  const list = rendering.budget.interruptible(() => readJsonPath(path, root));
  if (!Array.isArray(list)) {
    const detail = jsonPath == null ? `'${text}'` : `root: '${text}', jsonPath: '${expression}'`;
    return complaint(`Target JSON is not a JSON array (${detail})`);
  }
  const itemText = block ? block.body() : given;
  if (typeof itemText !== 'string') return complaint('Item-to-add JSON must be a string');
  const item = tryParseJson(itemText);
  if (item === undefined) return complaint(`Item-to-add JSON is not valid JSON ('${itemText}')`);
  return append(list, item, options) ?? stringifyJson(withoutNulls(root));
}

/** Gives a complaint about an option, or nothing. */
function append(
  list: Json[],
  item: Json,
  { flatten, maxItems }: Call['options'],
): string | undefined {
  if (typeof (flatten ?? false) !== 'boolean') return complaint('flatten option must be a boolean');
  for (const added of flatten && Array.isArray(item) ? item : [item]) list.push(added);
  if (maxItems == null) return undefined;
  if (!Number.isInteger(maxItems)) return complaint('maxItems option must be an integer');
  if (Number(maxItems) < 0) return complaint('maxItems option integer must be positive');
  list.splice(0, list.length - Number(maxItems));
  return undefined;
}

function jsonRemove({ parameters, rendering }: Call): string {
  const [text, expression] = parameters;
  if (typeof text !== 'string') return complaint('Input JSON must be a string');
  if (text === 'null') return text;
  if (parameters.length !== 2) {
    return complaint('A single JSONPath expression parameter must be supplied');
  }
  if (typeof expression !== 'string') return complaint('JSONPath parameter must be a string');
  const root = tryParseJson(text);
  if (root === undefined) return complaint(`Input JSON string is not valid JSON ('${text}')`);
  const path = tryParseJsonPath(expression);
  if (!path) {
    return complaint(`JSONPath parameter is not a valid JSONPath expression ('${expression}')`);
  }
  if (path.steps.length === 0) {
    return complaint(`Delete operation cannot be applied to JSONPath expression ('${expression}')`);
  }
  const selected = rendering.budget.interruptible(() => selectJsonPath(path, root));
  const holders = selectJsonPath(
    { ...path, steps: path.steps.slice(0, path.definite ? -1 : 0) },
    root,
  );
  if (holders.length === 0) return text;
  // An item leaves a hole, so that the other paths stay true.
  for (const { path: place } of selected) {
    const holder = valueAt(root, place.slice(0, -1));
    if (isObject(holder) || Array.isArray(holder))
      Reflect.deleteProperty(holder, place.at(-1) ?? '');
  }
  return stringifyJson(withoutNulls(root));
}

export const JSON_EDIT_HELPERS: Helpers = { jsonMerge, jsonArrayAdd, jsonRemove };
