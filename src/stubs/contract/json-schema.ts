import { isNumber, isObject, type Json, type JsonObject, jsonType } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import { acceptsValue } from '../../contract/match/value.ts';
import type { JsonPattern, Matcher } from '../../contract/model.ts';
import { regexOf } from './value-pattern.ts';

/** Each group of rival items needs a rule of its own, so their number doubles with each item. */
const MAX_RIVAL_ITEMS = 5;

/**
 * A JSON Schema that accepts what the pattern does, but for regexes on numbers, which it cannot
 * say. WireMock's `equalToJson` would not do: it cannot allow extra members and also demand an
 * empty object, and it reads placeholders in values.
 */
export function patternSchema(pattern: JsonPattern): JsonObject {
  if (pattern.kind === 'anything') return {};
  if (pattern.kind === 'value') return matcherSchema(pattern.matcher);
  if (pattern.kind === 'array') return arraySchema(pattern.items);
  const members = [...pattern.members];
  if (members.length === 0) return { type: 'object', maxProperties: 0 };
  const required = members.filter(([, inner]) => isNeeded(inner)).map(([name]) => name);
  const properties = Object.fromEntries(
    members.map(([name, inner]) => [name, patternSchema(inner)]),
  );
  return { type: 'object', ...(required.length > 0 ? { required } : {}), properties };
}

export function isNeeded(pattern: JsonPattern): boolean {
  if (pattern.kind === 'value') return !acceptsValue(pattern.matcher, undefined);
  return pattern.kind !== 'anything';
}

/** Judges a value that is there. */
export function matcherSchema(matcher: Matcher): JsonObject {
  const schema = ruleSchema(matcher);
  return matcher.optional ? { anyOf: [{ type: 'null' }, schema] } : schema;
}

function ruleSchema(matcher: Matcher): JsonObject {
  const regex = regexOf(matcher);
  if (regex !== undefined) {
    const text = { type: ['string', 'number'], pattern: `\\A(?s:${regex})\\z` };
    const booleans = [true, false].filter((value) => acceptsValue(matcher, value));
    return booleans.length > 0 ? { anyOf: [text, { enum: booleans }] } : text;
  }
  switch (matcher.type) {
    case 'equal':
    case 'equalJson':
      return exactSchema(matcher.value);
    case 'equalXml':
      return { type: 'string' };
    case 'absent':
      return { not: {} };
    case 'null':
      return { type: 'null' };
    case 'sameType':
      return typeSchema(matcher);
    default:
      return {};
  }
}

/** Spelled out, because WireMock's `const` tells 1.0 from 1 inside a container. */
function exactSchema(value: Json): JsonObject {
  if (Array.isArray(value)) {
    const items: JsonObject = value.length > 0 ? { prefixItems: value.map(exactSchema) } : {};
    return { type: 'array', minItems: value.length, maxItems: value.length, ...items };
  }
  if (!isObject(value)) return { const: value };
  const members = Object.entries(value).map(([name, inner]) => [name, exactSchema(inner)]);
  const required = Object.keys(value);
  const properties = Object.fromEntries(members);
  return { type: 'object', required, maxProperties: required.length, properties };
}

function typeSchema({ example, min, max }: Matcher & { type: 'sameType' }): JsonObject {
  if (isNumber(example) && /^-?\d+$/.test(String(example))) return { type: 'integer' };
  return { type: jsonType(example), ...(Array.isArray(example) ? lengthBounds(min, max) : {}) };
}

export function lengthBounds(min: number | undefined, max: number | undefined): JsonObject {
  return {
    ...(min === undefined ? {} : { minItems: min }),
    ...(max === undefined ? {} : { maxItems: max }),
  };
}

interface Listed {
  pattern: JsonPattern;
  schema: JsonObject;
  count: number;
}

/**
 * Each listed item needs an item of its own. By Hall's theorem that holds exactly where every
 * group of listed items is met by at least as many items as the group has.
 */
function arraySchema(items: JsonPattern[]): JsonObject {
  if (items.length === 0) return { type: 'array', maxItems: 0 };
  const needed = items.filter(isNeeded);
  if (needed.length === 0) return { type: 'array' };
  const kinds = new Map<string, Listed>();
  for (const pattern of needed) {
    const schema = patternSchema(pattern);
    const key = stringifyJson(schema);
    kinds.set(key, { pattern, schema, count: (kinds.get(key)?.count ?? 0) + 1 });
  }
  const listed = [...kinds.values()];
  const groups = [...listed.map((item) => [item]), ...rivalGroups(listed)];
  const rules = groups.map((group): JsonObject => {
    const schemas = group.map(({ schema }) => schema);
    const count = group.reduce((total, item) => total + item.count, 0);
    const contains = schemas.length > 1 ? { anyOf: schemas } : (schemas[0] as JsonObject);
    return count > 1 ? { contains, minContains: count } : { contains };
  });
  return { type: 'array', minItems: needed.length, allOf: rules };
}

/** The groups of two or more listed items that might be met by the same item. */
function rivalGroups(listed: Listed[]): Listed[][] {
  const rivals = listed.filter((item) =>
    listed.some((other) => other !== item && mayOverlap(item.pattern, other.pattern)),
  );
  if (rivals.length > MAX_RIVAL_ITEMS) return [rivals];
  let subsets: Listed[][] = [[]];
  for (const item of rivals) subsets = subsets.flatMap((subset) => [subset, [...subset, item]]);
  return subsets.filter((subset) => subset.length > 1);
}

/** False only where no value can meet both. */
function mayOverlap(left: JsonPattern, right: JsonPattern): boolean {
  if (left.kind === 'object' && right.kind === 'object') {
    return [...left.members].every(([name, inner]) => {
      const other = right.members.get(name);
      return !other || mayOverlap(inner, other);
    });
  }
  if (left.kind !== 'value' || right.kind !== 'value') return true;
  const meets = (fixed: Matcher, other: Matcher): boolean =>
    fixed.type !== 'equal' || fixed.optional === true || acceptsValue(other, fixed.value);
  return meets(left.matcher, right.matcher) && meets(right.matcher, left.matcher);
}
