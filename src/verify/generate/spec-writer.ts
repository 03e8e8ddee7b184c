import { safeFileName } from '../../base/file-name.ts';
import type { JsonObject } from '../../base/json.ts';
import { stringifyJson } from '../../base/json-text.ts';
import type { Schema } from '../../schema/model.ts';
import { writeSchema } from '../../schema/write.ts';
import type { Operation, Response } from '../../spec/model.ts';
import { derivedOperation } from '../derive/model.ts';
import type { OperationFile, ResponseEntry, SchemaFile } from '../spec-files.ts';

/** Collects the parts of one spec that tests need: a file for each operation and named schema. */
export interface SpecWriter {
  folder: string;
  /** Returns the path of the operation's file. */
  add(operation: Operation): string;
  files(): Iterable<[path: string, content: string]>;
}

export function createSpecWriter(folder: string): SpecWriter {
  const operations = new Map<string, Operation>();
  const schemas = new Map<string, Schema>();

  const refTo = (named: Schema): string => {
    const name = named.name ?? '';
    const file = `schemas/${safeFileName(name)}.json`;
    if (!schemas.has(file)) schemas.set(file, named);
    const token = encodeURIComponent(name.replaceAll('~', '~0').replaceAll('/', '~1'));
    return `../${file}#/$defs/${token}`;
  };
  const write = (schema: Schema): JsonObject =>
    schema.name === undefined ? writeSchema(schema, refTo) : { $ref: refTo(schema) };

  return {
    folder,
    add(operation) {
      const file = `${folder}/operations/${safeFileName(operation.key)}.json`;
      operations.set(file, operation);
      return file;
    },
    *files() {
      for (const [file, operation] of operations) {
        const entries = operation.responses.map((response) => responseEntry(response, write));
        yield [file, jsonText({ ...derivedOperation(operation), responses: entries })];
      }
      // Writing a schema adds those that it refers to, and this loop reaches them too.
      for (const [file, schema] of schemas) {
        const $defs = { [schema.name ?? '']: writeSchema(schema, refTo) };
        yield [`${folder}/${file}`, jsonText({ $defs })];
      }
    },
  };
}

function responseEntry(response: Response, write: (schema: Schema) => JsonObject): ResponseEntry {
  const headers = response.headers.map(({ name, required, style, explode, mediaType, schema }) => {
    return { name, required, style, explode, mediaType, schema: write(schema) };
  });
  const content = response.content.map(({ mediaType, schema, encoding }) => ({
    mediaType,
    schema: schema && write(schema),
    encoding: encoding.size > 0 ? Object.fromEntries(encoding) : undefined,
  }));
  return {
    status: response.status,
    headers: headers.length > 0 ? headers : undefined,
    content: content.length > 0 ? content : undefined,
  };
}

function jsonText(content: OperationFile | SchemaFile): string {
  return `${stringifyJson(content, 2)}\n`;
}
