import { createRequire } from 'node:module';
import type { Element, Node } from '@xmldom/xmldom';
import { LIMITS } from '../../base/limits.ts';
import { textOperand } from './operand.ts';
import type { Operator } from './value.ts';

const XMLNS = 'http://www.w3.org/2000/xmlns/';

/** Ignores prefixes, comments, outer white space, and the order of differently named siblings. */
export const equalToXml: Operator = {
  compile(pattern) {
    const expected = canonicalXml(textOperand(pattern.equalToXml));
    if (expected === undefined) throw new Error('the operand is not well-formed XML');
    return ({ text }) => text !== undefined && canonicalXml(text) === expected;
  },
};

function canonicalXml(text: string): string | undefined {
  const { DOMParser, onErrorStopParsing }: typeof import('@xmldom/xmldom') = createRequire(
    import.meta.url,
  )('@xmldom/xmldom');
  try {
    const parser = new DOMParser({ onError: onErrorStopParsing });
    const root = parser.parseFromString(text, 'text/xml').documentElement;
    return root ? JSON.stringify(outline(root, 0)) : undefined;
  } catch {
    return undefined;
  }
}

function outline(element: Element, depth: number): unknown {
  if (depth > LIMITS.nestingDepth) throw new RangeError('The XML is nested too deeply.');
  const attributes = [...element.attributes]
    .filter((attribute) => attribute.namespaceURI !== XMLNS)
    .map((attribute) => `${expandedName(attribute)}=${attribute.value}`);
  const texts = [''];
  const children: Element[] = [];
  for (const node of element.childNodes) {
    if (node.nodeType === node.ELEMENT_NODE) {
      children.push(node as Element);
      texts.push('');
    } else if (node.nodeType === node.TEXT_NODE || node.nodeType === node.CDATA_SECTION_NODE) {
      texts[texts.length - 1] += node.nodeValue ?? '';
    }
  }
  children.sort((left, right) => expandedName(left).localeCompare(expandedName(right), 'en'));
  return [
    expandedName(element),
    attributes.sort(),
    texts.map((text) => text.trim()).filter((text) => text !== ''),
    children.map((child) => outline(child, depth + 1)),
  ];
}

function expandedName(node: Node): string {
  return `${node.localName} ${node.namespaceURI ?? ''}`;
}
