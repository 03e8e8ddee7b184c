import { basename, extname } from 'node:path';
import { isObject, type Json } from '../../base/json.ts';
import { isBareReference } from './keywords.ts';
import type { References } from './references.ts';
import type { Located } from './source.ts';

/** The named schemas of a spec, and who extends whom. */
export interface Components {
  byName(name: string): Located | undefined;
  /** The name of a component, if the value is one. */
  nameOf(value: Json): string | undefined;
  /** A name for any other target of a reference, distinct from all given so far. */
  inventName(target: Located): string;
  tagOf(target: Located): string | undefined;
  /** The components that include `parent` through `allOf`, at any remove. */
  subtypesOf(parent: Json): Located[];
}

export function indexComponents(listed: Located[], references: References): Components {
  const targets = new Map<string, Located>();
  const names = new Map<Json, string>();
  const aliases: [string, Located][] = [];
  for (const component of listed) {
    const { value } = component;
    const name = String(component.path.at(-1));
    if (isObject(value) && isBareReference(value)) {
      const target = references.tryFollow(value.$ref, component);
      if (target) aliases.push([name, target]);
    } else {
      targets.set(name, component);
    }
  }
  // Aliases come last, so that they name only what has no name of its own.
  for (const [name, target] of aliases) targets.set(name, target);
  for (const [name, { value }] of targets) {
    if (!names.has(value)) names.set(value, name);
  }
  const taken = new Set(targets.keys());
  let children: Map<Json, Located[]> | undefined;

  return {
    byName: (name) => targets.get(name),
    nameOf: (value) => names.get(value),
    inventName(target) {
      const stem = plainName(target);
      let name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
      taken.add(name);
      return name;
    },
    tagOf: (target) => impliedTag(target, names.get(target.value)),
    subtypesOf(parent) {
      children ??= indexChildren(targets.values(), references);
      const found = new Set(children.get(parent));
      for (const child of found) {
        for (const grandchild of children.get(child.value) ?? []) found.add(grandchild);
      }
      return [...found];
    },
  };
}

/** The tag that stands for a schema where no mapping gives one. A nested schema has none. */
function impliedTag(target: Located, componentName: string | undefined): string | undefined {
  const { value, path } = target;
  const override =
    isObject(value) && (value['x-discriminator-value'] ?? value['x-ms-discriminator-value']);
  if (typeof override === 'string') return override;
  const isListed = path.length <= 1 || /^(?:schemas|definitions|\$defs)$/.test(`${path.at(-2)}`);
  return componentName ?? (isListed ? plainName(target) : undefined);
}

/** The last key of the path, or the file's name for a whole file. */
function plainName({ document, path }: Located): string {
  return String(path.at(-1) ?? basename(document.file, extname(document.file)));
}

function indexChildren(all: Iterable<Located>, references: References): Map<Json, Located[]> {
  const children = new Map<Json, Located[]>();
  for (const component of all) {
    const { value } = component;
    if (!isObject(value)) continue;
    const members = Array.isArray(value.allOf) ? value.allOf : [];
    for (const part of [value, ...members]) {
      if (!isObject(part) || typeof part.$ref !== 'string') continue;
      const parent = references.tryFollow(part.$ref, component)?.value;
      if (parent === undefined) continue;
      const siblings = children.get(parent) ?? [];
      siblings.push(component);
      children.set(parent, siblings);
    }
  }
  return children;
}
