import { locate } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isObject } from '../../base/json.ts';
import { essenceOf } from '../../base/media-type.ts';
import type { SpecContext } from '../read/context.ts';
import type { Documents } from '../source/documents.ts';
import { childOf, type SourceNode } from '../source/node.ts';
import type { Shape } from './model.ts';
import { given, malformed, textAt } from './nodes.ts';

/** AsyncAPI's own schemas, JSON Schema and OpenAPI's schemas. */
const JSON_SCHEMA_FORMAT =
  /^application\/(?:vnd\.aai\.asyncapi|schema|vnd\.oai\.openapi)(?:\+(?:json|yaml))?$/;

function isForeign(format: string | undefined): format is string {
  return format !== undefined && !JSON_SCHEMA_FORMAT.test(essenceOf(format));
}

/** A Multi Format Schema Object. No dialect of JSON Schema has either keyword. */
function isMultiFormat(node: SourceNode): boolean {
  return (childOf(node, 'schemaFormat') ?? childOf(node, 'schema')) !== undefined;
}

/** A payload or headers. `format` is the `schemaFormat` that a 2.x message states beside them. */
export function readShape(context: SpecContext, node: SourceNode, format?: string): Shape {
  // A foreign schema's file need not be YAML, so its reference is not followed.
  if (isForeign(format)) return { foreignFormat: format };
  const opened = context.open(node);
  if (!isMultiFormat(opened)) return readSchema(context, node);
  const ownFormat = textAt(opened, 'schemaFormat');
  if (isForeign(ownFormat)) return { foreignFormat: ownFormat };
  return readSchema(context, innerSchema(opened));
}

function readSchema(context: SpecContext, node: SourceNode): Shape {
  const opened = context.open(node);
  if (isObject(opened.value) || typeof opened.value === 'boolean') {
    return { schema: context.schema(node) };
  }
  throw malformed(opened, 'a JSON Schema, or have a "schemaFormat"');
}

function innerSchema(multiFormat: SourceNode): SourceNode {
  const schema = given(multiFormat, 'schema');
  if (!schema) throw malformed(multiFormat, 'a mapping with a "schema"');
  return schema;
}

/** Read as it stands, a multi-format schema that another schema refers to would allow anything. */
export function seeingThroughFormats(documents: Documents): Documents {
  return {
    ...documents,
    resolve(ref, from) {
      const target = documents.resolve(ref, from);
      if (!isMultiFormat(target)) return target;
      const format = textAt(target, 'schemaFormat');
      if (!isForeign(format)) return innerSchema(target);
      throw new StubwrightError({
        code: 'asyncapi-invalid',
        message: `A JSON Schema refers to a schema in ${format}.`,
        hint: 'Write both schemas in one format.',
        ...locate(from, '$ref'),
      });
    },
  };
}
