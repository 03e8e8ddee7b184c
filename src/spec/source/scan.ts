import { isObject } from '../../base/json.ts';
import { itemsOf, membersOf, type SourceNode } from './node.ts';

/** A mention of another place, and the key under which its target then stands. */
export interface Link {
  target: string;
  from: SourceNode;
  key: string;
  /** The target is read as plain text, and has no links of its own. */
  isText?: boolean;
}

/** Under these keys stands the author's data, in which `$ref` is a key like any other. */
const DATA_KEYS = new Set(['example', 'default', 'enum', 'const', 'value', 'dataValue', 'links']);

/** The keys of these objects are names that the author chose, not keywords. */
const NAME_MAPS = new Set(
  `properties patternProperties dependentSchemas definitions $defs schemas responses parameters
  headers examples requestBodies securitySchemes mediaTypes pathItems encoding messages
  channels`.split(/\s+/),
);

/** Quick, and never wrong when it says no: only then can the walk be left out. */
export function mayLinkToFiles(text: string): boolean {
  return /\$ref["']?\s*:\s*["']?[^#"'\s{]/.test(text) || /externalValue["']?\s*:/.test(text);
}

export interface Scan {
  links: Link[];
  /** Schemas with an `$id`. */
  identified: SourceNode[];
  seen: Set<object>;
}

/** Adds what stands at or below `node` to the scan. `key` is empty for a named thing. */
export function scanLinks(node: SourceNode, key: string, scan: Scan): void {
  const { value } = node;
  if (typeof value !== 'object' || value === null || scan.seen.has(value)) return;
  scan.seen.add(value);
  if (!isObject(value)) {
    if (key !== 'examples') for (const item of itemsOf(node)) scanLinks(item, '', scan);
    return;
  }
  if (typeof value.$id === 'string') scan.identified.push(node);
  for (const [name, child] of membersOf(node)) {
    if (typeof child.value === 'string') scanText(child.value, name, node, key, scan);
    else if (!NAME_MAPS.has(key)) scanKeyword(child, name, scan);
    // In AsyncAPI, `headers` is one schema, and so a header may be called `x-id` or `value` there.
    else if (key === 'headers' && name === 'properties') scanLinks(child, name, scan);
    // Swagger 2.0 keeps data under `examples`, by media type.
    else if (key !== 'examples' || !name.includes('/')) scanLinks(child, '', scan);
  }
}

function scanKeyword(node: SourceNode, keyword: string, scan: Scan): void {
  if (!DATA_KEYS.has(keyword) && !keyword.startsWith('x-')) scanLinks(node, keyword, scan);
}

function scanText(target: string, name: string, from: SourceNode, key: string, scan: Scan): void {
  if (name === '$ref') scan.links.push({ target, from, key });
  else if (key === 'mapping' && /\/|\.(?:json|ya?ml)/.test(target)) {
    scan.links.push({ target, from, key: '' });
  } else if (name === 'externalValue') scan.links.push({ target, from, key, isText: true });
}
