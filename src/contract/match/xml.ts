import type { Element, Node } from '@xmldom/xmldom';
import { ascending } from '../../base/order.ts';
import { childElements, dataAttributes, expandedName, ownText, parseXml } from '../../base/xml.ts';

/**
 * Whether two texts are the same XML. As in WireMock, prefixes, comments, white space around text
 * and the order of attributes and of differently named siblings mean nothing.
 */
export function equalXml(expected: string, actual: string): boolean {
  const canonical = canonicalXml(expected);
  return canonical !== undefined && canonical === canonicalXml(actual);
}

function canonicalXml(text: string): string | undefined {
  const parsed = parseXml(text);
  return 'error' in parsed ? undefined : JSON.stringify(outline(parsed.document.documentElement));
}

function outline(element: Element): unknown[] {
  const attributes = dataAttributes(element)
    .sort(byName)
    .map((attribute) => [expandedName(attribute), attribute.value]);
  const children = childElements(element).sort(byName).map(outline);
  return [expandedName(element), attributes, ownText(element), children];
}

function byName(left: Node, right: Node): number {
  return ascending(expandedName(left), expandedName(right));
}
