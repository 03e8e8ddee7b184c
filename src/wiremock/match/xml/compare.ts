import { ascending } from '../../../base/order.ts';
import type { Placeholder } from './placeholders.ts';
import type { XmlNode } from './tree.ts';

/** The comparisons of XMLUnit that WireMock heeds. */
export const COUNTED_COMPARISONS = [
  'ELEMENT_TAG_NAME',
  'SCHEMA_LOCATION',
  'NO_NAMESPACE_SCHEMA_LOCATION',
  'NODE_TYPE',
  'NAMESPACE_URI',
  'TEXT_VALUE',
  'PROCESSING_INSTRUCTION_TARGET',
  'PROCESSING_INSTRUCTION_DATA',
  'ELEMENT_NUM_ATTRIBUTES',
  'ATTR_VALUE',
  'CHILD_NODELIST_LENGTH',
  'CHILD_LOOKUP',
  'ATTR_NAME_LOOKUP',
] as const;
type Comparison = (typeof COUNTED_COMPARISONS)[number];

export interface XmlRules {
  exempted: Set<string>;
  /** By their expected text. */
  placeholders: Map<string, Placeholder>;
  ignoreOrderOfSameNode: boolean;
}

const XSI = '{http://www.w3.org/2001/XMLSchema-instance}';
/** These are not counted among an element's attributes. */
const SCHEMA_ATTRIBUTES = new Map<string, Comparison>([
  [`${XSI}schemaLocation`, 'SCHEMA_LOCATION'],
  [`${XSI}noNamespaceSchemaLocation`, 'NO_NAMESPACE_SCHEMA_LOCATION'],
  [`${XSI}type`, 'ATTR_VALUE'],
]);

export function sameNodes(expected: XmlNode[], actual: XmlNode[], rules: XmlRules): boolean {
  const [only] = expected;
  const lacksText = only && expected.length === 1 && isText(only) && actual.length === 0;
  if (lacksText && rules.placeholders.get(only.text)?.(undefined)) return true;
  if (!agree('CHILD_NODELIST_LENGTH', expected.length, actual.length, rules)) return false;
  const unpaired = sorted(actual, rules);
  return sorted(expected, rules).every((node) => {
    const at = unpaired.findIndex((other) =>
      isText(node) ? isText(other) : node.kind === other.kind,
    );
    const [partner] = at < 0 ? [] : unpaired.splice(at, 1);
    return partner ? sameNode(node, partner, rules) : rules.exempted.has('CHILD_LOOKUP');
  });
}

function sameNode(expected: XmlNode, actual: XmlNode, rules: XmlRules): boolean {
  if (isText(expected)) {
    if (rules.placeholders.get(expected.text)?.(actual.text)) return true;
    return (
      agree('NODE_TYPE', expected.kind, actual.kind, rules) &&
      agree('TEXT_VALUE', expected.text, actual.text, rules)
    );
  }
  if (expected.kind === 'instruction') {
    return (
      agree('PROCESSING_INSTRUCTION_TARGET', expected.name, actual.name, rules) &&
      agree('PROCESSING_INSTRUCTION_DATA', expected.text, actual.text, rules)
    );
  }
  return (
    agree('ELEMENT_TAG_NAME', expected.name, actual.name, rules) &&
    agree('NAMESPACE_URI', expected.namespace, actual.namespace, rules) &&
    sameAttributeCount(expected, actual, rules) &&
    [...expected.attributes].every(([name, value]) => hasAttribute(actual, name, value, rules)) &&
    sameNodes(expected.children, actual.children, rules)
  );
}

/** An attribute that a placeholder lets be missing does not count. */
function sameAttributeCount(expected: XmlNode, actual: XmlNode, rules: XmlRules): boolean {
  const count = ({ attributes }: XmlNode): number =>
    [...attributes.keys()].filter((name) => !SCHEMA_ATTRIBUTES.has(name)).length;
  if (agree('ELEMENT_NUM_ATTRIBUTES', count(expected), count(actual), rules)) return true;
  const missing = [...expected.attributes].filter(([name]) => !actual.attributes.has(name));
  return (
    expected.attributes.size - missing.length === actual.attributes.size &&
    missing.every(([, value]) => rules.placeholders.get(value)?.(undefined))
  );
}

function hasAttribute(actual: XmlNode, name: string, value: string, rules: XmlRules): boolean {
  const found = actual.attributes.get(name);
  if (rules.placeholders.get(value)?.(found)) return true;
  const ordinary = found === undefined ? 'ATTR_NAME_LOOKUP' : 'ATTR_VALUE';
  return agree(SCHEMA_ATTRIBUTES.get(name) ?? ordinary, value, found, rules);
}

/** WireMock passes a comparison that has no expected value, such as a missing namespace. */
function agree<Part>(kind: Comparison, expected: Part, actual: Part, rules: XmlRules): boolean {
  return expected === undefined || expected === actual || rules.exempted.has(kind);
}

function isText({ kind }: XmlNode): boolean {
  return kind === 'text' || kind === 'cdata';
}

function sorted(nodes: XmlNode[], { ignoreOrderOfSameNode }: XmlRules): XmlNode[] {
  return nodes.toSorted(
    (left, right) =>
      ascending(left.name, right.name) ||
      (ignoreOrderOfSameNode ? ascending(left.text, right.text) : 0),
  );
}
