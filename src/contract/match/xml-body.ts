import type { Element, Node } from '@xmldom/xmldom';
import { plural } from '../../base/plural.ts';
import {
  childElements,
  dataAttributes,
  expandedName,
  ownText,
  parseXml,
  textNodes,
  type XmlDocument,
} from '../../base/xml.ts';
import { selectXPath } from '../../base/xpath.ts';
import type { XmlBody } from '../model.ts';
import type { Mismatch } from './mismatch.ts';
import { pairUp } from './pairing.ts';
import { claimClosest } from './pattern.ts';
import { matchXmlText, matchXPathRule, xpathOf } from './xml-rules.ts';

interface Comparison {
  /** The nodes of the contract's document that are left to a rule. */
  ruled: Set<Node | undefined>;
  exactArrays: boolean;
}

/** Every way in which a text falls short of the contract's elements, attributes and XPath rules. */
export function matchXmlBody(body: XmlBody, text: string, exactArrays: boolean): Mismatch[] {
  const actual = parseXml(text);
  if ('error' in actual) {
    if (text === '') return [{ path: [], place: '/', expected: 'an XML body', actual: undefined }];
    return [{ path: [], place: '/', expected: `well-formed XML (${actual.error})`, actual: text }];
  }
  const parsed = parseXml(body.accepts);
  // A contract may have rules and no example.
  const expected = 'document' in parsed ? parsed.document : undefined;
  return [
    ...(expected ? matchDocument(body, expected, actual.document, exactArrays) : []),
    ...body.rules.flatMap((rule) => matchXPathRule(rule, actual.document, expected)),
  ];
}

function matchDocument(
  { rules }: XmlBody,
  expected: XmlDocument,
  actual: XmlDocument,
  exactArrays: boolean,
): Mismatch[] {
  const [wanted, given] = [expected.documentElement, actual.documentElement];
  if (expandedName(wanted) !== expandedName(given)) {
    return [{ path: [], place: '/', expected: `the root ${tagOf(wanted)}`, actual: tagOf(given) }];
  }
  const hits = rules.flatMap(({ path }) => selectXPath(path, expected) ?? []);
  return matchElement(wanted, given, { ruled: new Set(hits.map(({ node }) => node)), exactArrays });
}

function tagOf({ localName, namespaceURI }: Element): string {
  return namespaceURI ? `<${localName} xmlns='${namespaceURI}'>` : `<${localName}>`;
}

function matchElement(expected: Element, actual: Element, comparison: Comparison): Mismatch[] {
  const { ruled } = comparison;
  if (ruled.has(expected)) return [];
  const matchText = (value: string, given: string | undefined, step: string): Mismatch[] =>
    matchXmlText({ type: 'equal', value }, given, () => `${xpathOf(actual)}/${step}`);
  const attributes = dataAttributes(expected)
    .filter((attribute) => !ruled.has(attribute))
    .flatMap((attribute) => {
      const given = actual.getAttributeNodeNS(attribute.namespaceURI, attribute.localName ?? '');
      return matchText(attribute.value, given?.value, `@${attribute.name}`);
    });
  const text = textNodes(expected).some((node) => ruled.has(node)) ? '' : ownText(expected);
  const texts = text === '' ? [] : matchText(text, ownText(actual), 'text()');
  const given = groupChildren(actual);
  const children = [...groupChildren(expected)].flatMap(([name, listed]) =>
    matchGroup(listed, given.get(name) ?? [], actual, comparison),
  );
  return [...attributes, ...texts, ...children];
}

function groupChildren(parent: Element): Map<string, Element[]> {
  const groups = new Map<string, Element[]>();
  for (const child of childElements(parent)) {
    const group = groups.get(expandedName(child)) ?? [];
    groups.set(expandedName(child), group);
    group.push(child);
  }
  return groups;
}

/** Siblings of one name are the items of a list: each needs a whole match of its own. */
function matchGroup(
  listed: Element[],
  given: Element[],
  parent: Element,
  comparison: Comparison,
): Mismatch[] {
  const { exactArrays, ruled } = comparison;
  const items = exactArrays ? listed : listed.filter((item) => !isLeftToRules(item, ruled));
  const known = items.map(() => new Map<number, Mismatch[]>());
  const compare = (item: number, at: number): Mismatch[] => {
    const found =
      known[item]?.get(at) ??
      matchElement(items[item] as Element, given[at] as Element, comparison);
    known[item]?.set(at, found);
    return found;
  };
  const differences = exactArrays
    ? items.slice(0, given.length).flatMap((_, at) => compare(at, at))
    : matchInAnyOrder(items.length, given.length, compare);
  const [first] = items;
  const isEnough = exactArrays ? given.length === items.length : given.length >= items.length;
  if (!first || isEnough) return differences;
  const place = `${xpathOf(parent)}/${first.tagName}`;
  const expected = `${plural(items.length, 'element')} ${tagOf(first)}`;
  return [{ path: [], place, expected, actual: given.length || undefined }, ...differences];
}

/** The rules then also decide whether the element must be there. */
function isLeftToRules(element: Element, ruled: Comparison['ruled']): boolean {
  if (ruled.has(element)) return true;
  const leaves = [
    ...dataAttributes(element),
    ...textNodes(element).filter((node) => node.nodeValue?.trim()),
  ];
  const children = childElements(element);
  return (
    leaves.length + children.length > 0 &&
    leaves.every((node) => ruled.has(node)) &&
    children.every((child) => isLeftToRules(child, ruled))
  );
}

function matchInAnyOrder(
  listed: number,
  given: number,
  compare: (item: number, at: number) => Mismatch[],
): Mismatch[] {
  const paired = pairUp(listed, given, (item, at) => compare(item, at).length === 0);
  const free = new Set(Array(given).keys());
  for (const at of paired) if (at !== undefined) free.delete(at);
  return paired.flatMap((partner, item) =>
    partner === undefined ? claimClosest(free, 1, (at) => compare(item, at)) : [],
  );
}
