import type { Element, Node } from '@xmldom/xmldom';
import { parseXml } from '../../base/xml.ts';
import { textOperand } from './operand.ts';
import type { Operator } from './value.ts';

const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** Ignores prefixes, comments, outer white space, and the order of differently named siblings. */
export const equalToXml: Operator = {
  compile(pattern) {
    const expected = rootOf(textOperand(pattern.equalToXml));
    if (!expected) throw new Error('the operand is not well-formed XML');
    return ({ text }) => text !== undefined && sameNode(expected, rootOf(text));
  },
};

function rootOf(text: string): Node | undefined {
  const parsed = parseXml(text);
  return 'document' in parsed ? parsed.document.documentElement : undefined;
}

function sameNode(expected: Node, actual: Node | undefined): boolean {
  if (expected.nodeType !== actual?.nodeType || nameOf(expected) !== nameOf(actual)) return false;
  if (expected.nodeType !== expected.ELEMENT_NODE) {
    return expected.nodeValue?.trim() === actual.nodeValue?.trim();
  }
  // An expected element with no namespace fits one in any.
  if (expected.namespaceURI && expected.namespaceURI !== actual.namespaceURI) return false;
  if (attributesOf(expected as Element) !== attributesOf(actual as Element)) return false;
  const wanted = childrenOf(expected);
  const found = childrenOf(actual);
  return wanted.length === found.length && wanted.every((child, at) => sameNode(child, found[at]));
}

function nameOf(node: Node): string {
  return node.localName ?? node.nodeName;
}

function attributesOf(element: Element): string {
  const attributes = [...element.attributes]
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS)
    .map(({ namespaceURI, localName, value }) => [namespaceURI, localName, value.trim()]);
  return JSON.stringify(attributes.sort());
}

function childrenOf(node: Node): Node[] {
  const isBlank = (child: Node): boolean =>
    child.nodeType === child.TEXT_NODE && child.nodeValue?.trim() === '';
  return [...node.childNodes]
    .filter((child) => child.nodeType !== child.COMMENT_NODE && !isBlank(child))
    .sort((left, right) => nameOf(left).localeCompare(nameOf(right), 'en'));
}
