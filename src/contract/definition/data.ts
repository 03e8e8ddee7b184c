import { ExactNumber, isNumber, type Json, numberFromText } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { LIMITS } from '../../base/limits.ts';
import { dynamicForm } from './dynamic.ts';
import { entries, expected, type Field, invalid, isMapping, items } from './field.ts';

/** Plain data as JSON. What is not is reported, and stands as null. */
export function readData(field: Field): Json {
  if (isTooDeep(field)) return null;
  if (Array.isArray(field.value)) return items(field).map(readData);
  if (!isMapping(field.value)) return readLeaf(field);
  return Object.fromEntries(entries(field).map(([key, entry]) => [key, readData(entry)]));
}

/** Ends the walk of a value that holds itself, before it can branch without end. */
export function isTooDeep(field: Field): boolean {
  const message = `Values hold themselves, or nest more than ${LIMITS.nestingDepth} levels deep.`;
  if (field.build.findings.some((finding) => finding.message === message)) return true;
  if (field.path.length <= LIMITS.nestingDepth + 2) return false;
  invalid(field, message, 'Write the value as a tree.');
  return true;
}

function readLeaf(field: Field): Json {
  const { value } = field;
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
  if (typeof value === 'number' && Number.isFinite(value)) return value === 0 ? 0 : value;
  if (typeof value === 'bigint') return numberFromText(String(value));
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  const exact = value instanceof ExactNumber ? tryParseJson(value.text) : undefined;
  if (isNumber(exact)) return exact;
  return expected(field, 'plain JSON data', hintFor(value)) ?? null;
}

function hintFor(value: unknown): string {
  if (value instanceof RegExp) return 'Wrap it in regex().';
  if (typeof value === 'function') return 'Call the helper, as in anyUuid().';
  if (dynamicForm(value)) return 'Inside an example, write data and add jsonPath() matchers.';
  return 'Write text, a number, a boolean, null, a list or a mapping.';
}
