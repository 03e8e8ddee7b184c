import { createRequire } from 'node:module';
import type { AnySchema, Options, ValidateFunction } from 'ajv';
import { isObject, type Json, member, valueAt } from '../../base/json.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import type { ValuePattern } from '../model.ts';
import { toTraceable, useExactKeywords } from './exact-keywords.ts';
import { jsonOperand } from './operand.ts';
import type { Operator } from './value.ts';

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

const validators = new WeakMap<ValuePattern, ValidateFunction>();

export const matchesJsonSchema: Operator = {
  options: ['schemaVersion'],
  compile(pattern) {
    const validate = validatorOf(pattern);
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
    const validate = validatorOf(pattern);
    fits(validate, json);
    return (validate.errors ?? []).map(({ instancePath, message = 'valid' }) => {
      const steps = instancePath.split('/').slice(1);
      const at = steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
      return {
        at,
        expected: { rule: `a value that fits the schema (${message})` },
        actual: valueAt(json, at),
      };
    });
  },
};

function fits(validate: ValidateFunction, root: Json): boolean {
  return validate.call({ root }, toTraceable(root));
}

function validatorOf(pattern: ValuePattern): ValidateFunction {
  const validate =
    validators.get(pattern) ??
    compileSchema(jsonOperand(pattern.matchesJsonSchema), pattern.schemaVersion);
  validators.set(pattern, validate);
  return validate;
}

function compileSchema(schema: Json, version = 'V202012'): ValidateFunction {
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
