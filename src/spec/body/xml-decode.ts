import type { Element } from '@xmldom/xmldom';
import { messageOf } from '../../base/error.ts';
import { type Json, type JsonObject, setMember } from '../../base/json.ts';
import { LIMITS } from '../../base/limits.ts';
import { childElements, parseXml } from '../../base/xml.ts';
import type { Schema } from '../../schema/model.ts';
import { declaredProperties, possibleTypes } from '../../schema/navigate.ts';
import { takesScalar, typeTree } from '../parameters/typed.ts';
import { schemaOfMember, xmlHints } from './schema-hints.ts';
import { itemName, localName } from './xml-encode.ts';

/** The JSON value that an XML document stands for, by the schema's `xml` hints. */
export function decodeXml(schema: Schema, text: string): { value: Json } | { error: string } {
  const parsed = parseXml(text);
  if ('error' in parsed) return { error: `it is not valid XML: ${parsed.error}` };
  const root = parsed.document.documentElement;
  // A schema that describes only a string describes the document's text.
  const isText = !holdsElements(schema) && childElements(root).length > 0;
  if (isText) return { value: text };
  try {
    return { value: readElement(root, schema, 0) };
  } catch (error) {
    return { error: `it is not valid XML: ${messageOf(error)}` };
  }
}

function holdsElements(schema: Schema): boolean {
  const types = possibleTypes(schema);
  return types.has('object') || types.has('array');
}

function readElement(element: Element, schema: Schema, depth: number): Json {
  if (depth > LIMITS.nestingDepth) {
    throw new RangeError(`elements are nested more than ${LIMITS.nestingDepth} levels deep`);
  }
  if (element.getAttribute('xsi:nil') === 'true') return null;
  const types = possibleTypes(schema);
  const children = childElements(element);
  const text = element.textContent ?? '';
  const hasFields = types.has('object') && declaredProperties(schema).size > 0;
  const isLeaf = children.length === 0 && (text.trim() !== '' || takesScalar(schema));
  if (isLeaf && !(hasFields && (element.attributes.length > 0 || text.trim() === ''))) {
    return typeTree(schema, types.has('string') ? text : text.trim());
  }
  const isList = types.has('array') && !hasFields && (!types.has('object') || schema.items);
  return isList ? readItems(children, schema, depth) : readObject(element, schema, depth);
}

function readItems(elements: Element[], schema: Schema, depth: number): Json[] {
  return elements.map((item, index) => readElement(item, schemaOfMember(schema, index), depth + 1));
}

function readObject(element: Element, schema: Schema, depth: number): JsonObject {
  const unread = new Map<string, Element[]>();
  for (const child of childElements(element)) {
    const name = localName(child.tagName);
    const group = unread.get(name) ?? [];
    unread.set(name, group);
    group.push(child);
  }
  const keys = [...new Set([...declaredProperties(schema).keys(), ...(schema.required ?? [])])];
  const namesToCome = keys.map((key) => xmlHints(schemaOfMember(schema, key)).name ?? key);
  const take = (name: string, isList: boolean): Element[] => {
    const group = unread.get(localName(name)) ?? [];
    // Properties that refer to one schema share its element name, and get one element each.
    if (!isList && group.length > 1 && namesToCome.includes(name)) return group.splice(0, 1);
    unread.delete(localName(name));
    return group;
  };
  const value: JsonObject = {};
  for (const key of keys) {
    namesToCome.shift();
    const field = readProperty(key, schemaOfMember(schema, key), element, take, depth);
    // An empty list that is not wrapped leaves no trace.
    const isEmptyList = schema.required?.includes(key) && isBareList(schemaOfMember(schema, key));
    if (field !== undefined || isEmptyList) setMember(value, key, field === undefined ? [] : field);
  }
  for (const [name, group] of unread) {
    setMember(value, name, readGroup(group, schemaOfMember(schema, name), depth));
  }
  return value;
}

function isBareList(schema: Schema): boolean {
  return possibleTypes(schema).has('array') && !takesScalar(schema) && !xmlHints(schema).wrapped;
}

function readProperty(
  key: string,
  schema: Schema,
  parent: Element,
  take: (name: string, isList: boolean) => Element[],
  depth: number,
): Json | undefined {
  const { name = key, attribute } = xmlHints(schema);
  if (attribute) {
    const found = [...parent.attributes].find((node) => localName(node.name) === localName(name));
    return found && typeTree(schema, found.value);
  }
  const items = isBareList(schema) ? take(itemName(key, schemaOfMember(schema, 0)), true) : [];
  const group = items.length > 0 ? items : take(name, isBareList(schema));
  return group.length > 0 ? readGroup(group, schema, depth) : undefined;
}

/** Elements of one name: the items of a list that is not wrapped, or else one value. */
function readGroup(group: Element[], schema: Schema, depth: number): Json {
  const [first] = group;
  const isNull = first?.getAttribute('xsi:nil') === 'true' && possibleTypes(schema).has('null');
  const isOne = first && group.length === 1 && (isNull || !isBareList(schema));
  return isOne ? readElement(first, schema, depth + 1) : readItems(group, schema, depth);
}
