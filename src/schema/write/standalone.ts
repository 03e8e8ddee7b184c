import { isNumber, type Json, type JsonObject } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import {
  activeDiscriminator,
  forSameValue,
  inScope,
  isLeftOut,
  listsEveryTag,
  type Scope,
} from '../composition.ts';
import { amongPeers, isExcused, liftsRequired, surroundings } from '../direction.ts';
import {
  ANYTHING,
  CONDITION_KEYWORDS,
  type Direction,
  type Discriminator,
  NOTHING,
  type Schema,
} from '../model.ts';
import { writeMap, writeValueKeywords } from './keywords.ts';

export interface Writing {
  direction: Direction;
  writePattern(pattern: string, owner: Schema): string;
  /** The key in `$defs` of each schema that is referred to. */
  keys: Map<Schema, string>;
  takenKeys: Set<string>;
  /** The unnamed schemas that are being written out, to notice a cycle among them. */
  open: Set<Schema>;
}

/** Writes the keywords of a schema, with direction and discriminator turned into plain rules. */
export function writeBody(scope: Scope, writing: Writing): JsonObject {
  const { schema } = scope;
  const plain = applyDirection(scope, writing);
  const written = writeValueKeywords(plain, (part) => writeAlone(part, writing));
  const within = (part: Schema, isTest = false): Json =>
    writeWithin({ schema: part, outer: scope, isTest }, writing);

  if (schema.allOf) written.allOf = schema.allOf.map((part) => within(part));
  for (const key of CONDITION_KEYWORDS) {
    const part = schema[key];
    if (part) written[key] = within(part, key === 'not' || key === 'if');
  }
  if (schema.dependentSchemas) written.dependentSchemas = writeMap(schema.dependentSchemas, within);

  const branches: JsonObject = {};
  for (const key of ['oneOf', 'anyOf'] as const) {
    const parts = schema[key];
    if (!parts || inScope(scope.outer, (entered) => parts.includes(entered))) continue;
    branches[key] = parts.map((part) => within(part));
  }
  const discriminator = activeDiscriminator(scope);
  if (!discriminator?.mapping.size) return { ...written, ...branches };
  const dispatch = writeDispatch(schema, discriminator, branches, within);
  return { ...written, allOf: [...((written.allOf as Json[]) ?? []), ...dispatch] };
}

function applyDirection(scope: Scope, { direction, writePattern }: Writing): Schema {
  const { required, dependentRequired, properties, pattern, patternProperties, ...rest } =
    scope.schema;
  const plain: Schema = rest;
  const isDemanded = (name: string): boolean => !isExcused(name, scope, direction);
  const demanded = required?.filter(isDemanded);
  if (demanded?.length) plain.required = demanded;
  if (dependentRequired) {
    plain.dependentRequired = new Map(
      [...dependentRequired].map(([trigger, names]) => [trigger, names.filter(isDemanded)]),
    );
  }
  if (properties) {
    const directed = (name: string, part: Schema): Schema => {
      if (direction === 'response' && isLeftOut(part, direction)) return NOTHING;
      return amongPeers(part, (object) => object.properties?.get(name), scope, direction);
    };
    plain.properties = new Map([...properties].map(([name, part]) => [name, directed(name, part)]));
  }
  if (rest.items) plain.items = amongPeers(rest.items, (array) => array.items, scope, direction);
  if (pattern !== undefined) plain.pattern = writePattern(pattern, rest);
  if (patternProperties) {
    plain.patternProperties = new Map(
      [...patternProperties].map(([names, part]) => [writePattern(names, rest), part]),
    );
  }
  return plain;
}

/** One rule for each subtype, and one for a value with no known tag. */
function writeDispatch(
  schema: Schema,
  { propertyName, mapping }: Discriminator,
  branches: JsonObject,
  write: (subtype: Schema) => Json,
): Json[] {
  const isTagged: JsonObject = { type: 'object', required: [propertyName] };
  const hasTag = (tags: string[]): JsonObject => ({
    ...isTagged,
    properties: { [propertyName]: { enum: tags.flatMap(tagValues) } },
  });
  const tags = [...mapping.keys()];
  const rules = [...new Set(mapping.values())].map((subtype) => ({
    if: hasTag(tags.filter((tag) => mapping.get(tag) === subtype)),
    then: write(subtype),
  }));
  const otherwise = listsEveryTag(schema) ? { not: isTagged, ...branches } : branches;
  return [...rules, { if: hasTag(tags), else: otherwise }];
}

/** The keys of a mapping are text, also where the tag is a number or a boolean. */
export function tagValues(tag: string): Json[] {
  const parsed = tryParseJson(tag);
  return isNumber(parsed) || typeof parsed === 'boolean' ? [tag, parsed] : [tag];
}

/** A schema for the same value as its outer ones. It is shared unless they change its meaning. */
function writeWithin(scope: Scope, writing: Writing): Json {
  if (inScope(scope.outer, (entered) => entered === scope.schema)) return true;
  if (dependsOnOuter(scope, writing.direction)) return writeBody(scope, writing);
  return writeAlone(scope.schema, writing);
}

function dependsOnOuter({ schema, outer, isTest }: Scope, direction: Direction): boolean {
  const isEntered = (part: Schema): boolean => inScope(outer, (entered) => entered === part);
  if (forSameValue(schema).some(isEntered)) return true;
  return !isTest && surroundings(outer).some((peer) => liftsRequired(peer, schema, direction));
}

function writeAlone(schema: Schema, writing: Writing): Json {
  if (schema === ANYTHING || schema === NOTHING) return schema === ANYTHING;
  if (schema.name !== undefined || writing.open.has(schema) || writing.keys.has(schema)) {
    return { $ref: `#/$defs/${keyOf(schema, writing)}` };
  }
  writing.open.add(schema);
  const written = writeBody({ schema, outer: undefined }, writing);
  writing.open.delete(schema);
  return written;
}

/** A key that needs no escaping in a reference. */
function keyOf(schema: Schema, { keys, takenKeys }: Writing): string {
  const known = keys.get(schema);
  if (known !== undefined) return known;
  const stem = (schema.name || 'schema').replace(/[^\w.-]/g, '_');
  let key = stem;
  for (let count = 2; takenKeys.has(key); count++) key = `${stem}${count}`;
  takenKeys.add(key);
  keys.set(schema, key);
  return key;
}
