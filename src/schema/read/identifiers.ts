import type { Origin, SourceDocument } from '../../base/document.ts';
import { percentDecode } from '../../base/http.ts';
import { isObject, type Json, type JsonObject, type Path, valueAt } from '../../base/json.ts';
import type { Located } from './source.ts';

/** Gives relative identifiers something to resolve against. Nothing is fetched from it. */
const DOCUMENT_BASE = 'schema://document/';

/** Their values are data, unless the key is the name of a property. */
const DATA_KEYWORDS = new Set(['example', 'examples', 'default', 'enum', 'const']);

interface Identifiers {
  /** By absolute URI, with `#name` for an anchor. */
  targets: Map<string, Located>;
  dynamicAnchors: string[];
}

const identifiersByDocument = new WeakMap<SourceDocument, Identifiers>();

/** The target of a reference that goes by an `$id` or an anchor in the same document. */
export function findIdentified(ref: string, from: Origin): Located | undefined {
  const base = baseAt(from);
  const isPointer = ref === '#' || ref.startsWith('#/');
  // The usual reference needs no search of the document.
  if (isPointer && base === DOCUMENT_BASE) return undefined;
  const { targets } = identifiersOf(from.document);
  const [address = '', fragment = ''] = ref.split('#');
  const uri = resolveUri(address, base);
  if (fragment !== '' && !fragment.startsWith('/')) return targets.get(`${uri}#${fragment}`);
  const resource = targets.get(uri);
  return resource && followPointer(resource, fragment);
}

/** Follows `#/$defs/name` from the nearest enclosing schema that has it, as in a pasted schema. */
export function findInEnclosing(ref: string, from: Origin): Located | undefined {
  if (!/^#\/(?:\$defs|definitions)\//.test(ref)) return undefined;
  for (let length = from.path.length; length > 0; length--) {
    const path = from.path.slice(0, length);
    const found = followPointer({ document: from.document, path }, ref.slice(1));
    if (found) return found;
  }
  return undefined;
}

/** Whether the target of a `$dynamicRef` depends on the way by which it is reached. */
export function isOverridden(ref: string, document: SourceDocument): boolean {
  const name = ref.split('#')[1];
  return identifiersOf(document).dynamicAnchors.filter((anchor) => anchor === name).length > 1;
}

function followPointer({ document, path: start }: Origin, pointer: string): Located | undefined {
  const steps = percentDecode(pointer).split('/').slice(1);
  const path = [...start, ...steps.map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'))];
  const value = valueAt(document.value, path);
  return value === undefined ? undefined : { document, path, value };
}

function resolveUri(address: string, base: string): string {
  return URL.canParse(address, base) ? new URL(address, base).href.replace(/#.*/, '') : base;
}

function baseWithin(value: Json | undefined, base: string): string {
  return isObject(value) && typeof value.$id === 'string' ? resolveUri(value.$id, base) : base;
}

function baseAt({ document, path }: Origin): string {
  let value: Json | undefined = document.value;
  let base = baseWithin(value, DOCUMENT_BASE);
  for (const segment of path) {
    value = valueAt(value, [segment]);
    base = baseWithin(value, base);
  }
  return base;
}

function identifiersOf(document: SourceDocument): Identifiers {
  const known = identifiersByDocument.get(document);
  if (known) return known;
  const found: Identifiers = { targets: new Map(), dynamicAnchors: [] };

  const visit = (value: Json, path: Path, outerBase: string): void => {
    if (!isObject(value) && !Array.isArray(value)) return;
    const base = baseWithin(value, outerBase);
    if (base !== outerBase) found.targets.set(base, { document, path, value });
    if (isObject(value)) addAnchors(found, value, { document, path }, base);
    for (const [key, child] of Object.entries(value)) {
      const isData = DATA_KEYWORDS.has(key) && !/^(properties|responses)$/.test(`${path.at(-1)}`);
      if (!isData) visit(child, [...path, key], base);
    }
  };

  visit(document.value, [], DOCUMENT_BASE);
  identifiersByDocument.set(document, found);
  return found;
}

function addAnchors(found: Identifiers, value: JsonObject, origin: Origin, base: string): void {
  const { $id, $anchor, $dynamicAnchor } = value;
  const draftAnchor = typeof $id === 'string' ? $id.split('#')[1] : undefined;
  for (const anchor of [$anchor, $dynamicAnchor, draftAnchor]) {
    if (typeof anchor === 'string') found.targets.set(`${base}#${anchor}`, { ...origin, value });
  }
  if (typeof $dynamicAnchor === 'string') found.dynamicAnchors.push($dynamicAnchor);
}
