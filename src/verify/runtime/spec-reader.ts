import { dirname, resolve } from 'node:path';
import { type Origin, parseDocuments, type SourceDocument } from '../../base/document.ts';
import { StubwrightError } from '../../base/error.ts';
import { isObject, type Json, type Path, valueAt } from '../../base/json.ts';
import { readText } from '../../base/text-file.ts';
import { createSchemaReader } from '../../schema/read.ts';
import type { Response } from '../../spec/model.ts';
import type { DerivedOperation } from '../derive/model.ts';
import type { OperationFile, ResponseEntry } from '../spec-files.ts';

export type OperationReader = (file: string) => DerivedOperation;

/** Reads back the files that were written next to the generated tests. */
export function createOperationReader(): OperationReader {
  const documents = new Map<string, SourceDocument>();
  const open = (file: string): SourceDocument => {
    const document = documents.get(file) ?? readDocument(file);
    documents.set(file, document);
    return document;
  };
  const schemas = createSchemaReader({
    resolve(ref, from) {
      const document = open(resolve(dirname(from.document.file), ref.split('#')[0] ?? ''));
      const [entry] = Object.entries(valueAt(document.value, ['$defs']) ?? {});
      return entry && { document, path: ['$defs', entry[0]], value: entry[1] as Json };
    },
    // The flaws of the spec were reported when these files were written.
    report: () => {},
  });

  const readResponse = (entry: ResponseEntry, origin: Origin): Response => {
    const below = (...path: Path): Origin => ({ ...origin, path: [...origin.path, ...path] });
    const headers: Response['headers'] = (entry.headers ?? []).map((header, index) => ({
      ...header,
      in: 'header',
      schema: schemas.read(header.schema, below('headers', index, 'schema')),
      deprecated: false,
      allowEmptyValue: false,
      examples: [],
      origin,
    }));
    const content = (entry.content ?? []).map(({ mediaType, schema, encoding = {} }, index) => ({
      mediaType,
      schema:
        schema === undefined ? undefined : schemas.read(schema, below('content', index, 'schema')),
      encoding: new Map(Object.entries(encoding)),
      examples: [],
      origin,
    }));
    return { status: entry.status, description: '', headers, content, origin };
  };

  return (file) => {
    const document = open(file);
    const operation = document.value as unknown as OperationFile;
    const responses = operation.responses.map((entry, index) =>
      readResponse(entry, { document, path: ['responses', index] }),
    );
    return { ...operation, responses };
  };
}

function readDocument(file: string): SourceDocument {
  const [document] = parseDocuments(readText(file), file);
  if (document && isObject(document.value)) return document;
  const message = 'This is not the file that was generated with the tests.';
  const hint = 'Run "stubwright build" again.';
  throw new StubwrightError({ code: 'file-unreadable', message, hint, file });
}
