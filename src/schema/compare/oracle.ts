import { createRequire } from 'node:module';
import type { Ajv, AnySchema } from 'ajv';
import { isObject, type Json, type JsonObject, member, toPlain } from '../../base/json.ts';
import { compileSchemaPattern } from '../../base/regex/compile.ts';
import {
  COMPOSITION_KEYWORDS,
  CONDITION_KEYWORDS,
  type Direction,
  PART_KEYWORDS,
  type Schema,
} from '../model.ts';
import { fitsRange, fitsStringFormat, INTEGER_RANGES } from '../validate/formats.ts';
import { toJsonSchema } from '../write.ts';

const HOLDS_ONE = new Set<string>([...PART_KEYWORDS, ...CONDITION_KEYWORDS]);
const HOLDS_LIST = new Set<string>([...COMPOSITION_KEYWORDS, 'prefixItems']);
const HOLDS_MAP = new Set(['properties', 'patternProperties', 'dependentSchemas']);

const written = {
  request: new WeakMap<Schema, JsonObject>(),
  response: new WeakMap<Schema, JsonObject>(),
};
let shared: Ajv | undefined;

/** Ajv's verdict, as a second opinion on our own validator's. */
export function ajvAccepts(schema: Schema, value: Json, direction: Direction): boolean {
  const whole = written[direction].get(schema) ?? toJsonSchema(schema, direction);
  written[direction].set(schema, whole);
  const needed = toPlain(prune(whole, keysWithin(value))) as AnySchema;
  shared ??= createAjv();
  // Its record of evaluated properties crashes on some schemas, so it is on only where needed.
  shared.opts.unevaluated = JSON.stringify(needed).includes('"unevaluated');
  const verdict = shared.validate(needed, toPlain(value)) === true;
  shared.removeSchema(needed);
  return verdict;
}

function createAjv(): Ajv {
  const require = createRequire(import.meta.url);
  const Ajv2020: typeof Ajv = require('ajv/dist/2020.js');
  const compile = (pattern: string) => ({
    test: (text: string): boolean => compileSchemaPattern(pattern).test(text),
    // Ajv tells compiled patterns apart by their text.
    toString: (): string => pattern,
  });
  const ajv = new Ajv2020({
    strict: false,
    meta: false,
    validateSchema: false,
    logger: false,
    messages: false,
    inlineRefs: false,
    ownProperties: true,
    multipleOfPrecision: 9,
    code: { optimize: false, regExp: Object.assign(compile, { code: compile.name }) },
  });
  for (const name of Object.keys(require('ajv-formats/dist/formats.js').fullFormats)) {
    ajv.addFormat(name, (text) => fitsStringFormat(name, text));
  }
  for (const [name, range] of INTEGER_RANGES) {
    ajv.addFormat(name, { type: 'number', validate: (value) => fitsRange(value, range) });
  }
  return ajv;
}

function keysWithin(value: Json, keys = new Set<string>()): Set<string> {
  if (isObject(value)) for (const key of Object.keys(value)) keys.add(key);
  if (isObject(value) || Array.isArray(value)) {
    for (const part of Object.values(value)) keysWithin(part, keys);
  }
  return keys;
}

/** Leaves out the properties that a value does not have, and the definitions behind them. */
function prune({ $defs = {}, ...root }: JsonObject, keys: Set<string>): JsonObject {
  const reached = new Set<string>();
  const keep = (schema: Json): Json => {
    if (!isObject(schema)) return schema;
    if (typeof schema.$ref === 'string') reached.add(schema.$ref.slice('#/$defs/'.length));
    const entries = Object.entries(schema).map(([keyword, held]) => {
      if (HOLDS_ONE.has(keyword)) return [keyword, keep(held)];
      if (HOLDS_LIST.has(keyword)) return [keyword, (held as Json[]).map(keep)];
      if (!HOLDS_MAP.has(keyword)) return [keyword, held];
      const applying = Object.entries(held as JsonObject).filter(
        ([name]) => keyword === 'patternProperties' || keys.has(name),
      );
      return [keyword, Object.fromEntries(applying.map(([name, part]) => [name, keep(part)]))];
    });
    return Object.fromEntries(entries);
  };
  const kept = keep(root) as JsonObject;
  const definitions: [string, Json][] = [];
  // Keeping one definition may reach more, and the loop gets to those too.
  for (const key of reached)
    definitions.push([key, keep(member($defs as JsonObject, key) ?? true)]);
  return { ...kept, $defs: Object.fromEntries(definitions) };
}
