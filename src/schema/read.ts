import type { Origin } from '../base/document.ts';
import { StubwrightError } from '../base/error.ts';
import { isObject, type Json, type Path } from '../base/json.ts';
import type { Schema } from './model.ts';
import { possibleTypes } from './navigate.ts';
import { type Components, indexComponents } from './read/components.ts';
import { type Relatives, readDiscriminator } from './read/discriminator.ts';
import { link, type SchemaNode, spoil } from './read/graph.ts';
import { isOverridden } from './read/identifiers.ts';
import { isBareReference, REFERENCE_KEYWORDS, readKeywords } from './read/keywords.ts';
import { createReferences, type References, type SchemaReaderOptions } from './read/references.ts';
import { readShorthand } from './read/shorthand.ts';
import { type Located, reinterpret, type Source } from './read/source.ts';
import { readString } from './read/values.ts';

export interface SchemaReader {
  /** Throws a located error, each time, for a schema that reaches a bad reference. */
  read(value: Json, origin: Origin): Schema;
}

interface Reading {
  references: References;
  components(): Components;
  nodes: Map<Json, SchemaNode>;
  /** Nodes still to be filled. A queue, as chains of references outgrow the call stack. */
  pending: SchemaNode[];
  /** Steps that look into other schemas, and so wait until all are filled. */
  lastSteps: (() => void)[];
  impliedTags: Map<Schema, string | undefined>;
}

/** Reads schemas of any dialect, by the look of each keyword, into one shared graph. */
export function createSchemaReader(options: SchemaReaderOptions): SchemaReader {
  const references = createReferences(options);
  let components: Components | undefined;
  const reading: Reading = {
    references,
    components() {
      components ??= indexComponents(options.namedSchemas?.() ?? [], references);
      return components;
    },
    nodes: new Map(),
    pending: [],
    lastSteps: [],
    impliedTags: new Map(),
  };

  return {
    read(value, origin) {
      const target = dereference(reading, { ...origin, value });
      const schema = target.value === value ? enter(reading, target) : enterNamed(reading, target);
      for (const node of reading.pending) fill(reading, node);
      reading.pending = [];
      for (const step of reading.lastSteps.splice(0)) step();
      const error = reading.nodes.get(target.value)?.error;
      if (error) throw error;
      return schema;
    },
  };
}

function dereference({ references }: Reading, place: Located): Located {
  const { value } = place;
  return isObject(value) && isBareReference(value) ? references.follow(value.$ref, place) : place;
}

/** The one schema for a place. A new one is empty until its turn in the queue. */
function enter(reading: Reading, { document, path, value }: Located, user?: SchemaNode): Schema {
  const origin = { document, path };
  if (!isObject(value))
    return readShorthand(value, (flaw) => reading.references.warn(flaw, origin));
  let node = reading.nodes.get(value);
  if (!node) {
    const name = reading.components().nameOf(value);
    const schema = name === undefined ? { origin } : { name, origin };
    node = { raw: value, origin, schema, users: [] };
    reading.nodes.set(value, node);
    reading.pending.push(node);
  }
  if (user) link(user, node);
  return node.schema;
}

/** Enters the target of a reference. Each gets a name, so every cycle passes through one. */
function enterNamed(reading: Reading, target: Located, user?: SchemaNode): Schema {
  const schema = enter(reading, target, user);
  if (!isObject(target.value) || reading.impliedTags.has(schema)) return schema;
  const components = reading.components();
  schema.name ??= components.inventName(target);
  reading.impliedTags.set(schema, components.tagOf(target));
  return schema;
}

function fill(reading: Reading, node: SchemaNode): void {
  const source = sourceOf(reading, node);
  try {
    const referenced = readReferences(reading, node, source);
    const constraints = readKeywords(source, node.schema, referenced);
    if (referenced.length > 0 && constraints.type) {
      reading.lastSteps.push(() => dropContraryType(source, constraints));
    }
    if (node.raw.discriminator === undefined) return;
    const addImpliedTags = readDiscriminator(source, constraints, relativesOf(reading, node));
    if (addImpliedTags) reading.lastSteps.push(addImpliedTags);
  } catch (error) {
    if (!(error instanceof StubwrightError)) throw error;
    spoil(node, error);
  }
}

function sourceOf(reading: Reading, node: SchemaNode): Source {
  const { document, path } = node.origin;
  const below = (steps: Path): Origin => ({ document, path: [...path, ...steps] });
  return {
    raw: node.raw,
    child(value, ...steps) {
      const place = { document, path: [...path, ...steps], value };
      const target = dereference(reading, place);
      return target === place ? enter(reading, place, node) : enterNamed(reading, target, node);
    },
    warn: (flaw, ...steps) => reading.references.warn(flaw, below(steps)),
  };
}

function readReferences(reading: Reading, node: SchemaNode, source: Source): Schema[] {
  return REFERENCE_KEYWORDS.flatMap((keyword) => {
    const ref = readString(source, keyword);
    if (ref === undefined) return [];
    if (keyword === '$dynamicRef' && isOverridden(ref, node.origin.document)) {
      const message = `${ref} is read as a plain $ref: other schemas cannot override its target.`;
      reinterpret(source, keyword, message, 'Write one schema for each use, with $ref.');
    }
    return enterNamed(reading, reading.references.follow(ref, node.origin), node);
  });
}

/** Before OpenAPI 3.1 the siblings of `$ref` had no effect, so a wrong `type` went unnoticed. */
function dropContraryType(source: Source, schema: Schema): void {
  if (possibleTypes(schema).size > 0) return;
  delete schema.type;
  const message = '"type" contradicts the target of the reference beside it, so it is ignored.';
  source.warn({ code: 'schema-keyword-ignored', message, hint: 'Remove it.' }, 'type');
}

function relativesOf(reading: Reading, node: SchemaNode): Relatives {
  const components = reading.components();
  const isComponent = components.nameOf(node.raw) !== undefined;
  return {
    self: isComponent ? enterNamed(reading, { ...node.origin, value: node.raw }) : node.schema,
    find(name) {
      const target = components.byName(name) ?? reading.references.tryFollow(name, node.origin);
      return target && enterNamed(reading, target, node);
    },
    subtypes: () => components.subtypesOf(node.raw).map((each) => enterNamed(reading, each, node)),
    impliedTag: (schema) => reading.impliedTags.get(schema),
  };
}
