import { basename, extname } from 'node:path';
import type { SourceDocument } from '../../base/document.ts';
import type { FindingSink } from '../../base/finding.ts';
import {
  isObject,
  type Json,
  type JsonObject,
  member,
  type Path,
  setMember,
  valueAt,
} from '../../base/json.ts';
import type { Documents } from '../../spec/source/documents.ts';
import type { SourceNode } from '../../spec/source/node.ts';
import { followLinks } from './spec-links.ts';

/** An extension, as a new component would become a subtype that a discriminator can pick. */
const BUNDLED = 'x-bundled';

/** The members to set, or to drop where undefined, by the object that has them. */
type Edits = Map<Json, Record<string, Json | undefined>>;

/** A part of another file, and its place in the bundle. */
interface Part {
  node: SourceNode;
  place: Path;
}

/** The spec as one document. What other files gave it moves under `x-bundled`. */
export function bundleSpec(documents: Documents, report: FindingSink): Json {
  const { root } = documents;
  const { references, examples, identified } = followLinks(documents, report);
  const edits: Edits = new Map();
  const edit = ({ value }: SourceNode, members: Record<string, Json | undefined>): void => {
    edits.set(value, { ...edits.get(value), ...members });
  };
  for (const { from, inline } of examples) edit(from, { externalValue: undefined, ...inline });

  const targets = references.map(({ target }) => target);
  const parts = placeParts(targets, root);
  const isSelfContained =
    parts.size === 0 &&
    references.every(({ from, key }) => String(valueAt(from.value, [key])).startsWith('#'));
  if (!isSelfContained) {
    for (const { from, key, target } of references) {
      const part = partHolding(target, parts);
      const path = part
        ? [...part.place, ...target.path.slice(part.node.path.length)]
        : target.path;
      edit(from, { [key]: pointerTo(path) });
    }
    // Every pointer now counts from the top, which an `$id` around it would change.
    for (const node of identified) edit(node, { $id: undefined });
  }

  const bundle = edited(root.value, edits) as JsonObject;
  for (const { node, place } of [...parts.values()].flat()) {
    insert(bundle, place, edited(node.value, edits));
  }
  return bundle;
}

/** A target inside another target moves with it, so that it stays one and the same schema. */
function placeParts(targets: SourceNode[], root: SourceNode): Map<SourceDocument, Part[]> {
  const parts = new Map<SourceDocument, Part[]>();
  const taken = new Set<string>();
  const outerFirst = targets.toSorted((left, right) => left.path.length - right.path.length);
  for (const node of outerFirst) {
    if (node.document === root.document || partHolding(node, parts)) continue;
    let place = placeFor(node, 1);
    for (let shelf = 2; taken.has(pointerTo(place)) || valueAt(root.value, place); shelf += 1) {
      place = placeFor(node, shelf);
    }
    taken.add(pointerTo(place));
    parts.set(node.document, [...(parts.get(node.document) ?? []), { node, place }]);
  }
  return parts;
}

/** A named schema keeps its name, which a discriminator takes as its tag. Namesakes change shelf. */
function placeFor({ document, path }: SourceNode, shelf: number): Path {
  const name = String(path.at(-1) ?? basename(document.file, extname(document.file)));
  const isNamed = path.length <= 1 || /^(?:schemas|definitions|\$defs)$/.test(`${path.at(-2)}`);
  return [BUNDLED, String(shelf), isNamed ? 'definitions' : 'parts', name];
}

function partHolding(target: SourceNode, parts: Map<SourceDocument, Part[]>): Part | undefined {
  const leadsTo = ({ node }: Part): boolean =>
    node.path.every((step, depth) => String(step) === String(target.path[depth]));
  return parts.get(target.document)?.find(leadsTo);
}

function pointerTo(path: Path): string {
  const tokens = path.map((step) => String(step).replaceAll('~', '~0').replaceAll('/', '~1'));
  return ['#', ...tokens.map((token) => token.replace(/[^\w$~.-]/gu, encodeURIComponent))].join(
    '/',
  );
}

function edited(value: Json, edits: Edits): Json {
  if (Array.isArray(value)) return value.map((item) => edited(item, edits));
  if (!isObject(value)) return value;
  const members = Object.entries({ ...value, ...edits.get(value) });
  return Object.fromEntries(
    members.flatMap(([key, child]) => (child === undefined ? [] : [[key, edited(child, edits)]])),
  );
}

function insert(parent: JsonObject, [step, ...rest]: Path, value: Json): void {
  const key = String(step);
  if (rest.length === 0) {
    setMember(parent, key, value);
    return;
  }
  const existing = member(parent, key);
  const child = isObject(existing) ? existing : {};
  setMember(parent, key, child);
  insert(child, rest, value);
}
