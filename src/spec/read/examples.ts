import { parseDocuments } from '../../base/document.ts';
import { isObject, type Json } from '../../base/json.ts';
import { tryParseJson } from '../../base/json-text.ts';
import { mediaKind } from '../../base/media-type.ts';
import type { Schema } from '../../schema/model.ts';
import { possibleTypes } from '../../schema/navigate.ts';
import type { Example } from '../model.ts';
import { childOf, itemsOf, originOf, type SourceNode } from '../source/node.ts';
import { type SpecContext, textOf } from './context.ts';

/** Turns the text of an example that is already serialised into its value. */
export type Deserialise = (text: string) => Json | undefined;

const EXAMPLE_KEYS = ['value', 'dataValue', 'serializedValue', 'externalValue'];

/** The `example` and `examples` of a parameter or a media type. A broken one costs only itself. */
export function readExamples(
  context: SpecContext,
  owner: SourceNode,
  deserialise: Deserialise,
): Example[] {
  const lone = childOf(owner, 'example') ?? childOf(owner, 'x-example');
  const examples = childOf(owner, 'examples');
  const named = (context.tolerate(() => context.entries(examples)) ?? []).flatMap(
    ([name, node]) => {
      const example = context.tolerate(() => readExample(context, context.open(node), deserialise));
      return example ? [{ name, ...example }] : [];
    },
  );
  return [...(lone ? [lone] : []), ...itemsOf(examples)].map(toExample).concat(named);
}

export function toExample(node: SourceNode): Example {
  return { value: node.value, origin: originOf(node) };
}

function readExample(
  context: SpecContext,
  node: SourceNode,
  deserialise: Deserialise,
): Example | undefined {
  const data = childOf(node, 'dataValue') ?? childOf(node, 'value');
  if (data) return toExample(data);
  const address = textOf(node, 'externalValue');
  const text = textOf(node, 'serializedValue');
  if (text !== undefined) return { value: deserialise(text) ?? text, origin: originOf(node) };
  if (address !== undefined) {
    const file = context.documents.readFile(address, node);
    const isYaml = /\.ya?ml$/i.test(file.name);
    const value = isYaml ? parseDocuments(file.text, file.name)[0]?.value : deserialise(file.text);
    return { value: value ?? file.text, origin: originOf(node) };
  }
  // Authors often leave out `value` and write the example in its place.
  const isWrapper = isObject(node.value) && Object.keys(node.value).every(isDescriptiveKey);
  if (isWrapper || node.value === null) return undefined;
  context.warn(node, {
    code: 'example-without-value',
    message: `The example has none of ${EXAMPLE_KEYS.join(', ')}, so all of it is taken as the value.`,
    hint: 'Put the example under "value".',
  });
  return toExample(node);
}

function isDescriptiveKey(key: string): boolean {
  return key === 'summary' || key === 'description' || key.startsWith('x-');
}

/** Reads JSON that was pasted as a string where the schema allows no string. */
export function unquoteJson(
  example: Example,
  mediaType: string,
  readSchema: () => Schema | undefined,
): Example {
  const { value } = example;
  if (typeof value !== 'string' || mediaKind(mediaType) !== 'json') return example;
  if (!/^\s*[{[]/.test(value)) return example;
  const schema = readSchema();
  if (schema && possibleTypes(schema).has('string')) return example;
  return { ...example, value: tryParseJson(value) ?? value };
}
