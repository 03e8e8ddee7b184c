import { createRequire } from 'node:module';
import type { Element, Node } from '@xmldom/xmldom';
import { boundedCache } from './bounded-cache.ts';
import { messageOf } from './error.ts';
import { childElements, parseXml, type XmlDocument } from './xml.ts';

export interface XPathHit {
  /** The string value: of an element, all the text inside it. */
  text: string;
  /** Missing where the path computes a value, as `count(//item)` does. */
  node?: Node;
  /** That computed value. */
  value?: string | number | boolean;
}

/** Namespaces by prefix. */
export type Namespaces = Record<string, string>;

/** The library's own declarations need the DOM's types, and hide what a result holds. */
interface Evaluator {
  evaluate(options: {
    node: Node;
    namespaces(prefix: string): string;
    allowAnyNamespaceForNoPrefix: boolean;
  }): { toArray?(): Node[]; stringValue(): string; num?: number; b?: boolean };
}

const LONGEST_PATH = 10_000;
/** A prefix that nothing declares selects nothing. */
const NO_NAMESPACE = 'urn:stubwright:undeclared';

const compile = boundedCache((path): Evaluator => {
  if (path.length > LONGEST_PATH) throw new Error(`it is longer than ${LONGEST_PATH} characters`);
  const library = createRequire(import.meta.url)('xpath') as { parse(path: string): Evaluator };
  return library.parse(path);
});

/** Why a text is no XPath 1.0 expression, or undefined if it is one. */
export function checkXPath(path: string): string | undefined {
  try {
    // An unknown function or variable shows only when it is evaluated.
    evaluate(path, (parseXml('<a/>') as { document: XmlDocument }).document, {});
    return undefined;
  } catch (error) {
    return messageOf(error).replace('XPath parse error', 'its syntax is wrong');
  }
}

/**
 * What a path selects, in document order, or undefined if the XML is malformed or the path cannot
 * be evaluated. A prefix means what `namespaces` says, or else what the document first declares for
 * it, at any depth. A name without a prefix also finds elements in a default namespace.
 */
export function selectXPath(
  path: string,
  xml: string | XmlDocument,
  namespaces: Namespaces = {},
): XPathHit[] | undefined {
  const parsed = typeof xml === 'string' ? parseXml(xml) : { document: xml };
  if ('error' in parsed) return undefined;
  try {
    return evaluate(path, parsed.document, namespaces);
  } catch {
    return undefined;
  }
}

/** The first declaration of each prefix in a document. */
export function declaredNamespaces(document: XmlDocument): Namespaces {
  const found = new Map<string, string>();
  const visit = (element: Element): void => {
    for (const { name, value } of element.attributes) {
      const prefix = /^xmlns:(.+)/.exec(name)?.[1];
      if (prefix !== undefined && !found.has(prefix)) found.set(prefix, value);
    }
    childElements(element).forEach(visit);
  };
  visit(document.documentElement);
  return Object.fromEntries(found);
}

function evaluate(path: string, document: XmlDocument, namespaces: Namespaces): XPathHit[] {
  let known: Map<string, string> | undefined;
  const resolve = (prefix: string): string => {
    const xml = 'http://www.w3.org/XML/1998/namespace';
    known ??= new Map(Object.entries({ xml, ...declaredNamespaces(document), ...namespaces }));
    return known.get(prefix) ?? NO_NAMESPACE;
  };
  const result = compile(path).evaluate({
    node: document,
    namespaces: resolve,
    allowAnyNamespaceForNoPrefix: true,
  });
  if (result.toArray) return result.toArray().map((node) => ({ text: textOf(node), node }));
  const text = result.stringValue();
  return [{ text, value: result.num ?? result.b ?? text }];
}

function textOf(node: Node): string {
  const holder = 'documentElement' in node ? (node as XmlDocument).documentElement : node;
  return holder.nodeValue ?? holder.textContent ?? '';
}
