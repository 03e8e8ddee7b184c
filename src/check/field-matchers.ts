import type { Attr, Element, Node } from '@xmldom/xmldom';
import { isAttribute, isElement } from '../base/xml.ts';
import { selectXPath } from '../base/xpath.ts';
import type { FormBody, MultipartBody, NamedValue, XmlBody } from '../contract/model.ts';
import type { Schema } from '../schema/model.ts';
import { declaredProperties, itemSchema } from '../schema/navigate.ts';
import { isFile, xmlHints } from '../spec/body/schema-hints.ts';
import { itemName, localName } from '../spec/body/xml-encode.ts';
import { takesScalar, typeTree } from '../spec/parameters/typed.ts';
import { requires } from './body-matchers.ts';
import type { MatcherSite } from './matcher-fit.ts';
import type { Side } from './problem.ts';

/** The matchers of a form's fields or of parts, where the spec describes a plain value. */
export function fieldSites(
  body: FormBody | MultipartBody,
  schema: Schema,
  side: Side,
): MatcherSite[] {
  const declared = declaredProperties(schema);
  return fieldsOf(body).flatMap(({ name, sent, accepts }) => {
    const property = declared.get(name);
    const own = property && (itemSchema(property) ?? property);
    // With nothing sent, a required field has been reported as missing.
    if (!own || isFile(own) || !takesScalar(own) || accepts.type === 'absent') return [];
    return {
      side,
      matcher: accepts,
      subject: `the ${body.kind === 'form' ? 'field' : 'part'} "${name}" of the ${side} body`,
      path: [side, 'body', name],
      required: requires(schema, name),
      sent,
      ...asText(own),
    };
  });
}

function fieldsOf(body: FormBody | MultipartBody): NamedValue[] {
  if (body.kind === 'form') return body.fields;
  return body.parts.flatMap(({ name, content }) =>
    Buffer.isBuffer(content) ? [] : { name, ...content },
  );
}

function asText(schema: Schema): Pick<MatcherSite, 'schemas' | 'decode'> {
  return { schemas: [schema], decode: (text) => typeTree(schema, text) };
}

/** The XPath rules of a body, each at the first node that it selects in the example. */
export function xmlSites(body: XmlBody, schema: Schema, side: Side): MatcherSite[] {
  return body.rules.flatMap(({ path, matcher }) => {
    const [hit] = selectXPath(path, body.sent) ?? [];
    const place = hit?.node && describedPlace(hit.node, schema);
    if (!place || !takesScalar(place.schema) || matcher.type === 'null') return [];
    return {
      side,
      matcher,
      subject: `${path} in the ${side} body`,
      path: [side, 'body'],
      required: place.required,
      sent: hit.text.trim(),
      ...asText(place.schema),
    };
  });
}

interface Place {
  schema: Schema;
  required: boolean;
}

/** What the spec says of a node, found from the root down by the schema's `xml` hints. */
function describedPlace(node: Node, root: Schema): Place | undefined {
  const holder = isAttribute(node) ? node.ownerElement : node.parentNode;
  if (!holder) return undefined;
  if (!isElement(holder)) return { schema: root, required: true };
  const parent = describedPlace(holder, root);
  if (!parent || !(isElement(node) || isAttribute(node))) return parent;
  const items = isElement(node) ? itemSchema(parent.schema) : undefined;
  return items ? { schema: items, required: false } : propertyFor(node, parent.schema);
}

function propertyFor(node: Element | Attr, parent: Schema): Place | undefined {
  for (const [key, property] of declaredProperties(parent)) {
    const { name = key, attribute = false, wrapped } = xmlHints(property);
    const items = wrapped ? undefined : itemSchema(property);
    const written = items ? itemName(key, items) : name;
    if (attribute !== isAttribute(node) || localName(written) !== node.localName) continue;
    return { schema: items ?? property, required: !items && requires(parent, key) };
  }
  return undefined;
}
