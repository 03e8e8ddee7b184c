import type { Document, Schema } from 'js-yaml';
import { jsYaml } from './js-yaml.ts';
import {
  ExactNumber,
  isNumber,
  isObject,
  type Json,
  type JsonObject,
  numberFromText,
  setMember,
} from './json.ts';
import { LIMITS } from './limits.ts';

const DECIMAL = /^([-+]?)(?=\.?\d)(0|[1-9]\d*|)(?:\.(\d*))?([eE][-+]?\d+)?$/;

/**
 * Numbers that JSON can spell. The rest stays text: `.inf` has no JSON form, and `007` or `0x1F`
 * is far more often a code than a quantity.
 */
function resolveNumber(source: string): Json | typeof import('js-yaml').NOT_RESOLVED {
  const parts = DECIMAL.exec(source);
  if (!parts) return jsYaml().NOT_RESOLVED;
  const [, sign, whole, fraction, exponent = ''] = parts;
  const decimals = fraction === undefined ? '' : `.${fraction || '0'}`;
  return numberFromText(`${sign === '-' ? '-' : ''}${whole || '0'}${decimals}${exponent}`);
}

let readSchema: Schema | undefined;

function createReadSchema(): Schema {
  const { CORE_SCHEMA, defineMappingTag, defineScalarTag, mergeTag } = jsYaml();
  const numberTags = ['int', 'float'].map((name) =>
    defineScalarTag(`tag:yaml.org,2002:${name}`, {
      implicit: true,
      implicitFirstChars: [...'+-.0123456789'],
      resolve: resolveNumber,
      identify: () => false,
    }),
  );

  // Keys are text, as in JSON: `200:` and `'200':` are one key.
  const mappingTag = defineMappingTag<JsonObject>('tag:yaml.org,2002:map', {
    create: () => ({}),
    addPair: (object, key, value) => {
      if (Array.isArray(key) || isObject(key)) {
        return 'a key must be text; put quotes around a value that starts with { or [';
      }
      setMember(object, String(key), value as Json);
      return '';
    },
    has: (object, key) => Object.hasOwn(object, String(key)),
    keys: (object) => Object.keys(object),
    get: (object, key) => object[String(key)],
    identify: () => false,
  });

  return CORE_SCHEMA.withTags(...numberTags, mappingTag, mergeTag);
}

/**
 * Reads every document as YAML 1.2 with JSON types and merge keys.
 * Throws js-yaml's error for bad text and a `RangeError` past a limit.
 */
export function parseYaml(text: string): Json[] {
  readSchema ??= createReadSchema();
  const documents = jsYaml().loadAll(text, {
    schema: readSchema,
    maxDepth: LIMITS.nestingDepth,
    maxAliases: -1,
    maxTotalMergeKeys: LIMITS.aliasedValues,
  }) as Json[];
  if (text.includes('&')) limitAliases(documents, text.length);
  return documents;
}

/** Aliases share memory when read, but every later walk pays for their expansion. */
function limitAliases(documents: Json[], written: number): void {
  let visited = 0;
  let characters = 0;
  const count = (value: Json, depth: number): void => {
    if (++visited > written + LIMITS.aliasedValues) {
      throw new RangeError(`its aliases expand to more than ${LIMITS.aliasedValues} values`);
    }
    characters += ownTextLength(value);
    if (characters > written + LIMITS.aliasedText) {
      throw new RangeError(
        `its aliases expand to more than ${LIMITS.aliasedText / 2 ** 20} MiB of text`,
      );
    }
    if (typeof value !== 'object' || value === null || isNumber(value)) return;
    if (depth > LIMITS.nestingDepth) {
      throw new RangeError(
        `its aliases loop, or nest more than ${LIMITS.nestingDepth} levels deep`,
      );
    }
    for (const child of Array.isArray(value) ? value : Object.values(value))
      count(child, depth + 1);
  };
  count(documents, 0);
}

function ownTextLength(value: Json): number {
  if (typeof value === 'string') return value.length;
  if (value instanceof ExactNumber) return value.text.length;
  return isObject(value) ? Object.keys(value).reduce((sum, key) => sum + key.length, 0) : 0;
}

const EXACT_TAG = '!exact';

function createWriteSchema(): Schema {
  const { DUMP_SCHEMA, defineScalarTag, NOT_RESOLVED } = jsYaml();
  const exactNumberTag = defineScalarTag(EXACT_TAG, {
    resolve: () => NOT_RESOLVED,
    identify: (value) => value instanceof ExactNumber,
    represent: String,
  });
  return DUMP_SCHEMA.withTags(exactNumberTag);
}

/** Gives each exact number the tag that its text implies, so that it is written bare. */
function untagExactNumbers(documents: Document[], schema: Schema): void {
  jsYaml().visit(documents, (node) => {
    if (node.kind !== 'scalar' || node.tag !== EXACT_TAG) return;
    node.tag = schema.checkImplicitScalarTag(node.value).tagName;
    node.tagged = false;
  });
}

/** Writes YAML that 1.1 and 1.2 readers read alike: `YES` and `2024-01-31` get quotes. */
export function stringifyYaml(value: unknown): string {
  const schema = createWriteSchema();
  return jsYaml().dump(value, {
    schema,
    noRefs: true,
    skipInvalid: true,
    lineWidth: -1,
    transform: (documents) => untagExactNumbers(documents, schema),
  });
}
