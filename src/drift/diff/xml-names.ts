import type { Path } from '../../base/json.ts';
import { isLeftOut, reachable } from '../../schema/composition.ts';
import type { Direction, Schema } from '../../schema/model.ts';
import { declaredProperties, itemSchema } from '../../schema/navigate.ts';
import { xmlHints } from '../../spec/body/schema-hints.ts';
import { itemName, localName } from '../../spec/body/xml-encode.ts';
import type { Pair } from './model.ts';

export interface XmlRename {
  path: Path;
  /** In the new spec. */
  schema: Schema;
  was: string;
  is: string;
}

/** An element or an attribute, as a reader that knows namespaces sees it. */
interface Markup {
  schema: Schema;
  /** `<id>`, `@id` or `<tags><tag>`. */
  name: string;
  namespace?: string;
  /** The default namespace inside it. */
  inherited?: string;
}

/** The values that both versions have, and that their `xml` hints write differently. */
export function findXmlRenames(roots: Pair<Schema>, direction: Direction): XmlRename[] {
  const queue = [{ path: [] as Path, ...rootsOf(roots) }];
  const seen = new Set<string>();
  const renames: XmlRename[] = [];
  const identify = createIdentifier();
  for (const { path, before, after } of queue) {
    const movesItself = xmlHints(before.schema).namespace !== xmlHints(after.schema).namespace;
    const isMoved = movesItself && before.namespace !== after.namespace;
    if (before.name !== after.name || isMoved) {
      const spell = ({ name, namespace }: Markup): string =>
        isMoved ? `${name} in ${namespace ?? 'no namespace'}` : name;
      renames.push({ path, schema: after.schema, was: spell(before), is: spell(after) });
    }
    const [old, current] = [contentOf(before.schema), contentOf(after.schema)];
    const key = `${identify(old)} ${identify(current)}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const kept = declaredProperties(current);
    const inside = current === after.schema ? path : [...path, 0];
    for (const [name, was] of declaredProperties(old)) {
      const is = kept.get(name);
      if (!is || isLeftOut(was, direction) || isLeftOut(is, direction)) continue;
      queue.push({
        path: [...inside, name],
        before: markupOf(name, was, before.inherited),
        after: markupOf(name, is, after.inherited),
      });
    }
  }
  return renames;
}

/** A component's name stands in for a missing `xml.name`, but to rename it alone is no change. */
function rootsOf({ before, after }: Pair<Schema>): Pair<Markup> {
  const stated = xmlHints(before).name ?? xmlHints(after).name;
  const rootOf = (schema: Schema): Markup =>
    markupOf(stated === undefined ? 'root' : (schema.name ?? stated), schema, undefined, true);
  return { before: rootOf(before), after: rootOf(after) };
}

function markupOf(key: string, schema: Schema, outer?: string, isRoot = false): Markup {
  const { name = key, attribute, wrapped, prefix, namespace } = xmlHints(schema);
  if (attribute) return { schema, name: `@${localName(name)}`, namespace: prefix && namespace };
  const items = itemSchema(schema);
  const isWrapped = wrapped || isRoot;
  const names = items && !isWrapped ? [] : [name];
  if (items) names.push(itemName(isWrapped ? name : key, items));
  return {
    schema,
    name: names.map((each) => `<${localName(each)}>`).join(''),
    namespace: namespace ?? outer,
    inherited: prefix ? outer : (namespace ?? outer),
  };
}

function contentOf(schema: Schema): Schema {
  return itemSchema(schema) ?? schema;
}

/** Names a schema by its written parts, as those that join several declarations are made anew. */
function createIdentifier(): (schema: Schema) => string {
  const numbers = new Map<Schema, number>();
  return (schema) => {
    const written = reachable(schema, (from) =>
      from.origin ? [] : (from.allOf ?? from.anyOf ?? []),
    ).filter((part) => part.origin);
    for (const part of written) if (!numbers.has(part)) numbers.set(part, numbers.size);
    return written.map((part) => numbers.get(part)).join();
  };
}
