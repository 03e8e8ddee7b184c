import { locate, parseDocuments } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import type { FindingSink } from '../../base/finding.ts';
import type { JsonObject } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { findIdentified, findInEnclosing } from '../../schema/read/identifiers.ts';
import type { Documents } from '../../spec/source/documents.ts';
import {
  childOf,
  itemsOf,
  membersOf,
  referenceOf,
  type SourceNode,
} from '../../spec/source/node.ts';
import { type Link, type Scan, scanLinks } from '../../spec/source/scan.ts';

const EXTENSIONS_THAT_ARE_READ = ['x-ms-paths', 'x-webhooks'];

/** All that a spec reaches by its links. Example data holds no links. */
export interface SpecLinks {
  /** Each `$ref`, and each entry of a discriminator's mapping. */
  references: { from: SourceNode; key: string; target: SourceNode }[];
  /** Each example with an `externalValue`, and the members that say the same in place. */
  examples: { from: SourceNode; inline: JsonObject }[];
  /** The schemas with an `$id`. */
  identified: SourceNode[];
}

export function followLinks(documents: Documents, report: FindingSink): SpecLinks {
  const scan: Scan = { links: [], identified: [], seen: new Set() };
  const found: SpecLinks = { references: [], examples: [], identified: scan.identified };
  const scanUnread = unreadScanner(scan);

  function follow(link: Link): void {
    const { from } = link;
    if (link.isText) {
      found.examples.push({ from, inline: inlineExample(documents, link) });
      return;
    }
    const target = findTarget(documents, link);
    const isMapping = from.path.at(-1) === 'mapping';
    for (const [key, { value }] of membersOf(from)) {
      if (value !== link.target) continue;
      if (key === '$ref' || isMapping) found.references.push({ from, key, target });
    }
    scanLinks(target, link.key, scan);
    scanUnread(target);
  }

  scanLinks(documents.root, '', scan);
  for (const key of EXTENSIONS_THAT_ARE_READ) {
    const extension = childOf(documents.root, key);
    if (extension) scanLinks(extension, key, scan);
  }
  scanUnread(documents.root);
  // The list grows while it is walked.
  for (const link of scan.links) {
    try {
      follow(link);
    } catch (error) {
      if (!(error instanceof StubwrightError)) throw error;
      // A pointer that leads nowhere is as broken in the source, where the spec's reader says so.
      if (link.target.startsWith('#')) continue;
      report({
        code: 'pack-ref-unbundled',
        severity: 'warning',
        message: `The packed spec lacks what this link names. ${error.finding.message}`,
        hint: error.finding.hint,
        ...locate(link.from),
      });
    }
  }
  return found;
}

/** Adds each `$ref` under `links` or an extension, where the spec's reader does not look. */
function unreadScanner(scan: Scan): (scanned: SourceNode) => void {
  const visited = new Set<object>();
  return function visit(node: SourceNode, isUnread = false): void {
    const { value } = node;
    if (typeof value !== 'object' || value === null || visited.has(value)) return;
    const isRead = scan.seen.has(value);
    if (!isRead && !isUnread) return;
    visited.add(value);
    const target = isRead ? undefined : referenceOf(node);
    if (target !== undefined) scan.links.push({ target, from: node, key: '' });
    for (const item of itemsOf(node)) visit(item, !isRead);
    for (const [key, child] of membersOf(node)) {
      visit(child, !isRead || key === 'links' || key.startsWith('x-'));
    }
  };
}

/** Looks in the order of the schema reader. */
function findTarget(documents: Documents, { target, from }: Link): SourceNode {
  try {
    return findIdentified(target, from) ?? documents.resolve(target, from);
  } catch (error) {
    const enclosed = findInEnclosing(target, from);
    if (!enclosed) throw error;
    return enclosed;
  }
}

function inlineExample(documents: Documents, { target, from }: Link): JsonObject {
  if (['value', 'dataValue', 'serializedValue'].some((key) => childOf(from, key))) return {};
  const { name, text } = documents.readFile(target, from);
  if (/\.ya?ml$/i.test(name)) return { value: parseDocuments(text, name)[0]?.value ?? text };
  const value = /\.json$/i.test(name) ? tryParseJson(text) : undefined;
  return value === undefined ? { serializedValue: text } : { value };
}
