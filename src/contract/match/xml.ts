import { createRequire } from 'node:module';
import type { Element, Node } from '@xmldom/xmldom';
import { LIMITS } from '../../base/limits.ts';

type Xmldom = typeof import('@xmldom/xmldom');
let xmldom: Xmldom | undefined;

/**
 * Whether two texts are the same XML. As in WireMock, prefixes, comments, white space around text
 * and the order of attributes and of differently named siblings mean nothing.
 */
export function equalXml(expected: string, actual: string): boolean {
  const canonical = canonicalXml(expected);
  return canonical !== undefined && canonical === canonicalXml(actual);
}

function canonicalXml(text: string): string | undefined {
  xmldom ??= createRequire(import.meta.url)('@xmldom/xmldom') as Xmldom;
  const parser = new xmldom.DOMParser({ onError: xmldom.onErrorStopParsing });
  try {
    const root = parser.parseFromString(text.trim(), 'text/xml').documentElement;
    return root ? JSON.stringify(outline(root, 0)) : undefined;
  } catch {
    return undefined;
  }
}

function outline(element: Element, depth: number): unknown[] {
  if (depth > LIMITS.nestingDepth) throw new RangeError('The XML is nested too deeply.');
  const nodes = [...element.childNodes];
  const attributes = [...element.attributes]
    .filter(({ name }) => !/^xmlns(?::|$)/.test(name))
    .sort(byName)
    .map((attribute) => [nameOf(attribute), attribute.value]);
  const text = nodes
    .filter((node) => node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE)
    .map((node) => node.nodeValue)
    .join('');
  const children = nodes
    .filter((node): node is Element => node.nodeType === node.ELEMENT_NODE)
    .sort(byName)
    .map((child) => outline(child, depth + 1));
  return [nameOf(element), attributes, text.trim(), children];
}

function nameOf(node: Node): string {
  return `{${node.namespaceURI ?? ''}}${node.localName}`;
}

function byName(left: Node, right: Node): number {
  return Number(nameOf(left) > nameOf(right)) - Number(nameOf(left) < nameOf(right));
}
