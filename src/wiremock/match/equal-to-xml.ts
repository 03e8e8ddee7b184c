import type { ValuePattern } from '../model.ts';
import { textOperand } from './operand.ts';
import type { Operator } from './value.ts';
import { COUNTED_COMPARISONS, sameNodes, type XmlRules } from './xml/compare.ts';
import { type Placeholder, placeholderReader } from './xml/placeholders.ts';
import { readXmlTree, type XmlNode } from './xml/tree.ts';

/** WireMock takes these names too, and never heeds the comparisons. */
const UNCOUNTED_COMPARISONS = [
  'XML_VERSION',
  'XML_STANDALONE',
  'XML_ENCODING',
  'HAS_DOCTYPE_DECLARATION',
  'DOCTYPE_NAME',
  'DOCTYPE_PUBLIC_ID',
  'DOCTYPE_SYSTEM_ID',
  'NAMESPACE_PREFIX',
  'ATTR_VALUE_EXPLICITLY_SPECIFIED',
  'CHILD_NODELIST_SEQUENCE',
];

/** Ignores prefixes, comments, outer white space, and the order of differently named siblings. */
export const equalToXml: Operator = {
  options: [
    'enablePlaceholders',
    'placeholderOpeningDelimiterRegex',
    'placeholderClosingDelimiterRegex',
    'exemptedComparisons',
    'ignoreOrderOfSameNode',
    'namespaceAwareness',
  ],
  compile(pattern) {
    const awareness = pattern.namespaceAwareness ?? 'STRICT';
    if (!['STRICT', 'LEGACY', 'NONE'].includes(awareness)) {
      throw new Error('"namespaceAwareness" must be STRICT, LEGACY or NONE');
    }
    const expected = readXmlTree(textOperand(pattern.equalToXml), awareness);
    if (!expected) throw new Error('the operand is not well-formed XML');
    const rules: XmlRules = {
      exempted: exemptedBy(pattern),
      placeholders: placeholdersIn(expected, pattern),
      ignoreOrderOfSameNode: pattern.ignoreOrderOfSameNode === true,
    };
    return ({ text }) => {
      const actual = text === undefined ? undefined : readXmlTree(text, awareness);
      return actual !== undefined && sameNodes(expected, actual, rules);
    };
  },
};

function exemptedBy({ exemptedComparisons }: ValuePattern): Set<string> {
  const names = exemptedComparisons ?? [];
  if (!Array.isArray(names)) throw new Error('"exemptedComparisons" must be a list');
  const known = [...COUNTED_COMPARISONS, ...UNCOUNTED_COMPARISONS];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not an XML comparison`);
  return new Set(names);
}

function placeholdersIn(nodes: XmlNode[], pattern: ValuePattern): Map<string, Placeholder> {
  const read = placeholderReader(pattern);
  const placeholders = new Map<string, Placeholder>();
  for (const text of nodes.flatMap(textsOf)) {
    const placeholder = read(text);
    if (placeholder) placeholders.set(text, placeholder);
  }
  return placeholders;
}

function textsOf({ kind, text, attributes, children }: XmlNode): string[] {
  return kind === 'element' ? [...attributes.values(), ...children.flatMap(textsOf)] : [text];
}
