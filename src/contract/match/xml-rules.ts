import type { Node } from '@xmldom/xmldom';
import { isCredentialName, MASK } from '../../base/credentials.ts';
import { valueText } from '../../base/json-text.ts';
import { plural } from '../../base/plural.ts';
import { isAttribute, isElement, type XmlDocument } from '../../base/xml.ts';
import { declaredNamespaces, selectXPath } from '../../base/xpath.ts';
import type { Matcher, PathRule } from '../model.ts';
import { type Mismatch, mismatchUnless } from './mismatch.ts';
import { acceptsText, describeMatcher } from './value.ts';

/** Every node that the path selects must pass. Its prefixes are those of the contract's example. */
export function matchXPathRule(
  { path, matcher }: PathRule,
  actual: XmlDocument,
  example: XmlDocument | undefined,
): Mismatch[] {
  const hits = selectXPath(path, actual, example && declaredNamespaces(example));
  if (!hits) {
    return [{ path: [], place: path, expected: 'a usable XPath', actual: undefined, matcher }];
  }
  if (matcher.type === 'sameType') return matchCount(path, matcher, hits.length);
  if (hits.length === 0) return matchXmlText(matcher, undefined, () => path);
  return hits.flatMap(({ text, node }) =>
    matchXmlText(matcher, text.trim(), () => (node ? xpathOf(node) : path)),
  );
}

/** XML has no types, so only the bounds say anything: they count the nodes. */
function matchCount(
  place: string,
  matcher: Matcher & { type: 'sameType' },
  count: number,
): Mismatch[] {
  const { min = 1, max = Infinity, optional } = matcher;
  if ((count >= min && count <= max) || (optional && count === 0)) return [];
  const expected =
    count < min ? `at least ${plural(min, 'node')}` : `at most ${plural(max, 'node')}`;
  return [{ path: [], place, expected, actual: count || undefined, matcher }];
}

export function matchXmlText(
  matcher: Matcher,
  actual: string | undefined,
  placeOf: () => string,
): Mismatch[] {
  const failures = mismatchUnless(() => acceptsXmlText(matcher, actual), {
    path: [],
    actual,
    matcher,
  });
  return failures.map((failure) => {
    const place = placeOf();
    const names = place.split(/[/@:[\]]+/);
    if (!names.some(isCredentialName)) return { ...failure, place };
    return { ...failure, place, expected: describeMatcher(matcher, names), actual: actual && MASK };
  });
}

function acceptsXmlText(matcher: Matcher, text: string | undefined): boolean {
  // XML has no null: a missing or empty node stands for it.
  if (matcher.type === 'null' || (matcher.optional && text === '')) return !text;
  if (matcher.type === 'equal' && text !== undefined) {
    return valueText(matcher.value).trim() === text.trim();
  }
  return acceptsText(matcher, text);
}

/** The path of a node, with a position where it has siblings of its name. */
export function xpathOf(node: Node): string {
  if (isAttribute(node)) return `${xpathOf(node.ownerElement as Node)}/@${node.name}`;
  const parent = node.parentNode;
  if (!parent) return '';
  if (!isElement(node)) return `${xpathOf(parent)}/text()`;
  const alike = [...parent.childNodes].filter(({ nodeName }) => nodeName === node.nodeName);
  const position = alike.length > 1 ? `[${alike.indexOf(node) + 1}]` : '';
  return `${xpathOf(parent)}/${node.tagName}${position}`;
}
