import { isObject, type Json } from '../../base/json.ts';
import type { Schema, XmlHints } from '../model.ts';
import { assign, type Source } from './source.ts';
import { readFlag, readObject, readString } from './values.ts';

export function readAnnotations(source: Source, schema: Schema): void {
  for (const keyword of ['readOnly', 'writeOnly', 'deprecated'] as const) {
    if (readFlag(source, keyword)) schema[keyword] = true;
  }
  assign(schema, 'title', readString(source, 'title'));
  assign(schema, 'default', source.raw.default);
  assign(schema, 'examples', readExamples(source));
  assign(schema, 'xml', readXml(source));
}

function readExamples({ raw }: Source): Json[] | undefined {
  const single = raw.example === undefined ? raw['x-example'] : raw.example;
  const examples = [...(single === undefined ? [] : [single]), ...listExamples(raw.examples)];
  return examples.length > 0 ? examples : undefined;
}

/** JSON Schema wants a list, but authors also write the map of a media type object. */
function listExamples(examples: Json | undefined): Json[] {
  if (examples === undefined || examples === null) return [];
  if (Array.isArray(examples)) return examples;
  if (!isObject(examples)) return [examples];
  return Object.values(examples).map((example) =>
    isObject(example) && example.value !== undefined ? example.value : example,
  );
}

function readXml(source: Source): XmlHints | undefined {
  const xml = readObject(source, 'xml');
  if (!xml) return undefined;
  const hints: XmlHints = {};
  for (const key of ['name', 'namespace', 'prefix'] as const) {
    const text = xml[key];
    if (typeof text === 'string') hints[key] = text;
  }
  // OpenAPI 3.2 says both with `nodeType`.
  if (xml.attribute === true || xml.nodeType === 'attribute') hints.attribute = true;
  const isWrapper = xml.nodeType === 'element' && source.raw.type === 'array';
  if (xml.wrapped === true || isWrapper) hints.wrapped = true;
  return hints;
}
