import { basename } from 'node:path';
import { isObject } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { branchesOf, conjuncts, listedValues } from '../composition.ts';
import type { Schema } from '../model.ts';
import { possibleTypes } from '../navigate.ts';
import { ignoreKeyword, type Source } from './source.ts';

/** How a discriminator reaches other schemas. */
export interface Relatives {
  /** The schema that holds the discriminator, as others refer to it. */
  self: Schema;
  /** The target of a mapping entry: a reference, or the name of a component. */
  find(target: string): Schema | undefined;
  subtypes(): Schema[];
  /** The tag that a schema's name, or an extension that overrides it, implies. */
  impliedTag(schema: Schema): string | undefined;
}

/**
 * Reads the explicit part of a discriminator. The returned step adds the implied tags, and must
 * wait until the subtypes have been read.
 */
export function readDiscriminator(
  source: Source,
  schema: Schema,
  relatives: Relatives,
): (() => void) | undefined {
  const written = source.raw.discriminator;
  const propertyName = isObject(written) ? written.propertyName : written;
  if (typeof propertyName !== 'string') {
    return ignoreKeyword(source, 'discriminator', 'an object with a "propertyName"');
  }
  const mapping = new Map<string, Schema>();
  const lostTags: string[] = [];
  const entries = isObject(written) && isObject(written.mapping) ? written.mapping : {};
  for (const [tag, target] of Object.entries(entries)) {
    const subtype = readEntry(source, tag, valueText(target), relatives);
    if (subtype) mapping.set(tag, subtype);
    else lostTags.push(tag);
  }
  schema.discriminator = { propertyName, mapping };
  const branches = branchesOf(schema);
  const candidates = branches.length > 0 ? branches : [...relatives.subtypes(), relatives.self];

  return () => {
    const mapped = new Set(mapping.values());
    const add = (tags: string[], subtype: Schema): void => {
      for (const tag of tags.filter((each) => !mapping.has(each))) mapping.set(tag, subtype);
    };
    const allowed = new Map(candidates.map((each) => [each, allowedTags(each, propertyName)]));
    for (const candidate of candidates.filter((each) => !mapped.has(each))) {
      // A lost entry was meant for one of these, which then does not go by its name.
      const goesByName = lostTags.length === 0 && allowsText(candidate, propertyName);
      const name = goesByName ? relatives.impliedTag(candidate) : undefined;
      add(impliedTags(candidate, name, allowed, relatives.self), candidate);
    }
    // A tag that a parent knows, but that no subtype claims, stands for the parent itself.
    if (branches.length > 0) return;
    add([...(allowed.get(relatives.self) ?? []), ...lostTags], relatives.self);
  };
}

function readEntry(
  source: Source,
  tag: string,
  target: string,
  relatives: Relatives,
): Schema | undefined {
  const found = relatives.find(target);
  if (found) return found;
  // Bundlers rewrite references but often leave mappings pointing at the former files.
  const name = basename(target).replace(/\.(?:json|ya?ml)$/, '');
  const guess = relatives.find(name);
  const problem = `The tag "${tag}" maps to ${target}, which is no schema`;
  const hint = 'Give the name of a component schema, or a reference to one.';
  const flaw = guess
    ? { code: 'schema-keyword-reinterpreted', message: `${problem}; it is read as ${name}.` }
    : { code: 'schema-keyword-ignored', message: `${problem}, so it picks no subtype.` };
  source.warn({ ...flaw, hint }, 'discriminator', 'mapping', tag);
  return guess;
}

/** A candidate's name where its tag property allows that, and the values that are its alone. */
function impliedTags(
  candidate: Schema,
  name: string | undefined,
  allowed: Map<Schema, string[] | undefined>,
  parent: Schema,
): string[] {
  const own = allowed.get(candidate);
  if (!own) return name === undefined ? [] : [name];
  const named = own.filter((tag) => tag.toLowerCase() === name?.toLowerCase());
  const inheritsList = own.length === allowed.get(parent)?.length;
  if (inheritsList) return named;
  const contested = [...allowed].flatMap(([other, tags = []]) =>
    other !== candidate && tags.length <= own.length ? tags : [],
  );
  return [...named, ...own.filter((tag) => !contested.includes(tag))];
}

/** The values that every `enum` on the tag property allows; undefined where there is none. */
function allowedTags(schema: Schema, propertyName: string): string[] | undefined {
  const lists = tagSchemas(schema, propertyName)
    .flatMap(conjuncts)
    .flatMap(listedValues)
    .map((list) => list.filter((tag) => tag !== null).map(valueText));
  return lists[0]?.filter((tag) => lists.every((list) => list.includes(tag)));
}

/** A name cannot be the tag where the tag is, say, a status code. */
function allowsText(schema: Schema, propertyName: string): boolean {
  return tagSchemas(schema, propertyName).every((tag) => possibleTypes(tag).has('string'));
}

function tagSchemas(schema: Schema, propertyName: string): Schema[] {
  return conjuncts(schema).flatMap((part) => part.properties?.get(propertyName) ?? []);
}
