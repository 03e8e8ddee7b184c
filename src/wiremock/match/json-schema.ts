import { createRequire } from 'node:module';
import type { AnySchema, ErrorObject, Options, ValidateFunction } from 'ajv';
import { isObject, type Json, member, valueAt } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import type { ValuePattern } from '../model.ts';
import { toTraceable, useExactKeywords } from './exact-keywords.ts';
import { jsonOperand } from './operand.ts';
import type { JsonDifference, Operator } from './value.ts';

const require = createRequire(import.meta.url);

interface Dialect {
  uri: string;
  module: string;
  /** Before 2019-09, `format` is a rule and not a note, and `$ref` hides the keywords beside it. */
  isDraft?: boolean;
  /** Keywords that Ajv knows, and that came later. */
  lacks?: string[];
}

const SINCE_DRAFT_7 = ['if', 'then', 'else'];
const SINCE_DRAFT_6 = ['const', 'contains', 'propertyNames', ...SINCE_DRAFT_7];

/** By `schemaVersion`. */
const DIALECTS: Record<string, Dialect> = {
  V4: { uri: 'draft-04', module: 'ajv', isDraft: true, lacks: SINCE_DRAFT_6 },
  V6: { uri: 'draft-06', module: 'ajv', isDraft: true, lacks: SINCE_DRAFT_7 },
  V7: { uri: 'draft-07', module: 'ajv', isDraft: true },
  V201909: { uri: '2019-09', module: 'ajv/dist/2019.js' },
  V202012: { uri: '2020-12', module: 'ajv/dist/2020.js' },
};

/** Ajv tells compiled patterns apart by their text. */
function safeRegExp(pattern: string): { test(text: string): boolean; toString(): string } {
  const regex = compileSchemaPattern(pattern);
  return { test: (text) => regex.test(text), toString: () => pattern };
}

const AJV_OPTIONS: Options = {
  strict: false,
  meta: false,
  validateSchema: false,
  logger: false,
  ownProperties: true,
  passContext: true,
  inlineRefs: false,
  code: { optimize: false, regExp: Object.assign(safeRegExp, { code: 'safeRegExp' }) },
};

const MOST_EXPLAINED = 20;

/** Matching stops at the first fault. Only an explanation needs them all. */
const validators = {
  first: new WeakMap<ValuePattern, ValidateFunction>(),
  all: new WeakMap<ValuePattern, ValidateFunction>(),
};

export const matchesJsonSchema: Operator = {
  options: ['schemaVersion'],
  compile(pattern) {
    const validate = validatorOf(pattern, 'first');
    return ({ text, json }) => {
      if (text === undefined) return false;
      if (json === undefined) return fits(validate, text);
      if (fits(validate, json)) return true;
      // A bare `7` or `true`, as in a query, also gets a try as a string.
      const isBare = typeof json !== 'string' && !Array.isArray(json) && !isObject(json);
      return isBare && fits(validate, text);
    };
  },
  explain(pattern, json) {
    const validate = validatorOf(pattern, 'all');
    fits(validate, json);
    return (validate.errors ?? [])
      .slice(0, MOST_EXPLAINED)
      .map((error) => asDifference(error, json));
  },
};

function asDifference(error: ErrorObject, json: Json): JsonDifference {
  const { instancePath, keyword, params, message = 'valid' } = error;
  const steps = instancePath.split('/').slice(1);
  const at = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
  if (keyword === 'required') {
    return {
      at: [...at, params.missingProperty],
      expected: { rule: 'a value' },
      actual: undefined,
    };
  }
  // Our own `const` keyword writes its operand, with every digit, after its name.
  const value = keyword === 'const' ? tryParseJson(message.slice(keyword.length)) : undefined;
  const expected =
    value === undefined ? { rule: `a value that fits the schema (${message})` } : { value };
  return { at, expected, actual: valueAt(json, at) };
}

function fits(validate: ValidateFunction, root: Json): boolean {
  return validate.call({ root }, toTraceable(root));
}

function validatorOf(pattern: ValuePattern, faults: 'first' | 'all'): ValidateFunction {
  const validate =
    validators[faults].get(pattern) ??
    compileSchema(jsonOperand(pattern.matchesJsonSchema), faults === 'all', pattern.schemaVersion);
  validators[faults].set(pattern, validate);
  return validate;
}

function compileSchema(schema: Json, allErrors: boolean, version = 'V202012'): ValidateFunction {
  const declared = valueAt(schema, ['$schema']);
  const dialect =
    typeof declared === 'string'
      ? Object.values(DIALECTS).find(({ uri }) => declared.includes(uri))
      : member(DIALECTS, version);
  if (!dialect) throw new Error(`the JSON Schema version ${declared ?? version} is not supported`);
  const Ajv: typeof import('ajv').Ajv = require(dialect.module);
  const isDraft4 = dialect === DIALECTS.V4;
  const { isDraft = false, lacks = [] } = dialect;
  // An instance for each schema: ids cannot clash, and a removed stub leaves nothing behind.
  const ajv = new Ajv({
    ...AJV_OPTIONS,
    allErrors,
    validateFormats: isDraft,
    ignoreKeywordsWithRef: isDraft,
    schemaId: isDraft4 ? 'id' : '$id',
  });
  useExactKeywords(ajv, isDraft4);
  // Ajv's `id` keyword does nothing but refuse the schema.
  for (const keyword of ['id', ...lacks]) ajv.removeKeyword(keyword);
  if (isDraft) require('ajv-formats')(ajv);
  // `$async` means nothing to WireMock, but would make Ajv answer with a promise.
  const plain = toTraceable(isObject(schema) ? { ...schema, $async: false } : schema);
  if (isDraft) dropTypesBesideRefs(plain);
  return ajv.compile(plain as AnySchema);
}

/** Ajv checks `type` even where it is told to ignore the keywords beside a `$ref`. */
function dropTypesBesideRefs(node: unknown): void {
  if (typeof node !== 'object' || node === null) return;
  if ('$ref' in node && typeof node.$ref === 'string' && 'type' in node) delete node.type;
  Object.values(node).forEach(dropTypesBesideRefs);
}
