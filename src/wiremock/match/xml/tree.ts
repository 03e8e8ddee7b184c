import type { Attr, Element, Node } from '@xmldom/xmldom';
import { dataAttributes, expandedName, isElement, parseXml } from '../../../base/xml.ts';
import type { ValuePattern } from '../../model.ts';

/** What `equalToXml` sees of a node: no comments, and no white space around text. */
export interface XmlNode {
  kind: 'element' | 'text' | 'cdata' | 'instruction';
  name: string;
  namespace?: string;
  /** For an element, all the text inside it. */
  text: string;
  attributes: Map<string, string>;
  children: XmlNode[];
}

type Awareness = NonNullable<ValuePattern['namespaceAwareness']>;

/** The document's top nodes. Undefined where the text is not well-formed. */
export function readXmlTree(text: string, awareness: Awareness): XmlNode[] | undefined {
  const parsed = parseXml(text, { unboundPrefixes: awareness !== 'STRICT' });
  if ('error' in parsed) return undefined;
  return childrenOf(parsed.document, awareness).filter(
    ({ kind, name }) => kind !== 'instruction' || name !== 'xml',
  );
}

function childrenOf(parent: Node, awareness: Awareness): XmlNode[] {
  const nodes: XmlNode[] = [];
  for (const child of parent.childNodes) {
    const node = isElement(child) ? elementOf(child, awareness) : leafOf(child, awareness);
    const last = nodes.at(-1);
    if (node?.kind === 'text' && last?.kind === 'text') last.text += node.text;
    else if (node) nodes.push(node);
  }
  for (const node of nodes) node.text = node.text.trim();
  return nodes.filter(({ name, text }) => name !== '' || text !== '');
}

function leafOf(node: Node, awareness: Awareness): XmlNode | undefined {
  const leaf = { name: '', text: node.nodeValue ?? '', attributes: new Map(), children: [] };
  switch (node.nodeType) {
    case node.TEXT_NODE:
      return { ...leaf, kind: 'text' };
    case node.CDATA_SECTION_NODE:
      return { ...leaf, kind: awareness === 'LEGACY' ? 'text' : 'cdata' };
    case node.PROCESSING_INSTRUCTION_NODE:
      return { ...leaf, kind: 'instruction', name: node.nodeName };
    default:
      return undefined;
  }
}

function elementOf(element: Element, awareness: Awareness): XmlNode {
  const children = childrenOf(element, awareness);
  const attributes = awareness === 'NONE' ? [...element.attributes] : dataAttributes(element);
  const nameOf = (attribute: Attr): string =>
    awareness === 'STRICT' ? expandedName(attribute) : attribute.name;
  return {
    kind: 'element',
    name: (awareness === 'NONE' ? null : element.localName) ?? element.nodeName,
    namespace: namespaceOf(element, awareness) || undefined,
    text: children.map(({ kind, text }) => (kind === 'instruction' ? '' : text)).join(''),
    attributes: new Map(attributes.map((attribute) => [nameOf(attribute), attribute.value.trim()])),
    children,
  };
}

function namespaceOf(element: Element, awareness: Awareness): string | null {
  if (awareness === 'NONE' || (awareness === 'LEGACY' && element.prefix)) return null;
  return element.namespaceURI;
}
