import type { Schema } from '../../schema/model.ts';
import type { SpecContext } from '../read/context.ts';
import { originOf, referenceOf, type SourceNode } from '../source/node.ts';
import type { Message, Shape } from './model.ts';
import { given, listAt, openMapping, textAt } from './nodes.ts';
import { readShape } from './shape.ts';

/** In 2.x a trait overrides the message. In 3.x the message overrides its traits. */
type Precedence = 'traits' | 'message';

export function readMessage(
  context: SpecContext,
  node: SourceNode,
  precedence: Precedence,
): Message {
  const own = openMapping(context, node);
  const traits = (listAt(context, own, 'traits') ?? []).map((each) => openMapping(context, each));
  const layers = precedence === 'traits' ? [own, ...traits] : [...traits, own];
  const text = (key: string): string | undefined =>
    layers.flatMap((layer) => textAt(layer, key) ?? []).at(-1);
  const payload = given(own, 'payload');
  const headers = layers
    .flatMap((layer) => given(layer, 'headers') ?? [])
    .map((each) => readShape(context, each));
  return {
    name: text('name') ?? text('messageId') ?? writtenName(node),
    contentType: text('contentType') ?? textAt(context.root, 'defaultContentType'),
    headers: headers.length > 0 ? headers.reduce(mergeShapes) : undefined,
    payload: payload && readShape(context, payload, text('schemaFormat')),
    origin: originOf(own),
  };
}

function writtenName(node: SourceNode): string {
  const key = referenceOf(node)?.split('/').at(-1) ?? node.path.at(-1);
  return typeof key === 'number' ? `oneOf[${key}]` : (key ?? 'message');
}

function mergeShapes(base: Shape, patch: Shape): Shape {
  if (!('schema' in base)) return base;
  return 'schema' in patch ? { schema: mergeSchemas(base.schema, patch.schema, []) } : patch;
}

/** As JSON Merge Patch does it: properties merge, and any other keyword is replaced. */
function mergeSchemas(base: Schema, patch: Schema, entered: Schema[]): Schema {
  if (base === patch || entered.includes(patch)) return patch;
  const stated = Object.entries(patch).filter(([, value]) => value !== undefined);
  const merged: Schema = { ...base, ...Object.fromEntries(stated) };
  if (!base.properties || !patch.properties) return merged;
  merged.properties = new Map(base.properties);
  for (const [name, property] of patch.properties) {
    const earlier = base.properties.get(name);
    const both = earlier && mergeSchemas(earlier, property, [...entered, patch]);
    merged.properties.set(name, both ?? property);
  }
  return merged;
}
