import type { Node } from '@xmldom/xmldom';
import { isElement, parseXml, type XmlDocument } from '../../../base/xml.ts';
import { checkXPath, selectXPath } from '../../../base/xpath.ts';
import { Value } from '../../match/value.ts';
import { matchesXPath } from '../../match/xpath.ts';
import { complaint, type Helper, type Helpers, type Rendering } from '../call.ts';
import { javaString, listOrSingle, printedAs, textOf } from '../values.ts';
import { formatter } from './formatter.ts';

/** A template prints a hit as the text that `matchesXPath` hands to its nested pattern. */
function hitTexts(expression: string, xml: string): string[] {
  const texts: string[] = [];
  const collect = ({ text = '' }: Value): boolean => {
    texts.push(text);
    return false;
  };
  const pattern = { matchesXPath: { expression, contains: '' } };
  matchesXPath.compile(pattern, () => collect)(new Value(xml));
  return texts;
}

function hitNodes(expression: string, document: XmlDocument): (Node | undefined)[] {
  for (const element of document.getElementsByTagName('*')) {
    for (const node of [element, ...element.attributes])
      Object.assign(node, { namespaceURI: null });
  }
  return selectXPath(expression, document)?.map(({ node }) => node) ?? [];
}

function nodeModel(node: Node | undefined): object {
  const attributes = node && isElement(node) ? [...node.attributes] : [];
  return {
    name: node?.nodeName,
    text: node?.textContent,
    attributes: Object.fromEntries(attributes.map(({ name, value }) => [name, value])),
  };
}

function xPath(prefix: string): Helper {
  return ({ parameters: [input, path], rendering }) => {
    if (path == null) return complaint('The XPath expression cannot be empty');
    const [xml, expression] = [javaString(input), prefix + textOf(path)];
    const parsed = parseXml(xml);
    if ('error' in parsed) return complaint(`${xml} is not valid XML`);
    return rendering.budget.interruptible(() => {
      if (checkXPath(expression))
        return complaint(`${textOf(path)} is not a valid XPath expression`);
      const nodes = hitNodes(expression, parsed.document);
      const hits = hitTexts(expression, xml).map((text, at) =>
        printedAs(nodeModel(nodes[at]), () => text),
      );
      return hits.length === 0 ? '' : listOrSingle(hits);
    });
  };
}

function dropBlankText(parent: Node): void {
  for (const child of [...parent.childNodes]) {
    if (child.nodeType === child.TEXT_NODE && !child.nodeValue?.trim()) parent.removeChild(child);
    else if (isElement(child)) dropBlankText(child);
  }
}

function formatXml(input: string, isPretty: boolean, rendering: Rendering): string {
  const parsed = parseXml(input);
  if ('error' in parsed) return complaint('Input is not valid XML');
  return rendering.budget.interruptible(() => {
    dropBlankText(parsed.document.documentElement);
    const compact = String(parsed.document.documentElement);
    return isPretty ? hitTexts('/*', compact).join('') : compact;
  });
}

export const XML_HELPERS: Helpers = {
  xPath: xPath(''),
  soapXPath: xPath('/Envelope/Body/'),
  formatXml: formatter('Xml', formatXml),
};
