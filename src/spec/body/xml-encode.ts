import { isObject, type Json } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { escapeXml, escapeXmlAttribute } from '../../base/xml-escape.ts';
import type { Schema, XmlHints } from '../../schema/model.ts';
import { schemaOfMember, xmlHints } from './schema-hints.ts';

const SCHEMA_INSTANCE = 'http://www.w3.org/2001/XMLSchema-instance';

export function encodeXml(schema: Schema, value: Json): string {
  const hints = xmlHints(schema);
  const root = element(hints.name ?? schema.name ?? 'root', hints, schema, value);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}

/** The name without a prefix, with what XML forbids in a name replaced. */
export function localName(name: string): string {
  return name
    .slice(name.lastIndexOf(':') + 1)
    .replace(/[^\p{L}\d_.-]/gu, '_')
    .replace(/^(?![\p{L}_])/u, '_');
}

/** The name of each item of a list, which has the list's name unless it has its own. */
export function itemName(listName: string, itemSchema: Schema): string {
  return xmlHints(itemSchema).name ?? listName;
}

/** A prefix with no namespace would not be well-formed, so it is left out. */
function qualify(name: string, { prefix, namespace }: XmlHints): string {
  return prefix && namespace ? `${localName(prefix)}:${localName(name)}` : localName(name);
}

function element(name: string, hints: XmlHints, schema: Schema, value: Json): string {
  const attributes = new Map<string, string>();
  declareNamespace(attributes, hints);
  let content = '';
  if (value === null) {
    attributes.set('xmlns:xsi', SCHEMA_INSTANCE).set('xsi:nil', 'true');
  } else if (Array.isArray(value)) {
    content = items(schemaOfMember(schema, 0).name ?? 'item', schema, value);
  } else if (isObject(value)) {
    for (const [key, item] of Object.entries(value)) {
      content += property(key, schemaOfMember(schema, key), item, attributes);
    }
  } else {
    content = escapeXml(valueText(value)).replaceAll('\r', '&#13;');
  }
  return tag(qualify(name, hints), attributes, content);
}

/** The markup of one property. An attribute has none, and goes into `attributes`. */
function property(
  key: string,
  schema: Schema,
  value: Json,
  attributes: Map<string, string>,
): string {
  const hints = xmlHints(schema);
  const name = hints.name ?? key;
  if (hints.attribute) {
    if (hints.prefix) declareNamespace(attributes, hints);
    if (value !== null) attributes.set(qualify(name, hints), valueText(value));
    return '';
  }
  if (!Array.isArray(value)) return element(name, hints, schema, value);
  if (!hints.wrapped) return items(key, schema, value);
  const own = new Map<string, string>();
  declareNamespace(own, hints);
  return tag(qualify(name, hints), own, items(name, schema, value));
}

function items(name: string, schema: Schema, values: Json[]): string {
  const elements = values.map((value, index) => {
    const itemSchema = schemaOfMember(schema, index);
    return element(itemName(name, itemSchema), xmlHints(itemSchema), itemSchema, value);
  });
  return elements.join('');
}

function declareNamespace(attributes: Map<string, string>, { prefix, namespace }: XmlHints): void {
  if (namespace) attributes.set(prefix ? `xmlns:${localName(prefix)}` : 'xmlns', namespace);
}

function tag(name: string, attributes: Map<string, string>, content: string): string {
  const written = [...attributes].map(([key, text]) => {
    const escaped = escapeXmlAttribute(text);
    return ` ${key}="${escaped}"`;
  });
  const opening = name + written.join('');
  return content === '' ? `<${opening}/>` : `<${opening}>${content}</${name}>`;
}
