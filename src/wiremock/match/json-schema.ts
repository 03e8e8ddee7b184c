import { createRequire } from 'node:module';
import type { AnySchema, Options, ValidateFunction } from 'ajv';
import { isObject, type Json, member, valueAt } from '../../base/json.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import type { ValuePattern } from '../model.ts';
import { toTraceable, useExactKeywords } from './exact-keywords.ts';
import { jsonOperand } from './operand.ts';
import type { Operator } from './value.ts';

const require = createRequire(import.meta.url);

/** By `schemaVersion`. From 2019-09 on, `format` is a note and not a rule. */
const DIALECTS: Record<string, { uri: string; module: string; checksFormats?: boolean }> = {
  V6: { uri: 'draft-06', module: 'ajv', checksFormats: true },
  V7: { uri: 'draft-07', module: 'ajv', checksFormats: true },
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
  multipleOfPrecision: 6,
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
  // An instance for each schema: ids cannot clash, and a removed stub leaves nothing behind.
  const ajv = new Ajv({ ...AJV_OPTIONS, validateFormats: dialect.checksFormats ?? false });
  useExactKeywords(ajv);
  if (dialect.checksFormats) require('ajv-formats')(ajv);
  // `$async` means nothing to WireMock, but would make Ajv answer with a promise.
  const plain = toTraceable(isObject(schema) ? { ...schema, $async: false } : schema);
  return ajv.compile(plain as AnySchema);
}
