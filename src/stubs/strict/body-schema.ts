import { isObject, type Json, type JsonObject, valueAt } from '../../base/json.ts';
import { PART_KEYWORDS, type Schema } from '../../schema/model.ts';
import { toJsonSchema } from '../../schema/write.ts';
import { FORMAT_OUTLINES } from './formats.ts';

const SINGLE = [...PART_KEYWORDS, 'not', 'if', 'then', 'else'];
const MANY = [
  'allOf',
  'anyOf',
  'oneOf',
  'prefixItems',
  'properties',
  'patternProperties',
  'dependentSchemas',
  '$defs',
];

/**
 * A JSON Schema that takes every valid request body. WireMock ignores `format`, so the common ones
 * become patterns. A rule that needs a value to fail a format could refuse a valid body, and is eased.
 */
export function requestSchema(schema: Schema): JsonObject {
  const root = toJsonSchema(schema, 'request', { patterns: 'java' });
  const written = [...below([root], (node) => children(node))];
  const usesFormat = (start: Json | undefined): boolean => {
    const next = (node: JsonObject): Json[] => {
      const key = typeof node.$ref === 'string' ? node.$ref.split('/').at(-1) : undefined;
      return [
        ...children(node),
        key === undefined ? null : (valueAt(root, ['$defs', key]) ?? null),
      ];
    };
    return [...below([start ?? null].flat(), next)].some((node) => node.format !== undefined);
  };
  const eased = written.map((node) => ({
    node,
    keywords: ['oneOf', 'not', 'if'].filter((keyword) => usesFormat(node[keyword])),
  }));
  for (const { node, keywords } of eased) {
    const rules: Json[] = [];
    if (keywords.includes('oneOf')) rules.push({ anyOf: node.oneOf ?? [] });
    for (const keyword of keywords) delete node[keyword];
    if (keywords.includes('if')) for (const keyword of ['then', 'else']) delete node[keyword];
    const outline = FORMAT_OUTLINES.get(String(node.format));
    if (outline) rules.push({ pattern: `\\A(?:${outline})\\z` });
    delete node.format;
    if (rules.length > 0) node.allOf = [node.allOf ?? [], rules].flat();
  }
  return root;
}

function children(node: JsonObject): Json[] {
  const many = MANY.flatMap((keyword) => Object.values<Json>((node[keyword] ?? {}) as JsonObject));
  return [...SINGLE.flatMap((keyword) => node[keyword] ?? []), ...many];
}

function below(starts: Json[], next: (node: JsonObject) => Json[]): Set<JsonObject> {
  const found = new Set(starts.filter(isObject));
  for (const node of found) {
    for (const child of next(node)) if (isObject(child)) found.add(child);
  }
  return found;
}
