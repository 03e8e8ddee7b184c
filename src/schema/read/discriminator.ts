import { isObject, type Json } from '../../base/json.ts';
import { valueText } from '../../base/json-text.ts';
import { branchesOf, conjuncts } from '../composition.ts';
import type { Schema } from '../model.ts';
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
  const mapping = readMapping(source, isObject(written) ? written.mapping : undefined, relatives);
  schema.discriminator = { propertyName, mapping };
  const branches = branchesOf(schema);
  const candidates = branches.length > 0 ? branches : [...relatives.subtypes(), relatives.self];

  return () => {
    const mapped = new Set(mapping.values());
    const allowed = new Map(candidates.map((each) => [each, allowedTags(each, propertyName)]));
    for (const candidate of candidates) {
      if (mapped.has(candidate)) continue;
      for (const tag of impliedTags(candidate, allowed, relatives)) {
        if (!mapping.has(tag)) mapping.set(tag, candidate);
      }
    }
    // A tag that a parent lists, but that no subtype claims, stands for the parent itself.
    for (const tag of allowed.get(relatives.self) ?? []) {
      if (!mapping.has(tag)) mapping.set(tag, relatives.self);
    }
  };
}

function readMapping(
  source: Source,
  written: Json | undefined,
  relatives: Relatives,
): Map<string, Schema> {
  const mapping = new Map<string, Schema>();
  for (const [tag, target] of isObject(written) ? Object.entries(written) : []) {
    const subtype = typeof target === 'string' ? relatives.find(target) : undefined;
    if (subtype) {
      mapping.set(tag, subtype);
      continue;
    }
    const message = `The tag "${tag}" maps to ${valueText(target)}, which is no schema, so the entry is ignored.`;
    const hint = 'Give the name of a component schema, or a reference to one.';
    source.warn({ code: 'schema-keyword-ignored', message, hint }, 'discriminator', 'mapping', tag);
  }
  return mapping;
}

/** A candidate's name where its tag property allows that, and the values that only it allows. */
function impliedTags(
  candidate: Schema,
  allowed: Map<Schema, string[] | undefined>,
  relatives: Relatives,
): string[] {
  const name = relatives.impliedTag(candidate);
  const own = allowed.get(candidate);
  if (!own) return name === undefined ? [] : [name];
  const isShared = (tag: string): boolean =>
    [...allowed].some(
      ([other, tags]) => other !== candidate && other !== relatives.self && tags?.includes(tag),
    );
  const isName = (tag: string): boolean => tag.toLowerCase() === name?.toLowerCase();
  const named = own.filter(isName);
  const unique = own.filter((tag) => !isShared(tag));
  const inheritsList = own.length === allowed.get(relatives.self)?.length;
  return inheritsList ? named : [...named, ...unique];
}

/** The values that every `enum` on the tag property allows; undefined where there is none. */
function allowedTags(schema: Schema, propertyName: string): string[] | undefined {
  const properties = conjuncts(schema).flatMap((part) => part.properties?.get(propertyName) ?? []);
  const lists = properties
    .flatMap(conjuncts)
    .flatMap((part) => (part.enum ? [part.enum.filter((tag) => tag !== null).map(valueText)] : []));
  return lists[0]?.filter((tag) => lists.every((list) => list.includes(tag)));
}
