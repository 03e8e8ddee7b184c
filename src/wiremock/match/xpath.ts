import { createRequire } from 'node:module';
import type { Element, Node } from '@xmldom/xmldom';
import { isObject } from '../../base/json.ts';
import { childElements, dataAttributes, isAttribute, isElement, parseXml } from '../../base/xml.ts';
import { escapeXml, escapeXmlAttribute } from '../../base/xml-escape.ts';
import { checkXPath, type Namespaces } from '../../base/xpath.ts';
import { pathOperand } from './operand.ts';
import { type Operator, Value } from './value.ts';

interface Evaluator {
  evaluate(options: { node: Node; namespaces(prefix: string): string }): {
    toArray?(): Node[];
    stringValue(): string;
    num?: number;
  };
}

const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
const NO_NAMESPACE = 'urn:stubwright:none';

/** A body is parsed once for all its patterns: as it is, and without its namespaces. */
const documents = {
  aware: new WeakMap<Value, Node | null>(),
  blind: new WeakMap<Value, Node | null>(),
};

/** As in WireMock, a computed value counts as found, even `false`, and one fitting hit is enough. */
export const matchesXPath: Operator = {
  options: ['xPathNamespaces'],
  compile(pattern, compileNested) {
    const { expression, nested: inner } = pathOperand(pattern.matchesXPath);
    const { xPathNamespaces = pattern.xPathNamespaces, ...nested } = inner ?? {};
    const select = compileXPath(expression, xPathNamespaces ?? {});
    if (!inner) return (value) => select(value).length > 0;
    const test = compileNested(nested);
    return (value) => select(value).some((hit) => test(new Value(hitText(hit))));
  },
};

/** Unlike a contract's XPath, this knows only the prefixes that the pattern declares. */
function compileXPath(
  expression: string,
  namespaces: Namespaces,
): (value: Value) => (Node | string)[] {
  const flaw = checkXPath(expression);
  if (flaw !== undefined) throw new Error(`${JSON.stringify(expression)} is no XPath: ${flaw}`);
  if (!isObject(namespaces as unknown)) throw new Error('"xPathNamespaces" must be an object');
  const mode = Object.keys(namespaces).length > 0 ? 'aware' : 'blind';
  const known = new Map(Object.entries({ ...namespaces, xml: XML_NAMESPACE }));
  const library = createRequire(import.meta.url)('xpath') as { parse(path: string): Evaluator };
  const evaluator = library.parse(expression);
  return (value) => {
    const node = documentOf(value, mode);
    if (!node) return [];
    try {
      const result = evaluator.evaluate({
        node,
        namespaces: (prefix) => known.get(prefix) ?? NO_NAMESPACE,
      });
      if (result.toArray) return result.toArray();
      return [result.num?.toLocaleString('en-US') ?? result.stringValue()];
    } catch {
      return [];
    }
  };
}

function documentOf(value: Value, mode: keyof typeof documents): Node | null {
  let document = documents[mode].get(value);
  if (document !== undefined) return document;
  const parsed = parseXml(value.text ?? '');
  document = 'document' in parsed ? parsed.document : null;
  if ('document' in parsed && mode === 'blind') dropNamespaces(parsed.document.documentElement);
  documents[mode].set(value, document);
  return document;
}

function dropNamespaces(element: Element): void {
  for (const node of [element, ...dataAttributes(element)])
    Object.assign(node, { namespaceURI: null });
  childElements(element).forEach(dropNamespaces);
}

function hitText(hit: Node | string): string {
  if (typeof hit === 'string') return hit;
  if (isElement(hit)) return printElement(hit, '', new Map());
  if (isAttribute(hit) || hit.nodeType === hit.TEXT_NODE) return hit.nodeValue ?? '';
  if (hit.nodeType !== hit.DOCUMENT_NODE) return `[${hit.nodeName}: ${hit.nodeValue}]`;
  return childElements(hit).map(hitText).join('');
}

/** Laid out as Java's transformer does, for elements that hold either text or elements. */
function printElement(element: Element, indent: string, outer: Map<string, string>): string {
  const written = new Map([...element.attributes].map(({ name, value }) => [name, value]));
  for (const { prefix, namespaceURI } of [element, ...dataAttributes(element)]) {
    const name = prefix ? `xmlns:${prefix}` : 'xmlns';
    if (namespaceURI && prefix !== 'xml' && outer.get(name) !== namespaceURI)
      written.set(name, namespaceURI);
  }
  const inScope = new Map([...outer, ...written]);
  const attributes = [...written]
    .map(([name, value]) => ` ${name}="${escapeXmlAttribute(value).replaceAll('&#34;', '&quot;')}"`)
    .sort();
  const open = `${indent}<${element.nodeName}${attributes.join('')}`;
  const close = `</${element.nodeName}>\n`;
  if (element.childNodes.length === 0) return `${open}/>\n`;
  if (childElements(element).length === 0)
    return `${open}>${escapeXml(element.textContent ?? '')}${close}`;
  const inner = `${indent}  `;
  const lines = [...element.childNodes].map((child) => {
    if (isElement(child)) return printElement(child, inner, inScope);
    const isText = child.nodeType === child.TEXT_NODE;
    return `${inner}${isText ? escapeXml(child.nodeValue ?? '') : child}\n`;
  });
  return `${open}>\n${lines.join('')}${indent}${close}`;
}
