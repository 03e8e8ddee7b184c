import { StubwrightError } from '../../base/error.ts';
import type { JsonObject } from '../../base/json.ts';
import { escapeRegex } from '../../base/regex/dialect.ts';
import { branchesOf, conjuncts } from '../../schema/composition.ts';
import { NUMERIC_KEYWORDS, type Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import { javaPattern } from '../../schema/pattern.ts';
import { INTEGER_RANGES } from '../../schema/validate/formats.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import { FORMAT_OUTLINES } from './formats.ts';
import { allOf, anyOf, type NoteUnchecked } from './model.ts';

const NUMBER = '-?[0-9]+(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?';
const INTEGER = '-?[0-9]+(?:\\.0+|(?:\\.[0-9]+)?[eE][+-]?[0-9]+)?';
/** The spellings that both servers read as one JSON number. */
const JSON_NUMBER = '-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?';
const DEEPEST_BRANCH = 3;

/** A regex that the text of every valid scalar matches. Undefined where that may be any text. */
export function scalarRegex(schema: Schema): string | undefined {
  const types = possibleTypes(schema);
  if (types.has('object') || types.has('array')) return undefined;
  const forms: string[] = [];
  if (types.has('string')) {
    const parts = conjuncts(schema);
    const listed = parts.find((part) => part.enum)?.enum;
    const outline = parts.map(({ format = '' }) => FORMAT_OUTLINES.get(format)).find(Boolean);
    if (listed) forms.push(...listed.filter((item) => typeof item === 'string').map(escapeRegex));
    else if (outline) forms.push(outline);
    else return undefined;
  }
  if (types.has('integer')) forms.push(types.has('number') ? NUMBER : INTEGER);
  if (types.has('boolean')) forms.push('true', 'false');
  if (types.has('null')) forms.push('null', '');
  return `(?:${forms.join('|')})`;
}

/** Matches texts that surely are no valid value of the schema. Undefined where none is known. */
export function invalidText(
  schema: Schema,
  note: NoteUnchecked,
  depth = 0,
): ValuePattern | undefined {
  const types = possibleTypes(schema);
  const parts = conjuncts(schema);
  const regex = scalarRegex(schema);
  const faults: ValuePattern[] = regex === undefined ? [] : [{ doesNotMatch: regex }];
  const kinds = [...types].filter((type) => type !== 'null');
  const valueFaults = parts.flatMap((part) => {
    if (kinds.every((type) => type === 'string')) return stringFaults(part, note);
    if (kinds.every((type) => type === 'integer' || type === 'number')) return numberFaults(part);
    return [];
  });
  for (const branches of depth < DEEPEST_BRANCH ? parts.map(branchesOf) : []) {
    const each = branches.flatMap((branch) => invalidText(branch, note, depth + 1) ?? []);
    const inEvery = each.length === branches.length ? allOf(each) : undefined;
    if (inEvery) valueFaults.push(inEvery);
  }
  const fault = anyOf(valueFaults);
  if (fault) faults.push(types.has('null') ? { and: [{ doesNotMatch: 'null|' }, fault] } : fault);
  return anyOf(faults);
}

function stringFaults(schema: Schema, note: NoteUnchecked): ValuePattern[] {
  const { minLength = 0, maxLength, pattern } = schema;
  const faults: ValuePattern[] = [];
  // Java counts repeats in an int32.
  const most = maxLength !== undefined && maxLength < 2 ** 31 ? maxLength : '';
  if ((minLength > 0 || most !== '') && minLength <= (maxLength ?? minLength)) {
    faults.push({ doesNotMatch: `(?s).{${minLength},${most}}` });
  }
  try {
    if (pattern !== undefined) faults.push({ doesNotMatch: javaPattern(pattern, schema) });
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    note(`the pattern ${pattern}`);
  }
  return faults;
}

function numberFaults(schema: Schema): ValuePattern[] {
  const [minimum, maximum] = INTEGER_RANGES.get(schema.format ?? '') ?? [];
  const rules: JsonObject = minimum === undefined || !maximum ? {} : { minimum, maximum };
  for (const keyword of NUMERIC_KEYWORDS) {
    const bound = schema.exact?.[keyword] ?? schema[keyword];
    if (bound !== undefined) rules[keyword] = bound;
  }
  if (schema.enum) rules.enum = schema.enum;
  if (Object.keys(rules).length === 0) return [];
  const fits = { matchesJsonSchema: { type: 'number', ...rules } };
  return [{ and: [{ matches: JSON_NUMBER }, { not: fits }] }];
}
