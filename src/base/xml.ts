import { createRequire } from 'node:module';
import type { Attr, Document, Element, Node } from '@xmldom/xmldom';
import { messageOf } from './error.ts';
import { LIMITS } from './limits.ts';

export type XmlDocument = Document & { documentElement: Element };

let xmldom: typeof import('@xmldom/xmldom') | undefined;

/** A document, or why the text is none. Entities of a DTD are neither fetched nor expanded. */
export function parseXml(
  text: string,
  { unboundPrefixes = false } = {},
): { document: XmlDocument } | { error: string } {
  xmldom ??= createRequire(import.meta.url)('@xmldom/xmldom') as typeof import('@xmldom/xmldom');
  let flaw: string | undefined;
  const onError = (_level: string, message: string): void => {
    if (!message.includes('Unicode replacement character')) flaw ??= message.split('\n')[0];
  };
  try {
    const xmlns = unboundPrefixes ? bindPrefixes(text) : {};
    const document = new xmldom.DOMParser({ onError, xmlns }).parseFromString(
      text.trim(),
      'text/xml',
    );
    const root = document.documentElement;
    if (root && isTooDeep(root, 0)) {
      flaw ??= `elements are nested more than ${LIMITS.nestingDepth} levels deep`;
    }
    if (root && flaw === undefined) return { document: document as XmlDocument };
  } catch (error) {
    flaw ??= messageOf(error);
  }
  return { error: flaw ?? 'there is no root element' };
}

/** A namespace for all that may be a prefix, which the document's own declarations override. */
function bindPrefixes(text: string): Record<string, string> {
  const prefixes = text.match(/(?<=[<\s])(?!xml(?:ns)?:)[^\s<>:="'/]+(?=:)/g) ?? [];
  return Object.fromEntries(prefixes.map((prefix) => [prefix, `urn:unbound:${prefix}`]));
}

function isTooDeep(element: Element, depth: number): boolean {
  if (depth > LIMITS.nestingDepth) return true;
  return childElements(element).some((child) => isTooDeep(child, depth + 1));
}

export function childElements(parent: Node): Element[] {
  return [...parent.childNodes].filter(isElement);
}

export function isElement(node: Node): node is Element {
  return node.nodeType === node.ELEMENT_NODE;
}

export function isAttribute(node: Node): node is Attr {
  return node.nodeType === node.ATTRIBUTE_NODE;
}

/** Its text and CDATA nodes. */
export function textNodes(element: Element): Node[] {
  return [...element.childNodes].filter(
    (node) => node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE,
  );
}

/** The text directly inside it, without the white space around that. */
export function ownText(element: Element): string {
  const texts = textNodes(element).map((node) => node.nodeValue);
  return texts.join('').trim();
}

/** Its attributes, without namespace declarations. */
export function dataAttributes(element: Element): Attr[] {
  return [...element.attributes].filter(({ name }) => !/^xmlns(?::|$)/.test(name));
}

/** The name whatever its prefix: `{namespace}local`. */
export function expandedName(node: Node): string {
  return `{${node.namespaceURI ?? ''}}${node.localName}`;
}
