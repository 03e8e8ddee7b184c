import type { Attr, Element, Node } from '@xmldom/xmldom';
import { escapeRegex } from '../../base/regex/dialect.ts';
import {
  childElements,
  dataAttributes,
  expandedName,
  parseXml,
  textNodes,
} from '../../base/xml.ts';
import { declaredNamespaces, selectXPath } from '../../base/xpath.ts';
import type { XmlBody } from '../../contract/model.ts';
import type { ValuePattern } from '../../wiremock/model.ts';
import type { ReportGap } from './value-pattern.ts';
import { xmlRulePatterns } from './xml-rule.ts';

interface Walk {
  /** What a rule selects is left to that rule. */
  ruled: Set<Node | undefined>;
  /** By namespace. Grows as the walk meets default namespaces. */
  prefixes: Map<string, string>;
}

/** Java refuses an XPath of more than 100 operators, so few values can tell list items apart. */
const MOST_MARKS = 6;
const LONGEST_LITERAL = 500;

/** An XPath for each text and attribute. Prefixes, extra elements and outer white space pass. */
export function xmlBodyPatterns({ accepts, rules }: XmlBody, reportGap: ReportGap): ValuePattern[] {
  const parsed = parseXml(accepts);
  const document = 'document' in parsed ? parsed.document : undefined;
  const declared = document ? declaredNamespaces(document) : {};
  const hits = rules.map(({ path }) => (document && selectXPath(path, document)) ?? []);
  const walk: Walk = {
    ruled: new Set(hits.flat().map(({ node }) => node)),
    prefixes: new Map(Object.entries(declared).map(([prefix, uri]) => [uri, prefix])),
  };
  const root = document?.documentElement;
  const values = root ? elementPatterns(root, `/${nameOf(root, walk)}`, MOST_MARKS, walk) : [];
  const used = Array.from(walk.prefixes, ([uri, prefix]) => [prefix, uri]);
  const namespaces = { ...declared, ...Object.fromEntries(used) };
  const scope = used.length > 0 ? { xPathNamespaces: namespaces } : {};
  return [
    ...values.map((pattern) => ({ ...pattern, ...scope })),
    ...rules.flatMap((rule, at) => xmlRulePatterns(rule, hits[at] ?? [], scope, reportGap)),
  ];
}

function elementPatterns(
  element: Element,
  path: string,
  marks: number,
  walk: Walk,
): ValuePattern[] {
  if (walk.ruled.has(element)) return [];
  const attributes = ownAttributes(element, walk).map((attribute) => {
    const expression = `${path}/@${nameOf(attribute, walk)}`;
    return { matchesXPath: { expression, equalTo: attribute.value } };
  });
  const children = childGroups(element).flatMap((group) => groupPatterns(group, path, marks, walk));
  return [...attributes, ...textPatterns(element, path, walk), ...children];
}

/** Siblings of one name are a list in any order. Each is found by some of its own values. */
function groupPatterns(
  group: Element[],
  parent: string,
  marks: number,
  walk: Walk,
): ValuePattern[] {
  const path = `${parent}/${nameOf(group[0] as Element, walk)}`;
  const items = group.map((item) => {
    const own = group.length > 1 ? marksOf(item, walk).slice(0, marks) : [];
    return elementPatterns(item, path + own.join(''), marks - own.length, walk);
  });
  const count = items.filter((patterns) => patterns.length > 0).length;
  return [...(count > 1 ? [{ matchesXPath: `${path}[${count}]` }] : []), ...items.flat()];
}

/** Predicates on an element's attributes, and on the texts of its children. */
function marksOf(element: Element, walk: Walk): string[] {
  const attributes = ownAttributes(element, walk).map((attribute) => ({
    step: `@${nameOf(attribute, walk)}`,
    test: textTest(attribute.value),
  }));
  const children = childElements(element)
    .filter((child) => childElements(child).length === 0 && !hasRuledText(child, walk))
    .map((child) => ({ step: nameOf(child, walk), test: textTest(child.textContent ?? '') }));
  return [...attributes, ...children].flatMap(({ step, test }) => (test ? `[${step}${test}]` : []));
}

function textPatterns(element: Element, path: string, walk: Walk): ValuePattern[] {
  if (hasRuledText(element, walk)) return [];
  const having = (expression: string, text: string): ValuePattern => ({
    matchesXPath: { expression, matches: `\\s*${escapeRegex(text)}\\s*` },
  });
  if (childElements(element).length > 0) {
    const texts = textNodes(element).map((node) => node.nodeValue?.trim() ?? '');
    return texts.filter(Boolean).map((text) => having(`${path}/text()`, text));
  }
  const text = element.textContent?.trim() ?? '';
  if (text === '') return dataAttributes(element).length > 0 ? [] : [{ matchesXPath: path }];
  const test = textTest(element.textContent ?? '');
  // Unlike `text()`, both of these read CDATA too.
  return [test ? { matchesXPath: path + test } : having(`string(${path})`, text)];
}

/** A predicate for a text. Undefined where that is blank, long, or has both kinds of quotes. */
function textTest(text: string): string | undefined {
  const normal = text
    .split(/[ \t\r\n]+/)
    .filter(Boolean)
    .join(' ');
  const quote = ["'", '"'].find((mark) => !normal.includes(mark));
  if (!quote || normal === '' || normal.length > LONGEST_LITERAL) return undefined;
  return `[normalize-space()=${quote}${normal}${quote}]`;
}

function childGroups(parent: Element): Element[][] {
  const groups = new Map<string, Element[]>();
  for (const child of childElements(parent)) {
    const group = groups.get(expandedName(child)) ?? [];
    groups.set(expandedName(child), group);
    group.push(child);
  }
  return [...groups.values()];
}

function ownAttributes(element: Element, { ruled }: Walk): Attr[] {
  return dataAttributes(element).filter((attribute) => !ruled.has(attribute));
}

function hasRuledText(element: Element, { ruled }: Walk): boolean {
  return ruled.has(element) || textNodes(element).some((node) => ruled.has(node));
}

function nameOf({ namespaceURI, localName, nodeName, prefix }: Node, { prefixes }: Walk): string {
  if (!namespaceURI || prefix === 'xml') return nodeName;
  if (!prefixes.has(namespaceURI)) prefixes.set(namespaceURI, `stubwright${prefixes.size}`);
  return `${prefixes.get(namespaceURI)}:${localName}`;
}
